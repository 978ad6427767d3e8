import type { Finding, InventoryProcessor, Resource, Site } from '../../src/plugins/api.js';
import { readObjectsInv } from '../shared/objects-inv.js';
import { readSearchIndex } from './search-index.js';

/** The inventory is `objects.inv`, unless the location itself names another `.inv` or `.txt` that is one. */
async function findInventoryFile(site: Site): Promise<Resource | undefined> {
  if (site.file && /\.(inv|txt|inv\.gz)$/i.test(site.file)) {
    const named = await site.find(site.file);
    const start = new TextDecoder().decode(named?.bytes.subarray(0, 64));
    if (named && (!/\.txt$/i.test(site.file) || start.includes('Sphinx inventory'))) return named;
  }
  return site.find('objects.inv');
}

async function detect(site: Site): Promise<Finding | undefined> {
  const file = await findInventoryFile(site);
  if (!file) return undefined;
  const { project, version, writtenBySphinx, entries, warnings } = await readObjectsInv(file, site);
  // A file of another name is the location, so that it is found again.
  const base = new URL(file.url).pathname.endsWith('/objects.inv') ? new URL('.', file.url).href : file.url;
  const fullText = writtenBySphinx ? (visited: Site) => readSearchIndex(visited, entries) : undefined;
  return {
    confidence: entries.length === 0 ? 0.6 : writtenBySphinx ? 0.95 : 0.9,
    source: file.url,
    metadata: { project, version },
    load: async () => ({ base, project, version, entries, warnings, fullText }),
  };
}

export const inventory: InventoryProcessor = {
  type: 'sphinx_objects_inv',
  filters: ['domain', 'role', 'priority'],
  detect,
};
