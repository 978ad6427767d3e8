import {
  DocvoreError,
  type Finding,
  type InventoryProcessor,
  isRecord,
  type Resource,
  type Site,
} from '../../src/plugins/api.js';
import { detectInRounds } from '../shared/detection.js';
import { readLargeDataObject } from '../shared/large-data.js';
import { sectionFinding, sectionTextAt } from '../shared/section-index.js';

/** The items of a `search.json`, or `undefined` if it is one of the many unrelated files of that name. */
async function readItems(file: Resource, site: Site): Promise<unknown[] | undefined> {
  const start = new TextDecoder().decode(file.bytes.subarray(0, 256));
  if (!/^\s*\{/.test(start)) return undefined;
  try {
    const { config, items } = await readLargeDataObject(file, site);
    if (!Array.isArray(items)) return undefined;
    const hasSections = items.some((item) => isRecord(item) && 'location' in item && 'title' in item);
    return hasSections || (isRecord(config) && 'separator' in config) ? items : undefined;
  } catch (error) {
    if (/^\s*\{\s*"config"\s*:\s*\{\s*"(?:lang|separator)"/.test(start)) throw error;
    return undefined;
  }
}

async function requireItems(file: Resource, site: Site): Promise<unknown[]> {
  const items = await readItems(file, site);
  if (items) return items;
  throw new DocvoreError('inventory_invalid', `${file.url} no longer has a list of "items".`);
}

async function detect(site: Site): Promise<Finding | undefined> {
  const file = await site.find('search.json');
  const items = file && (await readItems(file, site));
  if (!file || !items) return undefined;
  const { url } = file;
  const base = /\/search\.json(?:\?|$)/.test(url) ? new URL('.', url).href : site.root;
  return sectionFinding(items, { url, base, fullText: sectionTextAt(url, requireItems) }, site);
}

export const inventory: InventoryProcessor = {
  type: 'zensical',
  filters: ['domain', 'role'],
  ...detectInRounds({ mark: /zensical/i, file: /^search\.json$/, guessInRound: 2 }, detect),
};
