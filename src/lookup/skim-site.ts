import { mapConcurrently } from '../async/map-concurrently.js';
import { loadPlainText } from '../formats/html-text.js';
import { placeOf } from '../model/entry.js';
import { attempt, DocvoreError } from '../model/errors.js';
import type { Passage } from '../model/full-text.js';
import { skim } from '../search/text/index/skim.js';
import type { LoadedInventory } from '../sites/catalog.js';
import { readPage } from '../sources/page-redirects.js';
import type { ReadResult } from '../sources/read-result.js';
import type { Context } from './context.js';
import type { OpenSite } from './locator.js';
import { urlOf } from './objects.js';

const PAGES_AT_ONCE = 8;
const SAMPLE_SIZE = 20;
/** Warming leaves out what robots.txt or a size limit closes, so a few pages may be missing. */
const MISSING_SHARE_MAX = 0.05;
/** The text of all pages stays in memory, so a larger site is searched by its best pages only. */
const PAGES_MAX = 20_000;

/** A page from the disk or the cache. Nothing is asked of the site. */
function readAtHand(
  { reader }: Context,
  site: OpenSite,
  { base }: LoadedInventory,
  page: string,
): Promise<ReadResult | DocvoreError> {
  const access = site.requestAccess.within(new URL('.', base).href);
  return attempt(readPage(reader, urlOf(page, base), { access, limit: 'pageBytesMax', storedOnly: true }));
}

/** Whether a site is local or warmed, judged by pages from all over it. */
export async function isAtHand(
  context: Context,
  site: OpenSite,
  inventory: LoadedInventory,
  pages: readonly string[],
): Promise<boolean> {
  if (pages.length === 0 || pages.length > PAGES_MAX) return false;
  const size = Math.min(SAMPLE_SIZE, pages.length);
  let missing = 0;
  for (let at = 0; at < size; at++) {
    const page = pages[Math.floor((at * pages.length) / size)] as string;
    if ((await readAtHand(context, site, inventory, page)) instanceof DocvoreError) missing++;
    if (missing > size * MISSING_SHARE_MAX) return false;
  }
  return true;
}

/** Rough passages of every page of a site that is at hand. Throws if too many pages turn out not to be. */
export async function skimSite(
  context: Context,
  site: OpenSite,
  inventory: LoadedInventory,
  pages: readonly string[],
): Promise<{ passages: Passage[]; isCurrent(): boolean }> {
  const [plainText, places] = await Promise.all([loadPlainText(), site.catalog.places()]);
  const seen = new Set<string>();
  // A cached page only grows old, which is no reason to skim it again. A local one may be rebuilt.
  const localChecks: (() => boolean)[] = [];
  let missing = 0;
  const skimmed = await mapConcurrently(pages, PAGES_AT_ONCE, async (page) => {
    const read = await readAtHand(context, site, inventory, page);
    if (read instanceof DocvoreError && ++missing > pages.length * MISSING_SHARE_MAX) throw read;
    if (read instanceof DocvoreError) return [];
    const { resource, url, isCurrent } = read;
    if (url.startsWith('file:')) localChecks.push(isCurrent);
    if (!resource) return [];
    if (!resource.isHtml) return [{ uri: page, title: '', text: resource.text() }];
    return skim(page, resource.text(), (anchor) => places.has(placeOf(`${page}#${anchor}`)), plainText);
  });
  // Generators repeat inherited members on page after page. Only a copy that the inventory lists is kept twice.
  const passages = skimmed
    .flat()
    .filter(({ uri, text }) => places.has(placeOf(uri)) || (!seen.has(text) && seen.add(text)));
  return { passages, isCurrent: allOf(localChecks) };
}

/** A function of its own, so that the closure does not keep the skimmed pages alive. */
const allOf = (checks: readonly (() => boolean)[]) => (): boolean => checks.every((check) => check());
