import {
  DocvoreError,
  type FullText,
  isRecord,
  loadPlainText,
  type Resource,
  type Site,
  splitUri,
} from '../../src/plugins/api.js';
import { damagedIndex } from '../shared/damaged-index.js';
import { groupBy } from '../shared/group-by.js';
import type { Guide, ListedPage, PageList, UriOfPage } from '../shared/guides/generator.js';
import { asRelative, pathUnder } from '../shared/guides/paths.js';
import { findChunk, literalAt } from './site-data.js';

/** The local search's MiniSearch index. Each of its documents is a section. */
interface SearchIndex {
  /** `/base/page#anchor`, by the document's number. */
  documentIds: Record<string, unknown>;
  storedFields: Record<string, unknown>;
  fieldIds: Record<string, unknown>;
  /** Pairs of a word and its counts, by field and document. */
  index: unknown[];
}

interface IndexedPage extends ListedPage {
  documents: string[];
}

const SEARCH_BOX = /\bVPLocalSearchBox\.[\w-]+\.js/;
const LOCALE_INDEX = /@localSearchIndex([\w-]+)\.[\w-]+\.js/g;

/** The index's name has a hash. The page loads the theme, which names the search box, which names the index. */
async function findIndex(guide: Guide, site: Site): Promise<Resource | undefined> {
  const theme = await findChunk('theme', guide, site);
  const boxName = theme && SEARCH_BOX.exec(theme.text())?.[0];
  if (!boxName) return undefined;
  const box = await site.read(new URL(boxName, theme.url).href);
  const byLocale = new Map([...box.text().matchAll(LOCALE_INDEX)].map(([name, locale]) => [locale, name]));
  const name = [guide.named.split('/')[0], 'root', 'en', ...byLocale.keys()]
    .map((it) => byLocale.get(it))
    .find(Boolean);
  return name ? site.read(new URL(name, box.url).href) : undefined;
}

function parse(file: Resource): SearchIndex {
  const source = file.text();
  try {
    const data = JSON.parse(literalAt(source, source.search(/['"`]\{/) + 1));
    if ([data.documentIds, data.storedFields, data.fieldIds].every(isRecord) && Array.isArray(data.index))
      return data;
  } catch (error) {
    throw damagedIndex(file, error);
  }
  throw damagedIndex(file);
}

async function pagesOf({ documentIds, storedFields }: SearchIndex, basePath: string): Promise<IndexedPage[]> {
  const plainText = await loadPlainText();
  const sections = Object.entries(documentIds).flatMap(([document, id]) => {
    const uri = pathUnder(basePath, String(id));
    const fields = storedFields[document];
    if (uri === undefined || !isRecord(fields)) return [];
    const isTop = !Array.isArray(fields.titles) || fields.titles.length === 0;
    return { document, ...splitUri(uri), title: plainText(String(fields.title ?? '')), isTop };
  });
  return [...groupBy(sections, ({ path }) => path)].map(([path, own]) => {
    // Where several headings have none above them, the page has no title of its own.
    const tops = own.filter(({ isTop }) => isTop);
    const top = tops.length === 1 ? tops[0] : undefined;
    return {
      path: asRelative(path),
      title: top?.title,
      headings: own
        .filter((it) => it !== top && it.anchor && it.title)
        .map(({ anchor, title }) => ({ anchor, title })),
      documents: own.map(({ document }) => document),
    };
  });
}

/** Which pages hold which words. The index has each word as it was written, so its forms are joined by stem. */
async function pageWords(
  data: SearchIndex,
  basePath: string,
  uriOf: UriOfPage,
  site: Site,
): Promise<FullText> {
  const stemmer = (await import('snowball-stemmers')).newStemmer('english');
  const listed = (await pagesOf(data, basePath)).filter(({ path }) => uriOf(path) !== undefined);
  const pageOf = new Map(listed.flatMap(({ documents }, at) => documents.map((id) => [id, at] as const)));
  const byStem = new Map<string, { inText: Set<number>; inHeadings: Set<number> }>();
  for (const [word, counts] of data.index.filter(Array.isArray)) {
    const stem = stemmer.stem(String(word));
    const found = byStem.get(stem) ?? { inText: new Set(), inHeadings: new Set() };
    byStem.set(stem, found);
    for (const field of ['text', 'title'] as const) {
      for (const document of Object.keys(counts?.[String(data.fieldIds[field])] ?? {})) {
        const page = pageOf.get(document);
        if (page !== undefined) found[field === 'text' ? 'inText' : 'inHeadings'].add(page);
      }
    }
    await site.pause();
  }
  return {
    pages: listed.map(({ path, title = '', headings = [] }) => ({
      uri: uriOf(path) as string,
      title,
      headings: headings.map((heading) => heading.title),
    })),
    find(word) {
      const { inText = [], inHeadings = [] } = byStem.get(stemmer.stem(word)) ?? {};
      return { inText: [...inText], inHeadings: [...inHeadings] };
    },
  };
}

/** What the site's local search knows. The list of pages serves without it, so a fault is a warning. */
export async function readSearchIndex(guide: Guide, site: Site): Promise<PageList> {
  const { basePath = '/' } = guide;
  try {
    const file = await findIndex(guide, site);
    if (!file) return { pages: [], warnings: [] };
    const { url } = file;
    return {
      pages: await pagesOf(parse(file), basePath),
      warnings: [],
      fullText: async (later, uriOf) => pageWords(parse(await later.read(url)), basePath, uriOf, later),
    };
  } catch (error) {
    if (!(error instanceof DocvoreError)) throw error;
    return { pages: [], warnings: [`The site's search index was not used: ${error.message}`] };
  }
}
