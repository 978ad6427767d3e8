import { findChanges } from '../lookup/changed-signatures.js';
import { compareCatalogs, missingFrom } from '../lookup/compare.js';
import { type Accept, acceptOf } from '../lookup/filters.js';
import type { OpenSite } from '../lookup/locator.js';
import { objectOf } from '../lookup/objects.js';
import type { Pair } from '../lookup/overloads.js';
import { provenanceOf } from '../lookup/provenance.js';
import { codeOf, isReadFromCode } from '../lookup/verify/supplement.js';
import type { DiffAnswer, InventoryObject } from '../model/answers.js';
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

type Sides = readonly [OpenSite, OpenSite];

async function objectsOf(
  [from, to]: Sides,
  pair: Pair,
  reason: string,
): Promise<DiffAnswer['moved'][number]> {
  return { from: await objectAt(from, pair.from, reason), to: await objectAt(to, pair.to, reason) };
}

async function codeOfBoth(sides: Sides, warnings: string[]): Promise<Sides | undefined> {
  if (!sides.every((site) => isReadFromCode(site) || site.supplement)) return undefined;
  const [from, to] = await Promise.all(sides.map((site) => codeOf(site, warnings)));
  return from && to && [from, to];
}

export const diffInventories = defineOperation({
  name: 'diff_inventories',
  route: '/v1/diff',
  command: 'diff',
  description: 'The API objects added, removed, moved and changed between two versions or sites.',
  request: diffRequest,
  answer: (schemas) => schemas.diffAnswer,
  async run({ locator }, request) {
    const warnings: string[] = [];
    const opened = await Promise.all([locator.open(request.from), locator.open(request.to)]);
    const code = await codeOfBoth(opened, warnings);
    // A site and a package's code name objects differently, so code is compared only with code.
    const [from, to] = code && opened.some(isReadFromCode) ? code : opened;
    const filter = acceptOf(request);
    // Labels and pages come only when a role asks for them, or the domain that has nothing else.
    const accept: Accept = (entry) =>
      (filter?.(entry) ?? true) &&
      (entry.kind === 'api' ||
        !!request.role?.length ||
        (!!request.domain?.length && entry.domain === 'page'));
    const comparison = await compareCatalogs(from.catalog, to.catalog, accept);
    const { moved, kept, replaced } = comparison;
    const removed = await missingFrom(to.catalog, from.catalog, comparison.removed);
    const added = await missingFrom(from.catalog, to.catalog, comparison.added);
    const nowInherited = comparison.removed.length - removed.length;
    // Sites hold no signatures in their inventories, but the code of the same two releases does.
    const [old, now] = code ?? opened;
    const ofSignatures = old === from ? comparison : await compareCatalogs(old.catalog, now.catalog, accept);
    const changes = await findChanges(old.catalog, now.catalog, ofSignatures, warnings);
    const changedNames = new Set(changes.map((change) => now.catalog.entries[change.to]?.name));
    const keptButChanged =
      old === from
        ? changes.length
        : kept.filter((pair) => changedNames.has(to.catalog.entries[pair.to]?.name)).length;
    const end = request.offset + request.results_max;
    const pageOf = <Item>(items: readonly Item[]): Item[] => items.slice(request.offset, end);
    return {
      from: from.location,
      to: to.location,
      added: await Promise.all(pageOf(added).map((position) => objectAt(to, position, 'added'))),
      removed: await Promise.all(pageOf(removed).map((position) => objectAt(from, position, 'removed'))),
      moved: await Promise.all(pageOf(moved).map((move) => objectsOf([from, to], move, 'moved'))),
      changed: await Promise.all(
        pageOf(changes).map(async (change) => ({
          ...(await objectsOf([old, now], change, 'changed')),
          signature_from: change.before,
          signature_to: change.after,
        })),
      ),
      totals: {
        added: added.length,
        removed: removed.length,
        moved: moved.length,
        changed: changes.length,
        unchanged: kept.length + replaced.length + nowInherited - keptButChanged,
      },
      results_truncated: Math.max(added.length, removed.length, moved.length, changes.length) > end,
      ...provenanceOf([...new Set([from, to, old, now])], [...cautionsAbout(from, to, accept), ...warnings]),
    };
  },
  markdown: diffView,
  hasResults: ({ totals }) => totals.added + totals.removed + totals.moved + totals.changed > 0,
});
