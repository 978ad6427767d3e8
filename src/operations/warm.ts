import { mapConcurrently } from '../async/map-concurrently.js';
import type { Context } from '../lookup/context.js';
import type { OpenSite } from '../lookup/locator.js';
import { urlOf } from '../lookup/objects.js';
import { provenanceOf } from '../lookup/provenance.js';
import { isReadFromCode, openSupplement } from '../lookup/verify/supplement.js';
import { splitUri } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import { readPage } from '../sources/page-redirects.js';

export interface Warmed {
  location: string;
  objects: number;
  pages_stored: number;
  /** Listed, but not on the site or not allowed. Asking again will not bring them. */
  pages_skipped: number;
  /** The site failed on these. Warming again fetches only what is still lacking. */
  pages_failed: number;
  warnings: string[];
  /** The package's second location: its code beside its site, or its site beside its code. */
  supplement?: Warmed;
}

/** Fewer than a query may use, since nobody is waiting for any one page. */
const PAGES_AT_ONCE = 4;
const FAILURES_IN_A_ROW_MAX = 10;
const WARNINGS_MAX = 10;

type OnProgress = (done: number, total: number) => void;

/** Reads a site through a warming context, so that all that it takes to answer offline is stored. */
export async function warmSite(
  context: Context,
  location: string,
  withPages: boolean,
  onProgress: OnProgress = () => {},
): Promise<Warmed> {
  const site = await context.locator.open(location);
  const warmed = await warmOpenSite(context, site, withPages, onProgress);
  const second = await openSupplement(site, warmed.warnings);
  if (!second) return warmed;
  const supplement = await warmOpenSite(context, second, withPages, onProgress);
  supplement.warnings = supplement.warnings.filter((warning) => !warmed.warnings.includes(warning));
  return { ...warmed, supplement };
}

async function warmOpenSite(
  { locator, reader }: Context,
  site: OpenSite,
  withPages: boolean,
  onProgress: OnProgress,
): Promise<Warmed> {
  // An id names the site by its canonical location, the way to which may differ from the one just taken.
  await locator.open(site.location).catch(() => {});
  const { catalog, requestAccess } = site;
  const { warnings } = provenanceOf([site]);
  const warmed: Warmed = {
    location: site.location,
    objects: (await catalog.listing()).length,
    pages_stored: 0,
    pages_skipped: 0,
    pages_failed: 0,
    warnings,
  };
  if (site.location.startsWith('file:')) {
    // That a package is installed is nothing to warn of.
    if (!site.resolution) warnings.push('A local folder is read in place, so nothing was stored.');
    return warmed;
  }
  // Read now, so that a short name has the same answer offline as online.
  await (await catalog.names()).use().catch((error: unknown) => {
    if (!(error instanceof DocvoreError)) throw error;
    warnings.push(error.message);
  });
  // A package's code has no pages: all of its text came with the download.
  if (!withPages || isReadFromCode(site)) return warmed;

  const warn = (error: unknown): DocvoreError => {
    if (!(error instanceof DocvoreError) || error.type === 'request_invalid') throw error;
    if (warnings.length < WARNINGS_MAX) warnings.push(error.message);
    return error;
  };
  await catalog.readFullText().catch(warn);
  const urls = new Set(
    catalog.inventories.flatMap(({ base, entries }) =>
      [...new Set(entries.map(({ uri }) => splitUri(uri).path))].map((path) => urlOf(path, base)),
    ),
  );
  const request = { access: requestAccess.within(site.location), limit: 'pageBytesMax' } as const;
  let failuresInARow = 0;
  const outcomeOf = async (url: string): Promise<'pages_stored' | 'pages_skipped' | 'pages_failed'> => {
    // A site that has gone down is not asked for thousands of pages more.
    if (failuresInARow >= FAILURES_IN_A_ROW_MAX) return 'pages_failed';
    try {
      const { resource } = await readPage(reader, url, request);
      failuresInARow = 0;
      return resource ? 'pages_stored' : 'pages_skipped';
    } catch (error) {
      if (warn(error).type !== 'inventory_inaccessible') return 'pages_skipped';
      failuresInARow++;
      return 'pages_failed';
    }
  };
  await mapConcurrently([...urls], PAGES_AT_ONCE, async (url) => {
    const outcome = await outcomeOf(url);
    warmed[outcome]++;
    onProgress(warmed.pages_stored + warmed.pages_skipped + warmed.pages_failed, urls.size);
  });
  return warmed;
}
