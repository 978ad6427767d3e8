import { decodeLeniently, type Entry, type Inventory, type Site } from '../../../src/plugins/api.js';
import { derive } from '../derive.js';
import { groupBy } from '../group-by.js';
import type { Guide, ListedPage, PageList } from './generator.js';
import { readLocalPages } from './local-pages.js';
import { loadHtmlText } from './markup.js';
import { asRelative, pageKey } from './paths.js';
import { chooseVariant, isVersionName } from './variants.js';

/** Pages that only list others. */
const LISTING =
  /^(?:404|search)$|(?:^|\/)(?:page\/\d+$|(?:blog|docs)\/(?:[^/]+\/)?tags(?:\/|$))|^tags(?:\/|$)|(?:^|\/)blog\/(?:archive$|authors(?:\/|$))/;
const BLOG = /(?:^|\/)blog(?:\/|$)/;

/** `guides/first-steps` is "First steps", or with two parts "Guides first steps". */
function titleFromPath(key: string, parts: number): string {
  const words =
    key
      .split('/')
      .slice(-parts)
      .join(' ')
      .replace(/[-_\s]+/g, ' ')
      .trim() || 'Home';
  // A name from code, such as `useState`, keeps its case.
  return /^[a-z]+(?: |$)/.test(words) ? words.charAt(0).toUpperCase() + words.slice(1) : words;
}

function entriesOf(pages: readonly ListedPage[]): Entry[] {
  const namesakes = groupBy(pages, ({ path }) => titleFromPath(pageKey(path), 1));
  return pages.flatMap(({ path, title, headings = [] }): Entry[] => {
    const key = pageKey(path);
    const isShared = (namesakes.get(titleFromPath(key, 1))?.length ?? 0) > 1;
    const name = title || titleFromPath(key, isShared ? 2 : 1);
    const common = { domain: 'page', ...(BLOG.test(key) && { priority: 2 }) };
    const sections = [...groupBy(headings, ({ anchor }) => anchor)].map(
      ([anchor, [heading]]): Entry => ({
        ...common,
        name: heading?.title ?? anchor,
        uri: `${path}#${anchor}`,
        role: 'section',
        kind: 'section',
        specifics: { breadcrumbs: name },
      }),
    );
    return [{ ...common, name, uri: path, role: 'doc', kind: 'page' }, ...sections];
  });
}

/** These generators title a page `Page | Site`. */
async function siteName({ page }: Guide): Promise<string | undefined> {
  const title = /<title[^<>]*>([^<]{1,300})<\/title>/i.exec(page?.text() ?? '')?.[1];
  return title && (await loadHtmlText())(title).split(' | ').at(-1);
}

/** The inventory of the listed pages that are in the language and version that the location names. */
export async function guideInventory(guide: Guide, list: PageList, site: Site): Promise<Inventory> {
  const distinct = [...groupBy(list.pages, ({ path }) => pageKey(path))]
    .filter(([key]) => !LISTING.test(key))
    .map(([, same]) => same.find(({ title }) => title) ?? (same[0] as ListedPage));
  const variant = chooseVariant(distinct, guide.named);
  const isLocal = (await site.list?.(guide.folder)) !== undefined;
  const { pages, warnings } = isLocal
    ? await derive(site, `guide.pages ${guide.index?.url}`, () =>
        readLocalPages(variant.pages, guide.folder, site),
      )
    : { pages: variant.pages, warnings: [] };

  const depth = variant.folder.split('/').length - 1;
  const uriOf = (path: string): string => {
    const parts = path.split('/');
    // A variant's own front page may stand beside its folder, as `de.html`.
    return parts.length > depth ? asRelative(parts.slice(depth).join('/')) : `../${parts.at(-1)}`;
  };
  const uris = new Map(pages.map(({ path }) => [pageKey(path), uriOf(path)]));
  const { fullText } = list;
  return {
    base: new URL(asRelative(variant.folder), guide.folder).href,
    project: await siteName(guide),
    version: decodeLeniently(variant.folder).split('/').find(isVersionName),
    entries: entriesOf(pages.map((page) => ({ ...page, path: uriOf(page.path) }))),
    warnings: [...list.warnings, ...warnings],
    ...(fullText && { fullText: (later: Site) => fullText(later, (path) => uris.get(pageKey(path))) }),
  };
}
