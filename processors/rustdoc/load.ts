import {
  DocvoreError,
  type Entry,
  type FullText,
  type Inventory,
  type Resource,
  type Site,
} from '../../src/plugins/api.js';
import { entriesOf, passagesOf } from './entries.js';
import type { IndexRequest, Item } from './item.js';
import { readListedItems } from './listed-items.js';
import { readMembers } from './members.js';
import { Damage } from './packed.js';
import { readPageFacts } from './page-facts.js';
import { readShardedIndex } from './sharded-index.js';
import { readSingleIndex } from './single-index.js';

/** The crates at a location, and where their shared files are. */
export interface Layout {
  /** The URL of the folder that holds the crates. */
  root: string;
  /** The location, from `root`: empty, or one crate's folder. */
  folder: string;
  crates: string[];
  suffix: string;
  generatorVersion?: string | undefined;
}

const FIRST_SHARDED_MINOR = 91;

async function readIndexFile(
  file: Resource,
  isSharded: boolean,
  request: IndexRequest,
  site: Site,
): Promise<Item[] | undefined> {
  try {
    if (file.bytes.length === 0) throw new Damage('it is empty (zero bytes)');
    return await (isSharded ? readShardedIndex : readSingleIndex)(file, request, site);
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    throw new DocvoreError('inventory_invalid', `The search index ${file.url} is damaged: ${error.message}.`);
  }
}

/** The items in the search index, or else the reason why it cannot be used. */
async function readIndex(layout: Layout, withSummaries: boolean, site: Site): Promise<Item[] | string> {
  const { root, crates, suffix, generatorVersion } = layout;
  // `cargo doc` leaves an older toolchain's index behind, so the pages' own version goes first.
  const isOld = Number(generatorVersion?.split('.')[1] ?? FIRST_SHARDED_MINOR) < FIRST_SHARDED_MINOR;
  for (const isSharded of [!isOld, isOld]) {
    const name = `${isSharded ? 'search.index/root' : 'search-index'}${suffix}.js`;
    try {
      const file = await site.find(root + name);
      if (!file) continue;
      const items = await readIndexFile(file, isSharded, { crates, withSummaries }, site);
      return items ?? `The search index ${name} is of an unknown format, or in too many shards to fetch`;
    } catch (error) {
      const type = error instanceof DocvoreError && error.type;
      if (type !== 'location_forbidden' && type !== 'robots_disallowed') throw error;
      return `The search index ${name} is in a place that may not be read`;
    }
  }
  return 'There is no search index';
}

async function readLists({ root, crates }: Layout, reason: string, site: Site): Promise<Item[]> {
  const lists: Item[][] = [];
  for (const crate of crates) {
    const [all, front] = await Promise.all([
      site.find(`${root}${crate}/all.html`),
      site.find(`${root}${crate}/index.html`),
    ]);
    if (!all)
      throw new DocvoreError('inventory_invalid', `${reason}, and ${root}${crate}/all.html is missing.`);
    lists.push(readListedItems(all.text() + (front?.text() ?? ''), crate));
  }
  return lists.flat();
}

/** A root stands for one project only if it has one crate, or is the standard library's. */
async function describe(
  { root, crates }: Layout,
  frontPage: Resource | undefined,
  site: Site,
): Promise<Pick<Inventory, 'project' | 'version'>> {
  const project = crates.length === 1 ? crates[0] : crates.find((crate) => crate === 'std');
  const page = frontPage ?? (project && (await site.find(`${root}${project}/index.html`)));
  return { project, version: page ? readPageFacts(page.text())?.version : undefined };
}

/** A closure made inside `loadInventory` would keep the whole parsed index in memory. */
function membersBeside(entries: readonly Entry[]): Inventory['members'] {
  return (owner, site) => readMembers(owner, entries, site);
}

function usageOf(entries: readonly Entry[], project: string | undefined): Inventory['usage'] {
  return async (site) => (await import('./usage.js')).readUsage(site, entries, project);
}

/** Rustdoc publishes no more text than the first line of each doc comment. */
function summariesOf(layout: Layout): (site: Site) => Promise<FullText | undefined> {
  return async (site) => {
    const items = await readIndex(layout, true, site);
    return typeof items === 'string'
      ? undefined
      : { passages: await passagesOf(items, layout.crates, layout.folder, site), areSummaries: true };
  };
}

/** `frontPage` is the crate's, where the location is one crate. */
export async function loadInventory(
  layout: Layout,
  frontPage: Resource | undefined,
  site: Site,
): Promise<Inventory> {
  const { root, folder, crates } = layout;
  const [index, description] = await Promise.all([
    readIndex(layout, false, site),
    describe(layout, frontPage, site),
  ]);
  const isListed = typeof index === 'string';
  const items = isListed ? await readLists(layout, index, site) : index;
  const warnings = isListed
    ? [
        `${index}, so all.html was read instead. Methods, fields and variants are found only when the query names their type.`,
      ]
    : [];
  const entries = await entriesOf(items, crates, folder, site);
  return {
    base: root + folder,
    ...description,
    entries,
    warnings,
    members: membersBeside(entries),
    usage: usageOf(entries, description.project),
    fullText: isListed ? undefined : summariesOf(layout),
  };
}
