import {
  DocvoreError,
  type Finding,
  type FullText,
  type Inventory,
  type InventoryProcessor,
  isRecord,
  type Resource,
  readDataObject,
  readSiteName,
  type Site,
  sectionEntries,
  sectionPassages,
} from '../../src/plugins/api.js';
import { detectInRounds } from '../shared/detection.js';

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

/** Made apart from `detect`, so that it holds on to nothing of the index but its address. */
function fullTextAt(url: string): (site: Site) => Promise<FullText> {
  return async (site) => {
    const items = readItems(await site.read(url));
    if (!items) throw new DocvoreError('inventory_invalid', `${url} no longer has a list of "items".`);
    return { passages: await sectionPassages(items, site) };
  };
}

async function detect(site: Site): Promise<Finding | undefined> {
  const file = await site.find('search.json');
  const items = file && readItems(file);
  if (!file || !items) return undefined;
  const { url } = file;
  const { entries, warnings } = await sectionEntries(items, url, site);
  const base = /\/search\.json(?:\?|$)/.test(url) ? new URL('.', url).href : site.root;
  return {
    confidence: entries.length === 0 ? 0.55 : 0.85,
    source: url,
    load: async (): Promise<Inventory> => ({
      base,
      project: await readSiteName(site, base),
      entries,
      warnings,
      fullText: fullTextAt(url),
    }),
  };
}

export const inventory: InventoryProcessor = {
  type: 'zensical',
  filters: ['domain', 'role'],
  ...detectInRounds({ mark: /zensical/i, file: /^search\.json$/, guessInRound: 2 }, detect),
};
