import { placeOf } from '../../../src/model/entry.js';
import { DocvoreError, type Entry, type Resource, type Site, splitUri } from '../../../src/plugins/api.js';
import { forEachInSteps } from '../steps.js';

/** How many of a site's pages are read to learn what it uses. They are read once, for its first tie. */
export const SAMPLE_PAGES = 12;
/** Only the start of a huge page is looked at. */
const CHARACTERS_MAX = 1_000_000;
/** Asking again would give the same error, so going on without the page still gives everyone the same answer. */
const LASTING_ERRORS = new Set(['location_forbidden', 'robots_disallowed', 'limit_exceeded']);

const LINK = /\shref=["']?([^"'\s>#][^"'\s>]*)/g;
const QUALIFIED_NAME = /\b(\w{1,80})(?:\.|::)(?=(\w+))/g;

export interface SampledPage {
  url: string;
  html: string;
}

/** The last two segments of a name, which is how examples write it: `json.dumps`, `HashMap::new`. */
const shortNameOf = (name: string): string => name.split(/\.|::/).slice(-2).join('.');

function add(counts: Map<string, number>, key: string, amount = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/** Reads those of the pages that the site has. Throws if one fails for now, rather than judge by fewer. */
export async function readSample(site: Site, paths: readonly string[]): Promise<SampledPage[]> {
  const read = (path: string): Promise<Resource | undefined> =>
    site.find(path).catch((error: unknown) => {
      if (error instanceof DocvoreError && LASTING_ERRORS.has(error.type)) return undefined;
      throw error;
    });
  const pages = await Promise.all(paths.map(read));
  return pages.flatMap((page) => (page ? { url: page.url, html: page.text().slice(0, CHARACTERS_MAX) } : []));
}

/** How often a page links to each place on the site's other pages. */
export function countLinks({ url, html }: SampledPage, root: string): Map<string, number> {
  const hrefs = new Map<string, number>();
  for (const [, href = ''] of html.matchAll(LINK)) add(hrefs, href);
  const places = new Map<string, number>();
  for (const [href, count] of hrefs) {
    const target = URL.parse(href, url)?.href;
    if (target?.startsWith(root)) add(places, placeOf(target.slice(root.length)), count);
  }
  return places;
}

function countNames({ html }: SampledPage): Map<string, number> {
  const names = new Map<string, number>();
  for (const [, owner, member] of html.replace(/<[^<>]*>/g, '').matchAll(QUALIFIED_NAME))
    add(names, `${owner}.${member}`);
  return names;
}

/**
 * How often the pages link to each API object or write its name. An object's own page does not count. A page's
 * count enters by its square root, so that many pages that use an object outweigh one that dwells on it.
 */
export async function countMentions(
  pages: readonly SampledPage[],
  entries: readonly Entry[],
  site: Site,
  ownPageOf: (entry: Entry) => string = ({ uri }) => uri,
): Promise<Map<string, number>> {
  const counted: { place: string; links: Map<string, number>; names: Map<string, number> }[] = [];
  for (const page of pages) {
    const place = placeOf(page.url.slice(site.root.length));
    counted.push({ place, links: countLinks(page, site.root), names: countNames(page) });
    await site.pause();
  }
  const mentions = new Map<string, number>();
  await forEachInSteps(entries, site, (entry) => {
    const { kind, name, uri } = entry;
    if (kind !== 'api') return;
    const [place, shortName] = [placeOf(uri), shortNameOf(name)];
    const ownPage = splitUri(placeOf(ownPageOf(entry))).path;
    let sum = 0;
    for (const page of counted) {
      if (page.place !== ownPage)
        sum += Math.sqrt(Math.max(page.links.get(place) ?? 0, page.names.get(shortName) ?? 0));
    }
    if (sum > (mentions.get(name) ?? 0)) mentions.set(name, sum);
  });
  return mentions;
}
