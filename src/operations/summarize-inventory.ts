import { createPause } from '../async/pause.js';
import { inSteps } from '../async/steps.js';
import { findByName, listPositions } from '../lookup/find-by-name.js';
import { specificsOf } from '../lookup/objects.js';
import { provenanceOf } from '../lookup/provenance.js';
import { checkTerm } from '../lookup/search-sites.js';
import type { Entry } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import { summaryRequest } from '../model/requests.js';
import { nearestName } from '../search/nearest-name.js';
import type { Item } from '../sites/catalog.js';
import { summaryView } from '../views/site-views.js';
import { defineOperation } from './operation.js';

const USUAL_FIELDS = [
  'domain',
  'role',
  'priority',
  'inventory_type',
  'inventory_project',
  'inventory_version',
];

/** For each field, how many objects have each value, the most common first. */
async function countBy(
  fields: readonly string[],
  items: readonly Pick<Item, 'entry' | 'inventory'>[],
): Promise<Record<string, Record<string, number>>> {
  const tallies = new Map(fields.map((field) => [field, new Map<string, number>()]));
  const known = new Set(USUAL_FIELDS);
  await inSteps(items.length, createPause(), (position) => {
    const item = items[position] as (typeof items)[number];
    const specifics = specificsOf(item);
    specifics.inventory_type = item.inventory.type;
    for (const field in item.entry.specifics) known.add(field);
    for (const [field, tally] of tallies) {
      const value = specifics[field];
      if (typeof value === 'string') tally.set(value, (tally.get(value) ?? 0) + 1);
    }
  });
  const unknown = items.length > 0 && fields.find((field) => !known.has(field));
  if (unknown) {
    throw new DocvoreError(
      'request_invalid',
      `The objects have no field "${unknown.slice(0, 100)}" to group by.`,
      {
        suggestion: `Did you mean "${nearestName(unknown, [...known])}"? The fields are ${[...known].join(', ')}.`,
      },
    );
  }
  return Object.fromEntries(
    [...tallies].map(([field, tally]) => [field, Object.fromEntries([...tally].sort((a, b) => b[1] - a[1]))]),
  );
}

export const summarizeInventory = defineOperation({
  name: 'summarize_inventory',
  route: '/v1/summary',
  command: 'summarize',
  description: "A site's project and version, and its objects counted by domain and role.",
  request: summaryRequest,
  answer: (schemas) => schemas.summaryAnswer,
  async run(context, request) {
    const { term = '' } = request;
    checkTerm(context, term);
    const site = await context.locator.open(request.location, request.processor);
    const { catalog } = site;
    const found = term.trim() ? await findByName(site, term, request, catalog.entries.length) : undefined;
    const items =
      found?.hits ??
      (await listPositions(catalog, request)).map((position) => ({
        entry: catalog.entries[position] as Entry,
        inventory: catalog.inventoryAt(position),
      }));
    return {
      location: site.location,
      project: catalog.inventories.find(({ project }) => project)?.project ?? '',
      version: catalog.inventories.find(({ version }) => version)?.version ?? '',
      objects_total: items.length,
      groups: await countBy(
        request.group_by.flatMap((fields) => fields.split(',')),
        items,
      ),
      ...provenanceOf([site], found?.warnings),
    };
  },
  markdown: summaryView,
  hasResults: ({ objects_total }) => objects_total > 0,
});
