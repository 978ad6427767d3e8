/** Follows a name whose owner is a value or a call, such as `System.out.println`, through the types that are stated. */

import { DocvoreError } from '../../model/errors.js';
import { type ApiItem, type ApiNames, distinctObjects, isModule, isType } from './api-names.js';
import { Lineage } from './lineage.js';
import { resolveBase } from './resolve-base.js';
import { statedTypeNames } from './stated-types.js';
import type { Trace } from './trace-name.js';
import type { TypeEntries } from './type-entries.js';

/** Each link of a chain may cost a page, and so may each type that is tried for it. */
const LINKS_MAX = 4;
const TYPES_MAX = 3;
const TYPE_NAMES_MAX = 24;
const OWN_TYPE = /^(?:Self|this)$/;

/** The longest beginning of the name that the site lists, and the segments after it. */
function startOf(names: ApiNames, segments: readonly string[]): [ApiItem, string[]] | undefined {
  for (let length = segments.length - 1; length >= Math.max(1, segments.length - LINKS_MAX); length--) {
    const start = segments.slice(0, length);
    // A single word that only ends some member's name is more likely a variable.
    const item = names.named(start)[0] ?? names.endingIn(start).find((it) => length > 1 || isType(it));
    if (item) return [item, segments.slice(length)];
  }
  return undefined;
}

async function typesOf(entries: TypeEntries, value: ApiItem, warnings: string[]): Promise<ApiItem[]> {
  if (isType(value)) return [value];
  const { names } = entries;
  const read = await entries.read(value);
  if (read instanceof DocvoreError) {
    warnings.push(`The type of ${value.entry.name} is not known: ${read.message}`);
    return [];
  }
  const types: ApiItem[] = [];
  for (const name of statedTypeNames(read).slice(0, TYPE_NAMES_MAX)) {
    const type = OWN_TYPE.test(name)
      ? names.typeOf(value)
      : ((await resolveBase(names, { name }, value)) ?? names.endingIn(names.divide(name)).find(isType));
    if (type) types.push(type);
  }
  return distinctObjects(types).slice(0, TYPES_MAX);
}

async function followLink(
  entries: TypeEntries,
  value: ApiItem,
  member: string,
  warnings: string[],
): Promise<Trace | undefined> {
  const lineage = new Lineage(entries, member);
  if (lineage.namesakes.length === 0 && !value.inventory.members) return undefined;
  let trace: Trace | undefined;
  for (const type of await typesOf(entries, value, warnings)) {
    const own = await lineage.ownMembers(type);
    const items = own.length > 0 ? own : (await lineage.inherited(type))?.members;
    if (!items) continue;
    trace = {
      way: 'chain',
      items,
      isConfirmed: false,
      note: `${value.entry.name} gives ${type.entry.name}.`,
    };
    break;
  }
  warnings.push(...lineage.warnings);
  return trace;
}

export async function followChain(
  entries: TypeEntries,
  segments: readonly string[],
): Promise<{ traces: Trace[]; warnings: string[] }> {
  const warnings: string[] = [];
  const [start, members = []] = startOf(entries.names, segments) ?? [];
  // The members of a module or a type are found without a chain.
  if (!start || isModule(start) || (isType(start) && members.length === 1)) return { traces: [], warnings };
  let trace: Trace | undefined;
  for (const member of members) {
    trace = await followLink(entries, trace?.items[0] ?? start, member, warnings);
    if (!trace) break;
  }
  return { traces: trace ? [trace] : [], warnings };
}
