import { Parser } from 'htmlparser2';

const HEAD_LENGTH_MAX = 65_536;

/** What a page's links resolve against: the first `<base href>` of its head, or else its own URL. */
export function baseOf(source: string, pageUrl: string): string {
  const [head = ''] = source.slice(0, HEAD_LENGTH_MAX).split(/<body/i, 1);
  if (!/<base\s/i.test(head)) return pageUrl;
  let href: string | undefined;
  new Parser({
    onopentag(name, attributes) {
      if (name === 'base') href ??= attributes.href;
    },
  }).end(head);
  const base = URL.parse(href ?? '', pageUrl);
  return base && (/^https?:$/.test(base.protocol) || pageUrl.startsWith(base.protocol)) ? base.href : pageUrl;
}
