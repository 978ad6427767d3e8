import { loadPlainText, type Site } from '../../src/plugins/api.js';

const CHAPTER_LIST = /<ol class="?chapter\b/;
const LINK = /<a\s[^<>]{0,500}?\bhref=(?:"([^"<>]{1,2000})"|([^\s"<>]{1,2000}))[^<>]{0,500}>/;
const NUMBER = /<strong\b[^<>]{0,100}>[\d.]{1,50}<\/strong>/;

/**
 * The chapters in the sidebar as `{location, title}`, for a book without a search index. Since mdBook 0.4.41
 * the sidebar is a page of its own; before that it was in every page, with links relative to that page.
 */
export async function readChapters(
  site: Site,
  base: string,
  frontPage: string,
): Promise<{ url: string; chapters: unknown[] } | undefined> {
  const file = CHAPTER_LIST.test(frontPage) ? undefined : await site.find(`${base}toc.html`);
  const source = file?.text() ?? frontPage;
  const start = source.search(CHAPTER_LIST);
  if (start < 0) return undefined;
  const end = source.indexOf('</nav>', start);
  const plainText = await loadPlainText();
  const chapters: unknown[] = [];
  for (const item of source
    .slice(start, end < 0 ? undefined : end)
    .split('</a>')
    .slice(0, -1)) {
    await site.pause();
    const link = LINK.exec(item);
    const href = plainText(link?.[1] ?? link?.[2] ?? '');
    if (!link || /^(?:[a-z]+:|\/\/|#)/i.test(href)) continue;
    const title = item.slice(link.index + link[0].length).replace(NUMBER, '');
    chapters.push({ location: href.replace(/^(?:\.\.\/)+/, ''), title });
  }
  return { url: file?.url ?? base, chapters };
}
