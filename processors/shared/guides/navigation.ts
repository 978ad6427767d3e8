import type { Resource, Site } from '../../../src/plugins/api.js';
import type { Guide, ListedPage, PageList } from './generator.js';
import { pagesOnDisk } from './local-pages.js';
import { attributeOf, loadHtmlText } from './markup.js';
import { asRelative, isAsset, pageKey, pathUnder } from './paths.js';

const LINK = /(<a\s[^<>]*>)((?:(?!<a\s).){0,2000}?)<\/a>/gs;
/** A front page often has no sidebar, so a few of the pages that it links are read for theirs. */
const FURTHER_PAGES_MAX = 3;

/** The pages of the site that a page links by their paths from the host's root, as sidebars do. */
async function linkedPages(page: Resource, { basePath = '/' }: Guide): Promise<ListedPage[]> {
  const htmlText = await loadHtmlText();
  return [...page.text().matchAll(LINK)].flatMap(([, tag = '', label = '']) => {
    const href = attributeOf(tag, 'href') ?? '';
    const path = /^\/(?!\/)[^#?]*$/.test(href) && !isAsset(href) ? pathUnder(basePath, href) : undefined;
    if (path === undefined) return [];
    const isInMenu = /\bmenu__link\b/.test(tag) || /^\s*<span[^<>]*>[^<>]+<\/span>\s*$/.test(label);
    return { path: asRelative(path), title: (isInMenu && htmlText(label)) || undefined };
  });
}

/** For a site that publishes no list of its pages: the files of a local one, else those that its menus link. */
export async function unlistedPages(guide: Guide, site: Site): Promise<PageList> {
  if (await site.list?.(guide.folder)) return { pages: await pagesOnDisk(guide.folder, site), warnings: [] };
  const first = guide.page ? await linkedPages(guide.page, guide) : [];
  const paths = [...new Set(first.map(({ path }) => path))].filter((path) => pageKey(path) !== '');
  const further = await Promise.all(
    paths.slice(0, FURTHER_PAGES_MAX).map(async (path) => {
      const page = await site.read(guide.folder + path).catch(() => site.find(`${guide.folder + path}.html`));
      return page ? linkedPages(page, guide) : [];
    }),
  );
  return {
    pages: [{ path: '' }, ...first, ...further.flat()],
    warnings: [`${guide.folder} has no sitemap, so only the pages that its menus link are listed.`],
  };
}

/** The pages with the titles and headings that `known` has for them. */
export function describedBy(pages: readonly ListedPage[], known: readonly ListedPage[]): ListedPage[] {
  const byKey = new Map<string, Omit<ListedPage, 'path'>>();
  for (const { path, title, headings } of known) {
    const earlier = byKey.get(pageKey(path));
    byKey.set(pageKey(path), { title: earlier?.title ?? title, headings: earlier?.headings ?? headings });
  }
  return pages.map((page) => ({ ...page, ...byKey.get(pageKey(page.path)) }));
}

/** The pages with the titles that the marked page's menus give them. */
export const withMenuTitles = async (pages: readonly ListedPage[], guide: Guide): Promise<ListedPage[]> =>
  describedBy(pages, guide.page ? await linkedPages(guide.page, guide) : []);
