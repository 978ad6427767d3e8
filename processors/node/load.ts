import { DocvoreError, type Entry, type Inventory, type Resource, type Site } from '../../src/plugins/api.js';
import { detach, linksIn } from '../shared/skimming.js';
import { countMentions } from '../shared/usage/page-mentions.js';
import { entriesOf, type PageSections } from './entries.js';
import { passageOf, sectionsOf } from './sections.js';

const PAGES_MAX = 200;

function pageNamesIn(front: Resource): string[] {
  const names = [...linksIn(front.text())].map(({ href }) => /^([\w-]+)\.html$/.exec(href)?.[1] ?? 'index');
  return [...new Set(names)].filter((name) => name !== 'index' && name !== 'all').map(detach);
}

/** Divides `all.html` into its pages, whose names start its anchors. Gives `undefined` if they do not. */
function splitIntoPages(source: string, names: readonly string[]): PageSections[] | undefined {
  const longestFirst = names.toSorted((one, other) => other.length - one.length);
  const sections = sectionsOf(source);
  const pages: PageSections[] = [];
  for (const section of sections) {
    const { rank, anchor, legacyAnchor = anchor } = section;
    if (rank === sections[0]?.rank) {
      const name =
        longestFirst.find((it) => anchor.startsWith(`all_${it}_`)) ??
        longestFirst.find((it) =>
          legacyAnchor.replaceAll('-', '_').startsWith(`${it.replaceAll('-', '_')}_`),
        );
      if (!name) return undefined;
      if (name !== pages.at(-1)?.name) pages.push({ name, sections: [] });
    }
    const page = pages.at(-1) as PageSections;
    page.sections.push({ ...section, anchor: anchor.replace(`all_${page.name}_`, '') });
  }
  return pages.length > 0 ? pages : undefined;
}

/** `all.json` lists the same headings, but loses their order, and with it the anchors of those that repeat. */
async function readPages(site: Site, names: string[], warnings: string[]): Promise<PageSections[]> {
  const all = await site.find('all.html');
  const source = all?.text() ?? '';
  const split = splitIntoPages(source, names);
  // A file that was cut short lacks the last pages, and a minified one has no end tag to tell by.
  if (split && (/<\/html>/i.test(source.slice(-4096)) || split.length === names.length)) return split;
  if (split) warnings.push(`${all?.url} seems to be cut short, so the pages were read one by one.`);
  const pages = await Promise.all(
    names.slice(0, PAGES_MAX).map(async (name) => {
      const page = await site.find(`${name}.html`);
      if (!page) warnings.push(`${site.root}${name}.html is missing, so its names are not listed.`);
      return { name, sections: sectionsOf(page?.text() ?? '') };
    }),
  );
  return pages.filter(({ sections }) => sections.length > 0);
}

export async function load(site: Site, front: Resource): Promise<Inventory> {
  const names = pageNamesIn(front);
  const warnings: string[] = [];
  const pages = await readPages(site, names, warnings);
  if (pages.length === 0) {
    throw new DocvoreError(
      'inventory_invalid',
      `Neither ${site.root}all.html nor a page beside it has headings.`,
      {
        suggestion: "Publish the whole of Node.js's api folder.",
      },
    );
  }
  await site.pause();
  const entries = entriesOf(pages);
  const version = /<title>[^<]*Node\.js v(\d[\w.-]*)/.exec(front.text())?.[1];
  return {
    base: new URL('.', front.url).href,
    project: 'Node.js',
    version: version && detach(version),
    entries,
    warnings: warnings.sort(),
    fullText: fullTextOf(names),
    usage: usageOf(names, entries),
  };
}

const fullTextOf =
  (names: string[]): NonNullable<Inventory['fullText']> =>
  async (site) => {
    const passages = [];
    for (const { name, sections } of await readPages(site, names, [])) {
      for (const [position, section] of sections.entries())
        passages.push(passageOf(section, position ? `${name}.html#${section.anchor}` : `${name}.html`));
      await site.pause();
    }
    return { passages };
  };

const usageOf =
  (names: string[], entries: readonly Entry[]): NonNullable<Inventory['usage']> =>
  async (site) => {
    const pages = (await readPages(site, names, [])).map(({ name, sections }) => ({
      url: `${site.root}${name}.html`,
      html: sections.map(({ html }) => html).join(''),
    }));
    const mentions = await countMentions(pages, entries, site);
    return { mentions: ({ name }) => mentions.get(name) ?? 0 };
  };
