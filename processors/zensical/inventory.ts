import {
  DocvoreError,
  type Finding,
  type InventoryProcessor,
  isRecord,
  type Resource,
  readDataObject,
  type Site,
} from '../../src/plugins/api.js';
import { detectInRounds } from '../shared/detection.js';
import { sectionFinding, sectionTextAt } from '../shared/section-index.js';

/** The items of a `search.json`, or `undefined` if it is one of the many unrelated files of that name. */
function readItems(file: Resource): unknown[] | undefined {
  const start = new TextDecoder().decode(file.bytes.subarray(0, 256));
  if (!/^\s*\{/.test(start)) return undefined;
  try {
    const { config, items } = readDataObject(file);
    if (!Array.isArray(items)) return undefined;
    const hasSections = items.some((item) => isRecord(item) && 'location' in item && 'title' in item);
    return hasSections || (isRecord(config) && 'separator' in config) ? items : undefined;
  } catch (error) {
    if (/^\s*\{\s*"config"\s*:\s*\{\s*"(?:lang|separator)"/.test(start)) throw error;
    return undefined;
  }
}

function requireItems(file: Resource): unknown[] {
  const items = readItems(file);
  if (items) return items;
  throw new DocvoreError('inventory_invalid', `${file.url} no longer has a list of "items".`);
}

async function detect(site: Site): Promise<Finding | undefined> {
  const file = await site.find('search.json');
  const items = file && readItems(file);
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
