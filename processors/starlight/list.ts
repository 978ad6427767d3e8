import type { FullText, Site } from '../../src/plugins/api.js';
import type { Guide, PageList, UriOfPage } from '../shared/guides/generator.js';
import { attributeOf } from '../shared/guides/markup.js';
import { unlistedPages, withMenuTitles } from '../shared/guides/navigation.js';
import { sitemapPages } from '../shared/guides/sitemap-pages.js';
import { passagesOf, readPagefind } from './pagefind.js';

function fullTextIn(folder: string, languages: readonly string[]) {
  return async (site: Site, uriOf: UriOfPage): Promise<FullText | undefined> => {
    const index = await readPagefind(folder, languages, site);
    const passages = (index?.fragments ?? []).flatMap((fragment) => {
      const uri = uriOf(fragment.path);
      return uri === undefined ? [] : passagesOf(fragment, uri);
    });
    if (!index || passages.length === 0) return undefined;
    // The pages whose text is missing can still be read, once a question leads to them.
    return { passages, areSummaries: index.warnings.length > 0, warnings: index.warnings };
  };
}

async function listPages(guide: Guide, languages: readonly string[], site: Site): Promise<PageList> {
  if (guide.index && !guide.index.url.endsWith('.json')) {
    const { pages, warnings } = await sitemapPages(guide.index, guide, site);
    return { pages: await withMenuTitles(pages, guide), warnings };
  }
  const index = guide.index && (await readPagefind(guide.folder, languages, site));
  if (!index) return unlistedPages(guide, site);
  return {
    pages: index.fragments.map(({ path, title, headings }) => ({ path, title, headings })),
    warnings: index.warnings,
  };
}

export async function list(guide: Guide, site: Site): Promise<PageList> {
  const source = guide.page?.text() ?? '';
  const languages = [
    attributeOf(/<html\s[^<>]*>/i.exec(source)?.[0] ?? '', 'lang')?.toLowerCase() ?? [],
    'en',
  ].flat();
  const hasSearch = source.includes('<site-search');
  return {
    ...(await listPages(guide, languages, site)),
    fullText: hasSearch ? fullTextIn(guide.folder, languages) : undefined,
  };
}
