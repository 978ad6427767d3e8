import { decodeHTML } from 'entities/decode';

/**
 * A copy of a piece of a long text. V8 keeps a slice as a view of the whole, so a name that was cut from a
 * page would keep the page in memory.
 */
export const detach = (piece: string): string => Buffer.from(piece).toString();

const decode = (html: string): string => (html.includes('&') ? decodeHTML(html) : html);

/** The text of a piece of a generator's list page, on one line. For lists that are too long to parse. */
export const textOfHtml = (html: string): string =>
  decode(html.replace(/<[^<>]*>/g, ''))
    .replaceAll('\u200b', '')
    .replace(/\s+/g, ' ')
    .trim();

/** The value of an attribute in the source of a start tag. */
export function attributeOf(tag: string, name: string): string | undefined {
  for (const [, found, ...values] of tag.matchAll(/\s([\w-]{1,20})=(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g)) {
    if (found?.toLowerCase() === name) return decode(values.join(''));
  }
  return undefined;
}

export interface Link {
  href: string;
  /** The start tag's source. */
  tag: string;
  text: string;
}

/** The links in a piece of HTML, in order. */
export function* linksIn(html: string): Generator<Link> {
  for (const [, tag = '', inner = ''] of html.matchAll(/(<a\s[^<>]*>)((?:[^<]|<(?!\/?a[\s>])){0,2000})/gi)) {
    const href = attributeOf(tag, 'href');
    if (href !== undefined) yield { href, tag, text: textOfHtml(inner) };
  }
}
