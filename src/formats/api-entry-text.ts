const LISTING_START = /(?:^|\s)Source code in <code>[^<>]{1,300}<\/code>\s{0,40}<pre>/;
const BACKLINKS_START = /(?:^|\s)(?:Referenced|Returned|Subclassed|Used) by:\s{1,40}<ul>/;
const BLOCK_END = '</pre>';

/**
 * Takes apart the HTML that a search index holds for a generated API entry. Its source listing and its
 * backlinks are left out: they repeat the entry's own words, and add those of its neighbours.
 */
export function splitApiEntry(html: string): { prose: string; signature: string } {
  let text = html;
  const listing = text.search(LISTING_START);
  const listingEnd = listing < 0 ? -1 : text.indexOf(BLOCK_END, listing);
  if (listingEnd >= 0) text = text.slice(0, listing) + text.slice(listingEnd + BLOCK_END.length);
  const backlinks = text.search(BACKLINKS_START);
  if (backlinks >= 0) text = text.slice(0, backlinks);
  const blocks = /^(?:\s*<pre>(?:<code>)?[^<]*(?:<\/code>)?<\/pre>){1,50}/.exec(text)?.[0] ?? '';
  return { prose: text.slice(blocks.length), signature: blocks };
}
