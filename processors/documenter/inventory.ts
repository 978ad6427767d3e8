import {
  type Entry,
  type Finding,
  type InventoryProcessor,
  limitExceeded,
  type Site,
} from '../../src/plugins/api.js';
import { frontPageHas } from '../shared/detection.js';
import {
  DOCUMENTER_INDEX,
  DOCUMENTER_MARK,
  type DocumenterRecord,
  readDocumenterIndex,
} from '../shared/documenter-index.js';
import { julia } from '../shared/names/julia.js';
import { sectionTextAt } from '../shared/section-index.js';

function entryOf({ location: uri, title: name, category }: DocumenterRecord): Entry {
  if (category === 'page') return { name, uri, domain: 'page', role: 'doc', kind: 'page' };
  if (category === 'section') return { name, uri, domain: 'page', role: 'section', kind: 'section' };
  return { name, uri, domain: 'jl', role: category, kind: 'api' };
}

/** Documenter has written an `objects.inv` since version 1.3. Older sites have only their search index. */
async function detect(site: Site): Promise<Finding | undefined> {
  if (!(await frontPageHas(site, DOCUMENTER_MARK)) || (await site.find('objects.inv'))) return undefined;
  const file = await site.find(DOCUMENTER_INDEX);
  if (!file) return undefined;
  const { url } = file;
  const entries = (await readDocumenterIndex(file, site)).map(entryOf);
  if (entries.length > site.limits.objectsMax) throw limitExceeded(url, 'objectsMax', site.limits);
  const fullText = sectionTextAt(url, readDocumenterIndex);
  return {
    confidence: 0.85,
    source: url,
    load: async () => ({ base: new URL('.', url).href, entries, fullText }),
  };
}

export const inventory: InventoryProcessor = {
  type: 'documenter',
  filters: ['domain', 'role'],
  names: { jl: julia },
  detect,
};
