import { DocvoreError, isRecord, type Resource, type Site } from '../../src/plugins/api.js';
import { readLargeDataObject } from '../shared/large-data.js';

const HASHED_INDEX = /\bsearchindex-[\da-f]{8}\.js(?:on)?\b/;
const HASHED_SEARCHER = /\bsearcher-[\da-f]{8}\.js\b/;

/** The book's search index, if it has one. `frontPage` is the source of any of its pages. */
export async function findSearchIndex(
  site: Site,
  base: string,
  frontPage: string,
): Promise<Resource | undefined> {
  // With hashed file names, the page names the index since mdBook 0.4.52. Before that only the script did.
  const searcher = HASHED_INDEX.test(frontPage) ? undefined : HASHED_SEARCHER.exec(frontPage)?.[0];
  const naming = searcher ? (await site.find(base + searcher))?.text() : frontPage;
  const hashed = HASHED_INDEX.exec(naming ?? '')?.[0];
  // One after the other, since each is large and older books have both.
  for (const name of hashed ? [hashed] : ['searchindex.js', 'searchindex.json']) {
    const file = await site.find(base + name);
    if (file) return file;
  }
  return undefined;
}

/** The index's sections as `{location, title, text, path}`. */
export async function readSections(file: Resource, site: Site): Promise<unknown[]> {
  const { doc_urls: locations, index } = await readLargeDataObject(file, site);
  const store = isRecord(index) ? index.documentStore : undefined;
  const docs = isRecord(store) ? store.docs : undefined;
  if (!Array.isArray(locations) || !isRecord(docs)) {
    throw new DocvoreError('inventory_invalid', `${file.url} has no "doc_urls", or no documents for them.`);
  }
  return locations.map((location, id) => {
    const doc = docs[id];
    if (!isRecord(doc) || typeof location !== 'string') return undefined;
    const path = typeof doc.breadcrumbs === 'string' ? doc.breadcrumbs.split(' » ') : [];
    // A chapter without a heading is given the title of its outermost parent; its own ends the breadcrumbs.
    const title = location.includes('#') ? doc.title : path.at(-1) || doc.title;
    return { location, title, text: doc.body, path: path.slice(0, -1) };
  });
}
