import type { Entry, Site, Usage } from '../../../src/plugins/api.js';
import { kindOfRole } from '../../../src/search/names/roles.js';
import { forEachInSteps } from '../steps.js';

/** A method that this many types have, with the same parameters, is taken to be a base's that they override. */
const OVERRIDES_MIN = 8;

/** A type of priority 0 is much used even if no method takes it, as with a class of static methods. */
const IMPORTANT_MENTIONS = 20;

const leafOf = (name: string): string =>
  name.slice(Math.max(name.lastIndexOf('.'), name.lastIndexOf(':')) + 1);
const ownerOf = (name: string): string => name.slice(0, -leafOf(name).length).replace(/[.:]+$/, '');

function add(counts: Map<string, number>, key: string, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/** How many methods take each type. A parameter has only a simple name, which goes to the types of best priority. */
async function countTypes(entries: readonly Entry[], site: Site): Promise<Map<string, number>> {
  const takers = new Map<string, number>();
  const namesakes = new Map<string, Entry[]>();
  await forEachInSteps(entries, site, (entry) => {
    const parameters = entry.specifics?.parameters;
    if (parameters !== undefined) for (const word of new Set(parameters.match(/\w+/g))) add(takers, word, 1);
    else if (kindOfRole(entry.role) === 'type' && !namesakes.get(leafOf(entry.name))?.push(entry))
      namesakes.set(leafOf(entry.name), [entry]);
  });
  const counts = new Map<string, number>();
  for (const [leaf, types] of namesakes) {
    const important = types.filter(({ priority }) => priority === 0);
    const meant = important.length > 0 ? important : types;
    const count = (takers.get(leaf) ?? 0) / meant.length + (important.length > 0 ? IMPORTANT_MENTIONS : 0);
    for (const { name } of meant) counts.set(name, count);
  }
  return counts;
}

/** Credits a method that many types have to the likeliest base among them: one that is much used and small. */
async function countOverrides(
  entries: readonly Entry[],
  types: ReadonlyMap<string, number>,
  site: Site,
): Promise<Map<string, number>> {
  // Every enum has the same few methods, and none is another's base.
  const enums = new Set(entries.filter(({ role }) => role === 'enum').map(({ name }) => name));
  const methods = entries.filter(
    ({ name, specifics }) => specifics?.parameters !== undefined && !enums.has(ownerOf(name)),
  );
  const sizes = new Map<string, number>();
  await forEachInSteps(methods, site, ({ name }) => add(sizes, ownerOf(name), 1));
  const bySignature = new Map<string, { count: number; base: string; likelihood: number }>();
  await forEachInSteps(methods, site, ({ name, specifics }) => {
    const [signature, owner] = [`${leafOf(name)}(${specifics?.parameters})`, ownerOf(name)];
    const likelihood = (types.get(owner) ?? 0) / (sizes.get(owner) as number);
    const known = bySignature.get(signature) ?? { count: 0, base: name, likelihood };
    if (likelihood > known.likelihood) Object.assign(known, { base: name, likelihood });
    known.count++;
    bySignature.set(signature, known);
  });
  const counts = new Map<string, number>();
  for (const { count, base } of bySignature.values())
    if (count >= OVERRIDES_MIN && (types.get(ownerOf(base)) ?? 0) >= OVERRIDES_MIN)
      add(counts, base, Math.sqrt(count));
  return counts;
}

/** Evidence of use from the entries' `specifics.parameters` alone, so that nothing more is read. */
export function usageOf(entries: readonly Entry[]): (site: Site) => Promise<Usage> {
  return async (site) => {
    const types = await countTypes(entries, site);
    const overrides = await countOverrides(entries, types, site);
    return { mentions: ({ name }) => types.get(name) ?? overrides.get(name) ?? 0 };
  };
}
