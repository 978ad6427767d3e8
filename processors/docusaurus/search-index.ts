import {
  DocvoreError,
  isRecord,
  type Passage,
  type Resource,
  type Site,
  splitUri,
} from '../../src/plugins/api.js';
import { damagedIndex } from '../shared/damaged-index.js';
import { groupBy } from '../shared/group-by.js';
import type { Guide, PageList } from '../shared/guides/generator.js';
import { asRelative, pathUnder } from '../shared/guides/paths.js';

// Docusaurus writes no search index itself. These are the files of the two usual plugins for local search.

interface Row {
  /** A path from the host's root, with the anchor if the row is about a section. */
  url: string;
  title: string;
  text: string;
}

interface Plugin {
  /** What its search box leaves in a page. */
  mark: RegExp;
  file: string;
  rowsOf(data: unknown): Row[];
}

const recordsIn = (value: unknown) => (Array.isArray(value) ? value.filter(isRecord) : []);
const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

const PLUGINS: readonly Plugin[] = [
  {
    // @easyops-cn/docusaurus-search-local: lists of titles, headings and texts. A text has its heading in `s`.
    mark: /\bsearchBarContainer_/,
    file: 'search-index.json',
    rowsOf: (data) =>
      recordsIn(data).flatMap(({ documents }, list) =>
        recordsIn(documents).map(({ t, u, h }) => ({
          url: textOf(u) + textOf(h),
          title: list < 2 ? textOf(t) : '',
          text: list < 2 ? '' : textOf(t),
        })),
      ),
  },
  {
    // docusaurus-lunr-search
    mark: /\bsearch_input_react\b/,
    file: 'search-doc.json',
    rowsOf: (data) =>
      recordsIn(isRecord(data) ? data.searchDocs : data).map(({ url, title, content }) => ({
        url: textOf(url),
        title: textOf(title),
        text: textOf(content),
      })),
  },
];

/** One passage for each page and section, with its path in the site's folder as its uri. */
function passagesOf(file: Resource, { rowsOf }: Plugin, basePath: string): Passage[] {
  let data: unknown;
  try {
    data = JSON.parse(file.text());
  } catch (error) {
    throw damagedIndex(file, error);
  }
  return [...groupBy(rowsOf(data), ({ url }) => url.replace(/#$/, ''))].flatMap(([url, rows]) => {
    const uri = pathUnder(basePath, url);
    if (uri === undefined) return [];
    const title = rows.find((row) => row.title)?.title.replaceAll('\u200b', '') ?? '';
    const text = [...new Set(rows.map((row) => row.text))].join(' ');
    return { uri, title: title.replace(/\s+/g, ' ').trim(), text: text.replace(/\s+/g, ' ').trim() };
  });
}

const byPage = (passages: readonly Passage[]) => [...groupBy(passages, ({ uri }) => splitUri(uri).path)];

function listOf(file: Resource, plugin: Plugin, basePath: string): PageList {
  const { url } = file;
  return {
    pages: byPage(passagesOf(file, plugin, basePath)).map(([path, passages]) => ({
      path: asRelative(path),
      title: passages.find(({ uri }) => uri === path)?.title,
      headings: passages
        .filter(({ uri, title }) => uri !== path && title)
        .map(({ uri, title }) => ({ anchor: splitUri(uri).anchor, title })),
    })),
    warnings: [],
    async fullText(site, uriOf) {
      const passages = byPage(passagesOf(await site.read(url), plugin, basePath)).flatMap(([path, own]) => {
        const page = uriOf(path);
        return page === undefined ? [] : own.map((it) => ({ ...it, uri: page + it.uri.slice(path.length) }));
      });
      // The index may be of another version than the one that is being read.
      return passages.length > 0 ? { passages } : undefined;
    },
  };
}

/** What the site's search index knows, if it has one. The sitemap serves without it, so a fault is a warning. */
export async function readSearchIndex(
  { page, folder, basePath = '/' }: Guide,
  site: Site,
): Promise<PageList> {
  const plugin = PLUGINS.find(({ mark }) => mark.test(page?.text() ?? ''));
  try {
    const file = plugin && (await site.find(folder + plugin.file));
    return file ? listOf(file, plugin, basePath) : { pages: [], warnings: [] };
  } catch (error) {
    if (!(error instanceof DocvoreError)) throw error;
    return { pages: [], warnings: [`The site's search index was not used: ${error.message}`] };
  }
}
