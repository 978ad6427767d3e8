import { DocvoreError, type Resource, type Site } from '../../../src/plugins/api.js';
import { mapConcurrently } from '../map-concurrently.js';
import type { ListedPage, PageList } from './generator.js';
import { attributeOf, loadHtmlText } from './markup.js';
import { spellingsOf } from './paths.js';

const PAGES_AT_ONCE = 8;
const DEPTH_MAX = 12;
const HEADING = /(<h([1-6])(?:\s[^<>]*)?>)(.{0,3000}?)<\/h\2>/gs;
const AROUND_TEXT = /<(script|style|nav|footer|template)[\s>].*?<\/\1>/gs;
/** A permalink has no words of its own, and a badge is no part of the title. */
const NOT_TITLE =
  /<a\s[^<>]*>(?:[\s#¶§\u200b]|&[#\w]+;)*<\/a>|<span class="VPBadge.*?<\/span>|<svg.*?<\/svg>/gs;

function outlineOf(source: string, htmlText: (html: string) => string): Omit<ListedPage, 'path'> {
  const start = Math.max(0, source.search(/<main[\s>]/));
  const end = source.indexOf('</main>', start);
  const content = source.slice(start, end < 0 ? undefined : end).replace(AROUND_TEXT, '');
  const all = [...content.matchAll(HEADING)].map(([, tag = '', rank, inner = '']) => ({
    rank,
    anchor: /\bsr-only\b/.test(tag) ? '' : (attributeOf(tag, 'id') ?? ''),
    title: htmlText(inner.replace(NOT_TITLE, '')),
  }));
  const top = all.find(({ rank }) => rank === '1');
  const headings = all.filter((heading) => heading !== top && heading.anchor && heading.title);
  return { title: top?.title, headings: headings.map(({ anchor, title }) => ({ anchor, title })) };
}

async function findPage(folder: string, path: string, site: Site): Promise<[string, Resource] | undefined> {
  for (const spelt of spellingsOf(path)) {
    const file = await site.read(folder + spelt).catch((error: unknown) => {
      if (!(error instanceof DocvoreError)) throw error;
    });
    if (file) return [spelt && !spelt.endsWith('/') && file.url.endsWith('/') ? `${spelt}/` : spelt, file];
  }
  return undefined;
}

/** On disk a page costs no request, so each is opened for its file's real name, its title and its headings. */
export async function readLocalPages(
  listed: readonly ListedPage[],
  folder: string,
  site: Site,
): Promise<Pick<PageList, 'pages' | 'warnings'>> {
  const htmlText = await loadHtmlText();
  const dead: string[] = [];
  const pages = await mapConcurrently(listed, PAGES_AT_ONCE, async (page): Promise<ListedPage[]> => {
    const [path, file] = (await findPage(folder, page.path, site)) ?? [];
    if (path === undefined || !file) {
      dead.push(page.path);
      return [];
    }
    const { title, headings } = outlineOf(file.text(), htmlText);
    await site.pause();
    return [{ path, title: title || page.title, headings }];
  });
  const warning = `${dead.length} listed page(s) are not in ${folder}, such as ${dead.sort()[0] || 'index.html'}.`;
  return { pages: pages.flat(), warnings: dead.length > 0 ? [warning] : [] };
}

/** The HTML files in a local folder and those below it. */
export async function pagesOnDisk(folder: string, site: Site, path = ''): Promise<ListedPage[]> {
  const pages: ListedPage[] = [];
  // A symbolic link can make the folders endless.
  const names = path.split('/').length > DEPTH_MAX ? [] : ((await site.list?.(folder + path)) ?? []);
  for (const name of names.filter((it) => !/^(?:\.|node_modules\/)/.test(it))) {
    const own = path + name.split('/').map(encodeURIComponent).join('/');
    if (name.endsWith('/')) pages.push(...(await pagesOnDisk(folder, site, own)));
    else if (name.endsWith('.html')) pages.push({ path: name === 'index.html' ? path : own });
  }
  return pages;
}
