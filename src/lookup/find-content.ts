import type * as z from 'zod';
import { type ContentAddress, readContentId } from '../content/content-id.js';
import { DocvoreError } from '../model/errors.js';
import type { contentRequest } from '../model/requests.js';
import type { Item } from '../sites/catalog.js';
import type { Context } from './context.js';
import { itemAtAddress, itemAtPlace, uriNamedBy } from './find-by-place.js';
import type { OpenSite } from './locator.js';
import { projectFolderIn } from './project/project.js';
import { searchLocations } from './search-locations.js';
import { openSites, type SearchOutcome } from './search-sites.js';

type Request = z.output<typeof contentRequest>;

export type Found = SearchOutcome & { location: string };

const missing = (what: string): DocvoreError =>
  new DocvoreError('request_invalid', `The parameter "${what}" is missing.`, {
    suggestion:
      'Give a location and a term, or a content_id alone, or the URL of a page and anchor as the location.',
  });

function outcomeOf(site: OpenSite, item: Item, reason: string): Found {
  const hits = [{ ...item, site, score: 1, reasons: [reason] }];
  return {
    location: site.location,
    sites: [site],
    hits,
    total: 1,
    suggestions: [],
    searched: [],
    warnings: [],
  };
}

async function findById(context: Context, id: string, { location, processor }: Request): Promise<Found> {
  const { locator } = context;
  const address = readContentId(id);
  const mismatch = (): DocvoreError =>
    new DocvoreError(
      'content_id_location_mismatch',
      `The content_id belongs to ${address.location}, not to the location given.`,
    );
  if (location === undefined || [location].flat().some((it) => projectFolderIn(context, it) !== undefined))
    return findAtAddress(context, await locator.open(address.location, processor), address);
  const { sites } = await openSites(locator, location, processor).catch(async (error: unknown) => {
    // If the id's own site opens where the given one does not, they are two sites.
    await locator.open(address.location, processor).catch(() => Promise.reject(error));
    throw mismatch();
  });
  const siteAt = (base: string): OpenSite | undefined =>
    sites.find(({ catalog }) => catalog.inventories.some((it) => it.base === base));
  // The location in a plain `location:name` id is as someone typed it, not canonical.
  const site =
    siteAt(address.location) ??
    (await supplementAt(sites, address.location)) ??
    (address.uriHash === undefined
      ? siteAt((await locator.open(address.location, processor)).location)
      : undefined);
  if (!site) throw mismatch();
  return findAtAddress(context, site, address);
}

/** A search of a package may have given an id from its second location, such as its code. */
async function supplementAt(sites: readonly OpenSite[], base: string): Promise<OpenSite | undefined> {
  const seconds = await Promise.all(sites.map((site) => site.supplement?.().catch(() => undefined)));
  return seconds.find((second) => second?.location === base);
}

/** An id from a search that named its processor may be of an inventory that detection passes over. */
async function findAtAddress(context: Context, site: OpenSite, address: ContentAddress): Promise<Found> {
  try {
    return outcomeOf(site, await itemAtAddress(site, address), 'content id');
  } catch (error) {
    const detections = await context.detector.askAll(site, site.requestAccess);
    const passedOver = detections.filter(
      ({ confidence, processor_name }) =>
        confidence > 0 && !site.catalog.inventories.some((it) => it.processorName === processor_name),
    );
    for (const { processor_name } of passedOver) {
      const outcome = await context.locator
        .open(address.location, processor_name)
        .then((other) => itemAtAddress(other, address).then((item) => outcomeOf(other, item, 'content id')))
        .catch(() => undefined);
      if (outcome) return outcome;
    }
    throw error;
  }
}

async function findByUrl({ locator }: Context, { location, processor }: Request): Promise<Found> {
  if (typeof location !== 'string') throw missing('term');
  const site = await locator.open(location, processor);
  const uri = uriNamedBy(site);
  if (uri === undefined) throw missing('term');
  return outcomeOf(site, await itemAtPlace(site, uri, site.catalog.primary), 'its address');
}

/** The objects that a request for content means: by its id, else by its term, else by its location's anchor. */
export async function findContent(
  context: Context,
  request: Request,
  id: string | undefined,
): Promise<Found> {
  const { location, term } = request;
  if (id !== undefined) return findById(context, id, request);
  if (location === undefined) throw missing('location');
  return term === undefined
    ? findByUrl(context, request)
    : searchLocations(context, { ...request, location, term });
}
