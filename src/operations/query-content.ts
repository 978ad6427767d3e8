import type * as z from 'zod';
import { type ContentAddress, readContentId } from '../content/content-id.js';
import { readCursor } from '../content/cursor.js';
import { documentsOf } from '../content/documents.js';
import type { Context } from '../lookup/context.js';
import { itemAtAddress, itemAtPlace, uriNamedBy } from '../lookup/find-by-place.js';
import type { OpenSite } from '../lookup/locator.js';
import { frameOf, openSites, type SearchOutcome, searchSites } from '../lookup/search-sites.js';
import { contentAnswer } from '../model/answers.js';
import { DocvoreError } from '../model/errors.js';
import { contentRequest } from '../model/requests.js';
import type { Item } from '../sites/catalog.js';
import { contentView } from '../views/search-views.js';
import { defineOperation } from './operation.js';

type Request = z.output<typeof contentRequest>;

const BROWSING_LINES = 5;

const missing = (what: string): DocvoreError =>
  new DocvoreError('request_invalid', `The parameter "${what}" is missing.`, {
    suggestion:
      'Give a location and a term, or a content_id alone, or the URL of a page and anchor as the location.',
  });

function outcomeOf(site: OpenSite, item: Item, reason: string): SearchOutcome {
  const hits = [{ ...item, site, score: 1, reasons: [reason] }];
  return { sites: [site], hits, total: 1, suggestions: [], searched: [], warnings: [] };
}

async function findById(
  context: Context,
  id: string,
  { location, processor }: Request,
): Promise<SearchOutcome> {
  const { locator } = context;
  const address = readContentId(id);
  const mismatch = (): DocvoreError =>
    new DocvoreError(
      'content_id_location_mismatch',
      `The content_id belongs to ${address.location}, not to the location given.`,
    );
  if (location === undefined)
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
    (address.uriHash === undefined
      ? siteAt((await locator.open(address.location, processor)).location)
      : undefined);
  if (!site) throw mismatch();
  return findAtAddress(context, site, address);
}

/** An id from a search that named its processor may be of an inventory that detection passes over. */
async function findAtAddress(
  context: Context,
  site: OpenSite,
  address: ContentAddress,
): Promise<SearchOutcome> {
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

async function findByUrl({ locator }: Context, { location, processor }: Request): Promise<SearchOutcome> {
  if (typeof location !== 'string') throw missing('term');
  const site = await locator.open(location, processor);
  const uri = uriNamedBy(site);
  if (uri === undefined) throw missing('term');
  return outcomeOf(site, await itemAtPlace(site, uri, site.catalog.primary), 'its address');
}

export const queryContent = defineOperation({
  name: 'query_content',
  route: '/v1/content',
  command: 'show',
  description:
    'Read documentation as Markdown. With a content_id from a search: that entry whole. With location and term (a name or a question): the start of the best matches. If a text is cut, pass its cursor to go on.',
  request: contentRequest,
  answer: contentAnswer,
  async run(context, request) {
    const start = performance.now();
    const { location, term } = request;
    const cursor = request.cursor ? readCursor(request.cursor) : undefined;
    const id = cursor?.contentId ?? request.content_id;
    const isBrowsing = id === undefined && term !== undefined;
    let outcome: SearchOutcome;
    if (id !== undefined) outcome = await findById(context, id, request);
    else if (location === undefined) throw missing('location');
    else if (term === undefined) outcome = await findByUrl(context, request);
    else outcome = await searchSites(context, { ...request, location, term });

    const linesMax = request.lines_max ?? (isBrowsing ? BROWSING_LINES : undefined);
    return {
      location: outcome.sites[0]?.location ?? '',
      query: isBrowsing ? term : (outcome.hits[0]?.entry.name ?? ''),
      documents: await documentsOf(context, outcome.hits, { linesMax, charsMax: request.chars_max, cursor }),
      ...frameOf(outcome, isBrowsing ? request : { ...request, offset: 0 }, start),
    };
  },
  markdown: contentView,
  hasResults: ({ documents }) => documents.length > 0,
});
