/** @import { Entry, FullText, Inventory, InventoryProcessor, Site } from 'docvore/plugin' */
import { limitExceeded } from 'docvore/plugin';
import { articleEntries, internalEntries, packageOf, pageEntry, referenceEntries } from './listings.js';
import { readSearchIndex } from './search-index.js';

/**
 * Read when a question first needs it. Without `search.json`, the topics' titles are all the text there is.
 * @param {Entry[]} topics
 * @returns {(site: Site) => Promise<FullText>}
 */
const fullTextOf = (topics) => async (site) => {
  const index = await site.find('search.json');
  if (index) return { passages: readSearchIndex(index) };
  return {
    passages: topics.map(({ uri, name, specifics }) => ({ uri, title: name, text: specifics?.title ?? '' })),
  };
};

/**
 * @param {string} base
 * @param {Site} site
 * @returns {Promise<Inventory>}
 */
async function load(base, site) {
  const [front, reference, articles, sitemap, index] = await Promise.all(
    ['index.html', 'reference/index.html', 'articles/index.html', 'sitemap.xml', 'search.json'].map((path) =>
      site.find(base + path),
    ),
  );
  const { project, version } = packageOf((reference ?? front)?.text() ?? '');
  const topics = referenceEntries(reference?.text() ?? '');
  const entries = [
    ...topics,
    ...internalEntries(sitemap?.text() ?? '', topics),
    ...articleEntries(articles?.text() ?? ''),
  ];
  if (front) entries.push(pageEntry(project ?? 'Home', 'index.html'));
  for (const { uri, title } of index ? readSearchIndex(index) : []) {
    if (uri.includes('#'))
      entries.push({ name: title, uri, domain: 'page', role: 'section', kind: 'section' });
  }
  if (entries.length > site.limits.objectsMax) throw limitExceeded(base, 'objectsMax', site.limits);
  const warnings = reference ? [] : [`${base}reference/index.html is missing, so no functions are listed.`];
  return { base, project, version, entries, warnings, fullText: fullTextOf(topics) };
}

/** @type {InventoryProcessor} */
export const inventory = {
  type: 'pkgdown',
  filters: ['domain', 'role'],
  // Every site that docvore is asked about comes here, so this reads one small file and leaves the rest to load.
  async detect(site) {
    const marker = await site.find('pkgdown.yml');
    const generator = marker && /^pkgdown: ['"]?(\d[\d.]*)/m.exec(marker.text())?.[1];
    if (!marker || !generator) return undefined;
    const base = new URL('.', marker.url).href;
    return {
      confidence: 0.95,
      source: marker.url,
      metadata: { pkgdown: generator },
      load: () => load(base, site),
    };
  },
};
