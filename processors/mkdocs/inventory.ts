import {
  DocvoreError,
  type Finding,
  type FullText,
  findFirst,
  type InventoryProcessor,
  type Resource,
  type Round,
  type Site,
  sectionPassages,
} from '../../src/plugins/api.js';
import { frontPageHas } from '../shared/detection.js';
import { readLargeDataObject } from '../shared/large-data.js';
import { sectionFinding } from '../shared/section-index.js';
import { withoutRepeats } from './page-repeats.js';

/** The usual path, then that of offline builds, then the one used before MkDocs 0.17. */
const INDEX_PATHS = ['search/search_index.json', 'search/search_index.js', 'mkdocs/search_index.json'];
const MARK = /mkdocs/i;
const INDEX_URL = /\/(?:search|mkdocs)\/search_index\.js(?:on)?(?:\?|$)/;

async function readDocs(file: Resource, site: Site): Promise<unknown[]> {
  const { docs } = await readLargeDataObject(file, site);
  if (Array.isArray(docs)) return docs;
  throw new DocvoreError('inventory_invalid', `${file.url} has no list of "docs".`);
}

/** Reads the index again when a question needs it, so that a loaded inventory keeps only its URL in memory. */
function fullTextAt(url: string): (site: Site) => Promise<FullText> {
  return async (site) => {
    const passages = await sectionPassages(await readDocs(await site.read(url), site), site);
    return { passages: await withoutRepeats(passages, site) };
  };
}

/** The first round tries the rarer places only on a site that says that it is MkDocs'. */
async function findIndex(site: Site, round: Round | undefined): Promise<Resource | undefined> {
  if (round !== 1) return findFirst(site, INDEX_PATHS);
  const usual = await site.find(INDEX_PATHS[0] as string).catch(() => undefined);
  return usual ?? findFirst(site, INDEX_PATHS.slice(0, (await frontPageHas(site, MARK)) ? undefined : 1));
}

async function detect(site: Site, round?: Round): Promise<Finding | undefined> {
  const named = site.file && INDEX_URL.test(site.root + site.file) ? site.file : undefined;
  const file = await (named ? site.find(named) : findIndex(site, round));
  if (!file) return undefined;
  const { url } = file;
  // A redirect to a file of another name says where the index is stored, not where the pages are.
  const base = INDEX_URL.test(url) ? new URL('..', url) : new URL(named ? '..' : '.', site.root);
  return sectionFinding(
    await readDocs(file, site),
    { url, base: base.href, fullText: fullTextAt(url) },
    site,
  );
}

export const inventory: InventoryProcessor = {
  type: 'mkdocs_search_index',
  filters: ['domain', 'role'],
  rounds: [1, 2],
  detect,
};
