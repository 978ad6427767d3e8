import type { Site } from '../../src/plugins/api.js';
import type { Guide, PageList } from '../shared/guides/generator.js';
import { describedBy, unlistedPages } from '../shared/guides/navigation.js';
import { sitemapPages } from '../shared/guides/sitemap-pages.js';
import { hashMapPages } from './hash-map.js';
import { readSearchIndex } from './search-index.js';
import { readSiteData } from './site-data.js';

export async function list(guide: Guide, site: Site): Promise<PageList> {
  const { folder, index } = guide;
  const [{ menuPages, hasLocalSearch }, sitemap] = await Promise.all([
    readSiteData(guide, site),
    site.find(`${folder}sitemap.xml`),
  ]);
  const search = hasLocalSearch ? await readSearchIndex(guide, site) : { pages: [], warnings: [] };
  const known = [...search.pages, ...menuPages];
  const listPages = (): Promise<PageList> => {
    if (sitemap) return sitemapPages(sitemap, guide, site);
    return index ? hashMapPages(index, known, folder, site) : unlistedPages(guide, site);
  };
  const { pages, warnings } = await listPages();
  return { ...search, pages: describedBy(pages, known), warnings: [...warnings, ...search.warnings] };
}
