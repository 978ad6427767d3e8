import { compareCatalogs } from '../lookup/compare.js';
import { type Accept, acceptOf } from '../lookup/filters.js';
import { listHits } from '../lookup/find-by-name.js';
import type { OpenSite } from '../lookup/locator.js';
import { objectOf } from '../lookup/objects.js';
import { provenanceOf } from '../lookup/provenance.js';
import { diffAnswer, type InventoryObject } from '../model/answers.js';
import { diffRequest } from '../model/requests.js';
import { diffView } from '../views/package-views.js';
import { defineOperation } from './operation.js';

function cautionsAbout(from: OpenSite, to: OpenSite, accept: Accept): string[] {
  const cautions = [from, to]
    .filter(({ catalog }) => !catalog.entries.some(accept))
    .map(
      ({ location }) =>
        `${location} has no API object that passes the filters. Pages and labels are compared only if a role names them.`,
    );
  return from.location === to.location
    ? [`Both sides are the same site, ${to.location}`, ...cautions]
    : cautions;
}

export const diffInventories = defineOperation({
  name: 'diff_inventories',
  route: '/v1/diff',
  command: 'diff',
  description: 'The API objects added, removed and moved between two versions or sites.',
  request: diffRequest,
  answer: diffAnswer,
  async run({ locator }, request) {
    const [from, to] = await Promise.all([locator.open(request.from), locator.open(request.to)]);
    const filter = acceptOf(request);
    // Labels and pages come only when a role asks for them, or the domain that has nothing else.
    const accept: Accept = (entry) =>
      (filter?.(entry) ?? true) &&
      (entry.kind === 'api' ||
        !!request.role?.length ||
        (!!request.domain?.length && entry.domain === 'page'));
    const { added, removed, moved, unchanged } = await compareCatalogs(from.catalog, to.catalog, accept);
    const end = request.offset + request.results_max;
    const objectsAt = async (
      site: OpenSite,
      positions: number[],
      reason: string,
    ): Promise<InventoryObject[]> =>
      (await listHits(site, positions.slice(request.offset, end), reason)).map(objectOf);
    const departures = await objectsAt(
      from,
      moved.map((move) => move.from),
      'moved',
    );
    const arrivals = await objectsAt(
      to,
      moved.map((move) => move.to),
      'moved',
    );
    return {
      from: from.location,
      to: to.location,
      added: await objectsAt(to, added, 'added'),
      removed: await objectsAt(from, removed, 'removed'),
      moved: departures.map((object, position) => ({
        from: object,
        to: arrivals[position] as InventoryObject,
      })),
      totals: { added: added.length, removed: removed.length, moved: moved.length, unchanged },
      results_truncated: Math.max(added.length, removed.length, moved.length) > end,
      ...provenanceOf([from, to], cautionsAbout(from, to, accept)),
    };
  },
  markdown: diffView,
  hasResults: ({ totals }) => totals.added + totals.removed + totals.moved > 0,
});
