import { createHash } from 'node:crypto';
import { mapConcurrently } from '../async/map-concurrently.js';
import { loadPlainText } from '../formats/html-text.js';
import { placeOf } from '../model/entry.js';
import { attempt, DocvoreError } from '../model/errors.js';
import type { Passage } from '../model/full-text.js';
import { skim } from '../search/text/index/skim.js';
import type { LoadedInventory } from '../sites/catalog.js';
import { type FileStamp, stampOf } from '../sites/file-stamp.js';
import type { Access } from '../sources/access.js';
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

/** A smaller site is skimmed as quickly as it is loaded. */
const STORED_PAGES_MIN = 30;

const accessTo = ({ requestAccess }: OpenSite, { base }: LoadedInventory): Access =>
  requestAccess.within(new URL('.', base).href);

/** A page from the disk or the cache. Nothing is asked of the site. */
function readAtHand(
  { reader }: Context,
  site: OpenSite,
  inventory: LoadedInventory,
  page: string,
): Promise<ReadResult | DocvoreError> {
  const access = accessTo(site, inventory);
  return attempt(
    readPage(reader, urlOf(page, inventory.base), { access, limit: 'pageBytesMax', storedOnly: true }),
  );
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

export interface SkimmedSite {
  passages: Passage[];
  /** Whether no local page has been rebuilt since. A cached page only grows old, which is no reason to skim again. */
  isCurrent(): boolean;
}

/** Rough passages of every page of a site that is at hand. A local site's are kept on disk until a page changes. */
export async function skimSite(
  context: Context,
  site: OpenSite,
  inventory: LoadedInventory,
  pages: readonly string[],
): Promise<SkimmedSite> {
  const isLocal = inventory.base.startsWith('file:');
  const derived = isLocal && pages.length >= STORED_PAGES_MIN ? context.derived : undefined;
  const key = `skimmed ${inventory.base} ${createHash('sha256').update(pages.join('\n')).digest('base64url')}`;
  const stored = await derived?.load(key, () => accessTo(site, inventory), undefined);
  if (stored) return { passages: JSON.parse(String(stored.parts[0])), isCurrent: areCurrent(stored.stamps) };

  const stamps: FileStamp[] = [];
  const passages = await skimPages(
    context,
    site,
    inventory,
    pages,
    (read) => isLocal && stamps.push(stampOf(read.url, read)),
  );
  // A page that could not be read may be readable next time, so a result that lacks one is not stored.
  if (stamps.length === pages.length)
    await derived?.save(key, { stamps, listings: [] }, [Buffer.from(JSON.stringify(passages))]);
  return { passages, isCurrent: areCurrent(stamps) };
}

/** A function of its own, so that the closure does not keep the skimmed pages alive. */
const areCurrent = (stamps: readonly FileStamp[]) => (): boolean =>
  stamps.every(({ isCurrent }) => isCurrent());

/** Throws if too many pages turn out not to be at hand. */
async function skimPages(
  context: Context,
  site: OpenSite,
  inventory: LoadedInventory,
  pages: readonly string[],
  onRead: (read: ReadResult) => void,
): Promise<Passage[]> {
  const [plainText, places] = await Promise.all([loadPlainText(), site.catalog.places()]);
  let missing = 0;
  const skimmed = await mapConcurrently(pages, PAGES_AT_ONCE, async (page) => {
    const read = await readAtHand(context, site, inventory, page);
    if (read instanceof DocvoreError) {
      if (++missing > pages.length * MISSING_SHARE_MAX) throw read;
      return [];
    }
    onRead(read);
    const { resource } = read;
    if (!resource) return [];
    if (!resource.isHtml) return [{ uri: page, title: '', text: resource.text() }];
    return skim(page, resource.text(), (anchor) => places.has(placeOf(`${page}#${anchor}`)), plainText);
  });
  // Generators repeat inherited members on page after page. Only a copy that the inventory lists is kept twice.
  const seen = new Set<string>();
  return skimmed
    .flat()
    .filter(({ uri, text }) => places.has(placeOf(uri)) || (!seen.has(text) && seen.add(text)));
}
