import type { Cheerio } from 'cheerio/slim';

/** Each node of a selection, as a selection of its own. */
export function eachOf<Node>(nodes: Cheerio<Node>): Cheerio<Node>[] {
  return Array.from({ length: nodes.length }, (_, index) => nodes.eq(index));
}
