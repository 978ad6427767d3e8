import type { Passage } from '../../../model/full-text.js';

const MAIN_START = /<main[\s>]|role=["']?main\b|<article[\s>]/;
const NO_TEXT = /<(script|style|nav|footer|svg)[\s>].*?<\/\1>/gs;
/** An opening tag with an anchor. */
const ANCHORED = /<([a-z][a-z\d]*)\s(?:[^<>]{0,300}?\s)?(?:id|name)=(?:"([^"<>]*)"|'([^'<>]*)'|([^\s<>]+))/g;
const OPENS_SECTION = /^(?:section|h[1-6]|dt)$/;
const HEADING = /<(h[1-6]|dt)[\s>].{0,5000}?<\/\1>/s;
/** Prose starts at one of these, after an entry's heading and signature. */
const PROSE_START = /<p[\s>]|<dd[\s>]|class=["']?(?:doc)?block\b/;

/**
 * Cuts a page's HTML into rough passages, without parsing it, at the anchors that its inventory lists and at
 * its sections. That is quick enough for every page of a site, and good enough to choose pages to parse.
 */
export function skim(
  page: string,
  html: string,
  isListed: (anchor: string) => boolean,
  plainText: (html: string) => string,
): Passage[] {
  const content = html
    .slice(Math.max(0, html.lastIndexOf('<', html.search(MAIN_START))))
    .replace(NO_TEXT, ' ');
  const cuts = [{ anchor: '', index: 0 }];
  for (const { 1: tag = '', 2: quoted, 3: single, 4: bare = '', index } of content.matchAll(ANCHORED)) {
    const anchor = quoted ?? single ?? bare;
    if (anchor && (OPENS_SECTION.test(tag) || isListed(anchor))) cuts.push({ anchor, index });
  }
  // The closing tag tells `plainText` that this is HTML.
  const textOf = (part: string): string => (part ? plainText(`${part}</p>`) : '');
  return cuts.flatMap(({ anchor, index }, at) => {
    const part = content.slice(index, cuts[at + 1]?.index);
    const proseStart = Math.max(0, part.lastIndexOf('<', part.search(PROSE_START)));
    const head = part.slice(0, proseStart);
    const heading = HEADING.exec(head);
    const title = heading && heading[1] !== 'dt' ? textOf(heading[0]) : '';
    const text = textOf(part.slice(proseStart));
    const signature = textOf(title ? head.replace(HEADING, ' ') : head);
    return text ? { uri: anchor ? `${page}#${anchor}` : page, title, text, signature } : [];
  });
}
