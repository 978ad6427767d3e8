import { loadPlainText } from '../../../src/plugins/api.js';

// Reads single tags from a page's source. Detection and listing look at too many pages to parse them.

/** An attribute's value in an opening tag, quoted or not. */
export function attributeOf(tag: string, name: string): string | undefined {
  const found = new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(tag);
  return found?.slice(1).join('').replaceAll('&amp;', '&');
}

/** The target of the page's `<link>` with this `rel`. */
export function linkOf(source: string, rel: string): string | undefined {
  const link = source.match(/<link\s[^<>]*>/gi)?.find((tag) => attributeOf(tag, 'rel') === rel);
  return link && attributeOf(link, 'href');
}

/** Gives the function that makes one line of plain text from a piece of HTML. */
export async function loadHtmlText(): Promise<(html: string) => string> {
  const plainText = await loadPlainText();
  // The closing tag tells `plainText` that this is HTML.
  return (html) =>
    plainText(`${html.replace(/<!--[^<>]*-->/g, '')}</p>`)
      .replaceAll('\u200b', '')
      .trim();
}
