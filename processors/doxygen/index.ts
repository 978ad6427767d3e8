import type { Finding, Processor, Resource, Site } from '../../src/plugins/api.js';
import { detectInRounds, indexPageHas } from '../shared/detection.js';
import { SYNTAX_BY_DOMAIN } from '../shared/names/by-domain.js';
import { cpp } from '../shared/names/cpp.js';
import { headOf } from '../shared/page-parts.js';

/** A project's own header may lack the meta tag, but the comment is written into the body regardless. */
const MARK = /content=["']?Doxygen \d|<!-- [^<>]{1,40}Doxygen \d[\d.]+[^<>]{0,40}-->/;
const TAG_FILE = /\.(?:tags?|xml)$/i;
const MARKED_LENGTH = 65_536;

const startOf = ({ bytes }: Resource): string =>
  Buffer.from(bytes.subarray(0, 1024)).toString().replaceAll('\0', '');

async function detect(site: Site): Promise<Finding | undefined> {
  const named = site.file && TAG_FILE.test(site.file) ? await site.find(site.file) : undefined;
  // Any XML file may be a tag file, but a `.tag` file that is none is damaged.
  if (named && (!/\.xml$/i.test(named.url) || /<tagfile[\s>]/.test(startOf(named)))) {
    const load = async () => (await import('./load.js')).loadFromTagFile(site, named);
    return { confidence: 0.99, source: named.url, metadata: { index: 'tag file' }, load };
  }
  const [searchData, isMarked] = await Promise.all([
    site.find('search/searchdata.js'),
    indexPageHas(site, MARK),
  ]);
  if (searchData && (isMarked || startOf(searchData).includes('indexSectionsWithContent'))) {
    const load = async () => (await import('./load.js')).loadFromSearchIndex(site, searchData);
    return { confidence: 0.97, source: searchData.url, metadata: { index: 'search index' }, load };
  }
  if (!isMarked) return undefined;
  const load = async () => (await import('./load.js')).loadWithoutSearchIndex(site);
  return { confidence: 0.9, source: `${site.root}annotated.html`, metadata: { index: 'list pages' }, load };
}

export const doxygen: Processor = {
  name: 'doxygen',
  inventory: {
    type: 'doxygen',
    filters: ['domain', 'role', 'priority'],
    names: { ...SYNTAX_BY_DOMAIN, '*': cpp },
    ...detectInRounds({ mark: MARK, file: TAG_FILE, guessInRound: 3 }, detect),
  },
  structure: {
    inventoryTypes: ['doxygen'],
    themes: ['default', 'doxygen-awesome'],
    recognise({ source }, inventoryType) {
      const isMarked = MARK.test(source.slice(0, MARKED_LENGTH));
      if (!isMarked && inventoryType !== 'doxygen') return undefined;
      const theme = headOf(source).includes('doxygen-awesome') ? 'doxygen-awesome' : 'default';
      return { confidence: isMarked ? 0.98 : 0.8, theme };
    },
    extract: async (page, entry) => (await import('./structure.js')).extract(page, entry),
    passages: async (page) => (await import('./structure.js')).passages(page),
  },
};
