import type { Site } from '../../src/plugins/api.js';
import type { Guide, PageList } from '../shared/guides/generator.js';
import { describedBy, unlistedPages, withMenuTitles } from '../shared/guides/navigation.js';
import { sitemapPages } from '../shared/guides/sitemap-pages.js';
import { readSearchIndex } from './search-index.js';

export async function list(guide: Guide, site: Site): Promise<PageList> {
  const [search, sitemap] = await Promise.all([
    readSearchIndex(guide, site),
    guide.index && sitemapPages(guide.index, guide, site),
  ]);
  if (!sitemap && search.pages.length > 0) return search;
  const { pages, warnings } = sitemap ?? (await unlistedPages(guide, site));
  return {
    pages: describedBy(sitemap ? await withMenuTitles(pages, guide) : pages, search.pages),
    warnings: [...warnings, ...search.warnings],
    fullText: search.fullText,
  };
}
