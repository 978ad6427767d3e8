import type { Entry, Inventory } from '../../src/plugins/api.js';
import { Listing } from './listing.js';
import { NameJudge } from './look-up.js';
import { publicMembers, symbolAt } from './members.js';
import type { PackageApi } from './package-api.js';
import { EntryWriter } from './text/entry-text.js';

function readmeEntries({ readme }: PackageApi): Entry[] {
  if (!readme) return [];
  return [
    { name: 'README', uri: readme.file, domain: 'page', role: 'doc', kind: 'page' },
    ...readme.sections.map(
      ({ anchor, title }): Entry => ({
        name: title,
        uri: `${readme.file}#${anchor}`,
        domain: 'page',
        role: 'section',
        kind: 'section',
      }),
    ),
  ];
}

/** Makes the inventory of a package that has been read. It parses no code. */
export function inventoryOf(api: PackageApi): Inventory {
  const listing = new Listing(api);
  const writer = new EntryWriter(api, listing);
  const judge = new NameJudge(api, listing);
  return {
    base: api.base,
    project: api.name,
    version: api.version,
    warnings: api.warnings,
    entries: [...listing.all.map(({ entry }) => entry), ...readmeEntries(api)],
    async extract(entry, site) {
      const listed = listing.of(entry);
      return listed && writer.extract(listed, site);
    },
    async members(entry) {
      const owner = listing.of(entry);
      // A module's exports are all listed, under their own names.
      if (!owner || !(owner.exportedAs || owner.parent)) return [];
      return publicMembers(api, owner.symbol).map(
        ([name, member]) => listing.member(owner, name, member).entry,
      );
    },
    lookUp: async (name) => judge.judge(name),
    async fullText(site) {
      const { readmePassages } = await import('./readme.js');
      const passages = await readmePassages(site, api);
      for (const listed of listing.first.values()) {
        const passage = await writer.passageOf(listed, site);
        if (passage.text || !listed.parent) passages.push(passage);
        await site.pause();
      }
      return { passages };
    },
    linkTo(entry) {
      const listed = listing.of(entry);
      const symbol = listed && symbolAt(api, listed.symbol);
      return symbol ? `${api.files[symbol.file]}#L${symbol.line}` : entry.uri;
    },
  };
}
