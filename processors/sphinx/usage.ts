import {
  type Entry,
  isRecord,
  readDataObject,
  type Site,
  splitUri,
  type Usage,
} from '../../src/plugins/api.js';
import { forEachInSteps } from '../shared/steps.js';
import { countMentions, readSample, SAMPLE_PAGES } from '../shared/usage/page-mentions.js';
import { stemmingOf } from './search-index-stemming.js';

/** A page with fewer words in its headings is likely a table of contents, which names everything alike. */
const HEADING_WORDS_MIN = 6;
/** For each better page in the same folder. Without it, release notes would fill the whole sample. */
const SAME_FOLDER_DISCOUNT = 0.1;
/** A link in a table of contents or a sidebar, which is no sign of use. */
const NAVIGATION_LINK = /<li class="toctree-l[^>]{0,200}><a [^>]{0,1000}>.{0,1000}?<\/a>/g;

/** The search index's tables of `{stem: page or [pages]}`, for the text and for the headings. */
type Terms = Record<string, unknown>[];

const segmentsOf = (name: string): string[] => name.toLowerCase().split(/\.|::/);

function pagesOf(listed: unknown): number[] {
  return (Array.isArray(listed) ? listed : [listed]).filter(Number.isInteger);
}

async function countWords(
  table: Terms[number] | undefined,
  pageCount: number,
  site: Site,
): Promise<Int32Array> {
  const counts = new Int32Array(pageCount);
  await forEachInSteps(Object.values(table ?? {}), site, (listed) => {
    for (const page of pagesOf(listed)) (counts[page] as number)++;
  });
  return counts;
}

/** The pages with the most different words, spread over the site's folders. Those that define objects come last. */
async function choosePages(
  terms: Terms,
  paths: readonly (string | undefined)[],
  entries: readonly Entry[],
  site: Site,
): Promise<string[]> {
  const inText = await countWords(terms[0], paths.length, site);
  const inHeadings = await countWords(terms[1], paths.length, site);
  const objects = entries.filter(({ kind, domain }) => kind === 'api' && domain !== 'std');
  const defining = new Set(objects.map(({ uri }) => splitUri(uri).path));
  const pages = paths.flatMap((path, page) => {
    if (path === undefined) return [];
    const isProse = !defining.has(path) && (inHeadings[page] as number) >= HEADING_WORDS_MIN;
    return { path, isProse, worth: inText[page] as number };
  });
  const bestFirst = (a: (typeof pages)[number], b: (typeof pages)[number]): number =>
    Number(b.isProse) - Number(a.isProse) || b.worth - a.worth;
  const takenByFolder = new Map<string, number>();
  for (const page of pages.sort(bestFirst)) {
    const folder = page.path.slice(0, page.path.indexOf('/') + 1);
    const taken = takenByFolder.get(folder) ?? 0;
    takenByFolder.set(folder, taken + 1);
    page.worth /= 1 + SAME_FOLDER_DISCOUNT * taken;
  }
  return pages
    .sort(bestFirst)
    .slice(0, SAMPLE_PAGES)
    .map(({ path }) => path);
}

/** For each object, how many pages have every segment of its name. Pages that define a namesake do not count. */
async function countPages(
  terms: Terms,
  paths: readonly (string | undefined)[],
  entries: readonly Entry[],
  site: Site,
): Promise<Map<string, number>> {
  const { spellingsOf } = stemmingOf('');
  const known = new Map<string, Set<number>>();
  const pagesWith = (word: string): Set<number> => {
    let pages = known.get(word);
    if (!pages) {
      pages = new Set(spellingsOf(word).flatMap((stem) => terms.flatMap((table) => pagesOf(table[stem]))));
      known.set(word, pages);
    }
    return pages;
  };
  const objects = entries.filter(({ kind }) => kind === 'api');
  const definitions = new Set<string>();
  await forEachInSteps(objects, site, ({ name, uri }) =>
    definitions.add(`${segmentsOf(name).at(-1)} ${splitUri(uri).path}`),
  );
  const counts = new Map<string, number>();
  await forEachInSteps(objects, site, ({ name }) => {
    const segments = segmentsOf(name);
    const [fewest = [], ...others] = segments.map(pagesWith).sort((a, b) => a.size - b.size);
    let count = 0;
    for (const page of fewest) {
      if (others.every((pages) => pages.has(page)) && !definitions.has(`${segments.at(-1)} ${paths[page]}`))
        count++;
    }
    if (count > 0) counts.set(name, count);
  });
  return counts;
}

/** Made apart from `readUsage`, so that the parsed search index is not kept in memory. */
function usageOf(mentions: Map<string, number>, pages: Map<string, number>): Usage {
  return { mentions: ({ name }) => mentions.get(name) ?? 0, pages: ({ name }) => pages.get(name) ?? 0 };
}

/**
 * `searchindex.js` says which pages have a word, but not whose it is: a page with `dumps` may have both `json` and
 * `pickle`. So the pages that use most are read too, for what they link to.
 */
export async function readUsage(site: Site, entries: readonly Entry[]): Promise<Usage | undefined> {
  const file = await site.find('searchindex.js');
  if (!file || !new TextDecoder().decode(file.bytes.subarray(0, 1024)).includes('Search.setIndex'))
    return undefined;
  const index = readDataObject(file);
  const terms = [index.terms, index.titleterms].map((table) => (isRecord(table) ? table : {}));
  // The index names documents, and the inventory says where each is. One theme lists their paths instead.
  const listed = new Map(
    entries.filter(({ kind }) => kind === 'page').map(({ name, uri }) => [name, splitUri(uri).path]),
  );
  const known = new Set(listed.values());
  const documents = index.docnames ?? index.docurls ?? index.filenames;
  const paths = (Array.isArray(documents) ? documents : []).map((name) =>
    known.has(name) ? String(name) : listed.get(name),
  );
  const sample = await readSample(site, await choosePages(terms, paths, entries, site));
  const prose = sample.map(({ url, html }) => ({ url, html: html.replace(NAVIGATION_LINK, '') }));
  return usageOf(await countMentions(prose, entries, site), await countPages(terms, paths, entries, site));
}
