import type {
  Entry,
  Finding,
  FullText,
  InventoryProcessor,
  Resource,
  Round,
  Site,
} from '../../src/plugins/api.js';
import { frontPageHas, indexPageHas } from '../shared/detection.js';
import { DOCUMENTER_INDEX, DOCUMENTER_MARK, readDocumenterIndex } from '../shared/documenter-index.js';
import { SYNTAX_BY_DOMAIN } from '../shared/names/by-domain.js';
import { readObjectsInv } from '../shared/objects-inv.js';
import { findQuartodocInventory, QUARTO_MARK } from '../shared/quarto-site.js';
import { sectionTextAt } from '../shared/section-index.js';
import { readSearchIndex } from './search-index.js';

/** The inventory is `objects.inv`, unless the location itself names another `.inv` or `.txt` that is one. */
async function findInventoryFile(site: Site, round?: Round): Promise<Resource | undefined> {
  if (site.file && /\.(inv|txt|inv\.gz)$/i.test(site.file)) {
    const named = await site.find(site.file);
    const start = new TextDecoder().decode(named?.bytes.subarray(0, 64));
    if (named && (!/\.txt$/i.test(site.file) || start.includes('Sphinx inventory'))) return named;
  }
  const usual = await site.find('objects.inv');
  if (usual || !(await (round === 3 ? indexPageHas : frontPageHas)(site, QUARTO_MARK))) return usual;
  return findQuartodocInventory(site);
}

/** Documenter writes an `objects.inv` too, beside a search index of its own. */
function fullTextOf(entries: readonly Entry[]): (site: Site) => Promise<FullText | undefined> {
  return async (site) => {
    const index = (await frontPageHas(site, DOCUMENTER_MARK)) && (await site.find(DOCUMENTER_INDEX));
    return index ? sectionTextAt(index.url, readDocumenterIndex)(site) : readSearchIndex(site, entries);
  };
}

async function detect(site: Site, round?: Round): Promise<Finding | undefined> {
  const file = await findInventoryFile(site, round);
  if (!file) return undefined;
  const { project, version, writtenBySphinx, entries, warnings } = await readObjectsInv(file, site);
  // A file of another name is the location, so that it is found again.
  const fileName = new URL(file.url).pathname.split('/').at(-1);
  const isUsual = fileName === 'objects.inv' || (fileName === 'objects.txt' && site.file !== fileName);
  const base = isUsual ? new URL('.', file.url).href : file.url;
  const fullText = writtenBySphinx ? fullTextOf(entries) : undefined;
  const usage =
    fullText && (async (visited: Site) => (await import('./usage.js')).readUsage(visited, entries));
  const sourceBases =
    fullText &&
    (async (type: Entry, visited: Site) =>
      (await import('./source-bases.js')).readSourceBases(type, entries, visited));
  return {
    confidence: entries.length === 0 ? 0.6 : writtenBySphinx ? 0.95 : 0.9,
    source: file.url,
    metadata: { project, version },
    load: async () => ({ base, project, version, entries, warnings, fullText, usage, sourceBases }),
  };
}

export const inventory: InventoryProcessor = {
  type: 'sphinx_objects_inv',
  filters: ['domain', 'role', 'priority'],
  rounds: [1, 3],
  names: SYNTAX_BY_DOMAIN,
  detect,
};
