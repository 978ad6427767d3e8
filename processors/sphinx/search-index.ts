import {
  DocvoreError,
  type Entry,
  type FullText,
  isRecord,
  limitExceeded,
  loadPlainText,
  type Resource,
  readDataObject,
  type Site,
  splitUri,
} from '../../src/plugins/api.js';
import { countWords, createFinder, readTerms } from './search-index-terms.js';

/** Reads `searchindex.js`, which says which pages hold which stems. `entries` are the site's objects. */
export async function readSearchIndex(site: Site, entries: readonly Entry[]): Promise<FullText | undefined> {
  const [file, frontPage] = await Promise.all([
    site.find('searchindex.js'),
    site.find('').catch(() => undefined),
  ]);
  if (!file || isAnotherGenerators(file)) return undefined;
  const index = readDataObject(file);
  // Older versions have the names in `filenames`. The sphinx-immaterial theme has the pages' uris instead.
  const names = index.docurls ?? index.docnames ?? index.filenames;
  if (!Array.isArray(names) || !names.every((name) => typeof name === 'string') || !isRecord(index.terms)) {
    throw new DocvoreError('inventory_invalid', `${file.url} has no list of documents, or none of terms.`);
  }
  if (names.length > site.limits.objectsMax) throw limitExceeded(file.url, 'objectsMax', site.limits);

  const plainText = await loadPlainText();
  const { stemmingOf } = await import('./search-index-stemming.js');
  const { spellingsOf, stem } = stemmingOf(frontPage?.text() ?? '');
  const inText = await readTerms(index.terms, names.length, site);
  const inHeadings = await readTerms(index.titleterms, names.length, site);
  const uris = index.docurls ? names : names.map(uriOfDocument(entries));
  const headings = headingsByPage(uris.length, index.alltitles);
  const wordCounts = countWords(inText, uris.length);
  const titles: unknown[] = Array.isArray(index.titles) ? index.titles : [];
  const pages = uris.map((uri, position) => {
    const title = titles[position];
    return {
      uri,
      title: typeof title === 'string' ? plainText(title) : uri,
      headings: [...(headings[position] as Set<string>)],
      wordCount: wordCounts[position],
    };
  });
  return { pages, find: createFinder(inText, inHeadings, spellingsOf), stem };
}

/** mdBook publishes a file of the same name. An empty one is nobody's, and is reported as broken. */
function isAnotherGenerators({ bytes }: Resource): boolean {
  return bytes.length > 0 && !new TextDecoder().decode(bytes.subarray(0, 1024)).includes('Search.setIndex');
}

/** The index names documents, not files. The inventory says where each is, or else shows the builder's habit. */
function uriOfDocument(entries: readonly Entry[]): (name: string) => string {
  const listed = new Map<string, string>();
  for (const { kind, name, uri } of entries) if (kind === 'page') listed.set(name, splitUri(uri).path);
  const sample = entries.find(({ kind }) => kind === 'page') ?? entries[0];
  const path = splitUri(sample?.uri ?? 'index.html').path;
  const isFolderPerPage = path === '' || path.endsWith('/');
  const suffix = /\.[a-z]*html?$/.exec(path.slice(-8))?.[0] ?? '.html';
  return (name) => {
    const encoded = name.replace(/[%#?: ]/g, encodeURIComponent);
    return (
      listed.get(name) ?? (isFolderPerPage ? `${encoded}/`.replace(/(^|\/)index\/$/, '$1') : encoded + suffix)
    );
  };
}

/** Section titles, which Sphinx lists since 5.2. */
function headingsByPage(pageCount: number, allTitles: unknown): Set<string>[] {
  const headings = Array.from({ length: pageCount }, () => new Set<string>());
  for (const [title, places] of Object.entries(isRecord(allTitles) ? allTitles : {})) {
    for (const place of Array.isArray(places) ? places : []) {
      if (Array.isArray(place) && Number.isInteger(place[0])) headings[place[0]]?.add(title);
    }
  }
  return headings;
}
