import { findChanges } from '../lookup/changed-signatures.js';
import { compareCatalogs } from '../lookup/compare.js';
import { type Accept, acceptOf } from '../lookup/filters.js';
import type { OpenSite } from '../lookup/locator.js';
import { objectOf } from '../lookup/objects.js';
import type { Pair } from '../lookup/overloads.js';
import { provenanceOf } from '../lookup/provenance.js';
import { type DiffAnswer, diffAnswer, type InventoryObject } from '../model/answers.js';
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

async function objectAt({ catalog }: OpenSite, position: number, reason: string): Promise<InventoryObject> {
  return objectOf({ ...catalog.itemAt(position, await catalog.names()), score: 1, reasons: [reason] });
}

export const diffInventories = defineOperation({
  name: 'diff_inventories',
  route: '/v1/diff',
  command: 'diff',
  description: 'The API objects added, removed, moved and changed between two versions or sites.',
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
    const comparison = await compareCatalogs(from.catalog, to.catalog, accept);
    const { added, removed, moved, kept, replaced } = comparison;
    const { changes, warnings } = await findChanges(from.catalog, to.catalog, comparison);
    const end = request.offset + request.results_max;
    const pageOf = <Item>(items: readonly Item[]): Item[] => items.slice(request.offset, end);
    const pairOf = async (pair: Pair, reason: string): Promise<DiffAnswer['moved'][number]> => ({
      from: await objectAt(from, pair.from, reason),
      to: await objectAt(to, pair.to, reason),
    });
    return {
      from: from.location,
      to: to.location,
      added: await Promise.all(pageOf(added).map((position) => objectAt(to, position, 'added'))),
      removed: await Promise.all(pageOf(removed).map((position) => objectAt(from, position, 'removed'))),
      moved: await Promise.all(pageOf(moved).map((move) => pairOf(move, 'moved'))),
      changed: await Promise.all(
        pageOf(changes).map(async (change) => ({
          ...(await pairOf(change, 'changed')),
          signature_from: change.before,
          signature_to: change.after,
        })),
      ),
      totals: {
        added: added.length,
        removed: removed.length,
        moved: moved.length,
        changed: changes.length,
        unchanged: kept.length + replaced.length - changes.length,
      },
      results_truncated: Math.max(added.length, removed.length, moved.length, changes.length) > end,
      ...provenanceOf([from, to], [...cautionsAbout(from, to, accept), ...warnings]),
    };
  },
  markdown: diffView,
  hasResults: ({ totals }) => totals.added + totals.removed + totals.moved + (totals.changed ?? 0) > 0,
});
