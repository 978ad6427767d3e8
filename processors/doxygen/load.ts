import { DocvoreError, type Inventory, type Resource, type Site, splitUri } from '../../src/plugins/api.js';
import { detach, textOfHtml } from '../shared/skimming.js';
import { entriesOf, type Listed } from './entries.js';
import { listCompounds, listMembers, readPages } from './list-pages.js';
import { listMemberRows } from './member-rows.js';
import { listSearchIndex } from './search-index.js';
import { listTagFile } from './tag-file.js';

/** Up to this many pages take about as many requests as the alphabetical lists, and have every overload. */
const PAGES_MAX_ON_THE_WEB = 64;
const PAGES_MAX_IN_A_FOLDER = 2000;

interface Listing {
  listed: Listed[];
  warnings: string[];
}

function projectIn(front: string): Pick<Inventory, 'project' | 'version'> {
  const textAfter = (pattern: RegExp): string | undefined =>
    detach(textOfHtml(pattern.exec(front)?.[1] ?? '')) || undefined;
  return {
    project:
      textAfter(/id="projectname">\s*(?:<a [^<>]*>)?([^<]{1,200})/) ?? textAfter(/<title>([^<:]{1,200}):/),
    version: textAfter(/id="projectnumber">([^<]{1,100})/),
  };
}

async function inventoryOf({ listed, warnings }: Listing, base: string, site: Site): Promise<Inventory> {
  const front = (await site.find(base).catch(() => undefined))?.text() ?? '';
  const stated = projectIn(front);
  const hasMainPage = listed.length > 0 && front.includes('class="textblock"');
  const mainPage = { scope: '', label: stated.project ?? 'Main Page', uri: 'index.html', role: 'doc' };
  const entries = await entriesOf(hasMainPage ? [...listed, mainPage] : listed, site);
  return { base, ...stated, entries, warnings };
}

/** The folder of a tag file's pages: its own, or `html/` beside it, where Doxygen writes them by default. */
async function findPages({ listed }: Listing, file: Resource, site: Site): Promise<string | undefined> {
  const [first] = listed;
  for (const folder of first ? ['.', 'html/'] : []) {
    const base = new URL(folder, file.url).href;
    if (await site.find(base + splitUri(first?.uri ?? '').path)) return base;
  }
  return undefined;
}

export async function loadFromTagFile(site: Site, file: Resource): Promise<Inventory> {
  const listing = await listTagFile(file, site);
  const base = await findPages(listing, file, site);
  if (!base) listing.warnings.push(`The pages that ${file.url} lists are neither beside it nor in html/.`);
  return inventoryOf(listing, base ?? new URL('.', file.url).href, site);
}

export async function loadFromSearchIndex(site: Site, searchData: Resource): Promise<Inventory> {
  const listing = await listSearchIndex(searchData, site);
  if (listing.listed.length === 0) return loadWithoutSearchIndex(site, listing.warnings);
  return inventoryOf(listing, new URL('..', searchData.url).href, site);
}

const isScope = ({ role }: Listed): boolean => !/^(?:group|file)$/.test(role);

/** Reads members from the pages that declare them. Scopes come first, so that a member gets its full name. */
async function listFromOwnPages(compounds: readonly Listed[], site: Site): Promise<Listing> {
  const ordered = compounds.toSorted((left, right) => +isScope(right) - +isScope(left));
  const pages = await readPages(
    ordered.map(({ uri }) => uri),
    site,
  );
  const listing: Listing = { listed: [], warnings: [] };
  const seen = new Set<string>();
  for (const [at, compound] of ordered.entries()) {
    const { scope, label, uri } = compound;
    const source = pages[at]?.text();
    if (source === undefined)
      listing.warnings.push(`${site.root}${uri} is missing, so its members are not listed.`);
    const fullName = scope ? `${scope}::${label}` : label;
    for (const member of listMemberRows(source ?? '', uri, isScope(compound) ? fullName : '')) {
      // A file's page repeats the members of its groups and namespaces, under the same anchors.
      const key = `${member.scope} ${splitUri(member.uri).anchor}`;
      if (seen.size < seen.add(key).size) listing.listed.push(member);
    }
    await site.pause();
  }
  return listing;
}

export async function loadWithoutSearchIndex(site: Site, warnings: string[] = []): Promise<Inventory> {
  const files = await site.list?.('');
  for (const name of files?.filter((file) => /\.tags?$/.test(file)) ?? []) {
    const file = await site.read(name);
    const listing = await listTagFile(file, site);
    // A folder may also hold the tag files of the projects that this one links to.
    if ((await findPages(listing, file, site)) === site.root) return inventoryOf(listing, site.root, site);
  }

  const compounds = await listCompounds(site);
  const withMembers = compounds.filter(({ role }) => !/^(?:doc|section|concept)$/.test(role));
  const pagesMax = files ? PAGES_MAX_IN_A_FOLDER : PAGES_MAX_ON_THE_WEB;
  const isSmall = withMembers.length > 0 && withMembers.length <= pagesMax;
  // The members of a group whose file is not documented are in no list.
  const toRead = isSmall ? withMembers : withMembers.filter(({ role }) => role === 'group');
  if (toRead.length > pagesMax) warnings.push(`Only the first ${pagesMax} groups of ${site.root} were read.`);
  const own = await listFromOwnPages(toRead.slice(0, pagesMax), site);
  const listed = [...compounds, ...own.listed, ...(isSmall ? [] : await listMembers(site))];
  if (listed.length === 0) {
    throw new DocvoreError(
      'inventory_invalid',
      `Doxygen wrote ${site.root}, but it has no search index and no list pages.`,
      {
        suggestion: 'Give the URL of its tag file as the location, or build it with SEARCHENGINE = YES.',
      },
    );
  }
  return inventoryOf({ listed, warnings: [...warnings, ...own.warnings] }, site.root, site);
}
