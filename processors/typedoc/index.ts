import type { Finding, Processor, Site } from '../../src/plugins/api.js';
import { detectInRounds, indexPageHas } from '../shared/detection.js';
import { javascript } from '../shared/names/javascript.js';

const MARK = /<(?:script[^<>]* id=["']?tsd-search-script|header class=["']?tsd-page-toolbar)/;
/** Most other themes keep TypeDoc's search. */
const FRONT_PAGE_MARK = new RegExp(`${MARK.source}|<script[^<>]* src=["']?assets/search\\.js`);
const SEARCH_DATA = /^\s*window\.searchData\b/;

async function detect(site: Site): Promise<Finding | undefined> {
  if (!(await indexPageHas(site, FRONT_PAGE_MARK))) return undefined;
  const [search, isMarked] = await Promise.all([site.find('assets/search.js'), indexPageHas(site, MARK)]);
  const hasSearch =
    !!search && (isMarked || SEARCH_DATA.test(new TextDecoder().decode(search.bytes.subarray(0, 64))));
  const file = hasSearch ? search : isMarked && (await site.find('assets/navigation.js'));
  if (!file) return undefined;
  return {
    confidence: isMarked ? 0.97 : 0.85,
    source: file.url,
    metadata: { search_index: hasSearch },
    load: async () => (await import('./load.js')).load(site, file, hasSearch ? 'search' : 'navigation'),
  };
}

export const typedoc: Processor = {
  name: 'typedoc',
  inventory: {
    type: 'typedoc',
    filters: ['domain', 'role', 'priority'],
    names: { '*': javascript },
    ...detectInRounds({ mark: FRONT_PAGE_MARK, guessInRound: 3 }, detect),
  },
  structure: {
    inventoryTypes: ['typedoc'],
    themes: ['default'],
    recognise({ source }, inventoryType) {
      if (MARK.test(source)) return { confidence: 0.98, theme: 'default' };
      // Other themes replace the frame around a page, and keep the markup of its entries.
      return inventoryType === 'typedoc' ? { confidence: 0.7 } : undefined;
    },
    extract: async (page, entry) => (await import('./structure.js')).extract(page, entry),
    passages: async (page) => (await import('./structure.js')).passages(page),
  },
};
