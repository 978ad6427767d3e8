/** What the inventory alone shows of how two types are related. */

import { type ApiItem, type ApiNames, isSamePath } from './api-names.js';

const isException = ({ entry, leaf }: ApiItem): boolean =>
  entry.role === 'exception' || /(?:Error|Exception|Warning)$/.test(leaf);

/** Exceptions derive from exceptions, however much `QueueEmpty` looks like `Queue`. */
export const areOfOneKind = (a: ApiItem, b: ApiItem): boolean => isException(a) === isException(b);

/** A package may offer all its types at its top. The longest of a type's paths says where it is defined. */
function homeOf(names: ApiNames, type: ApiItem): readonly string[] {
  return names
    .aliasesOf(type)
    .reduce((home, { path }) => (path.length > home.length ? path : home), type.path);
}

/** Whether both are defined in one module, below the top of their package. */
export function shareModule(names: ApiNames, a: ApiItem, b: ApiItem): boolean {
  const home = homeOf(names, a);
  return home.length > 1 && isSamePath(home, homeOf(names, b));
}

/** The names of the members that a type documents, its members' members among them. */
export function membersOf({ catalog }: ApiNames, { entry }: ApiItem): string[] {
  const { length } = entry.name;
  return catalog.entries
    .filter(({ name }) => name.startsWith(entry.name) && /\W/.test(name.charAt(length)))
    .map(({ name }) => name.slice(length).replace(/^\W+/, ''));
}

/** How many of a type's public members another type has too, as a base does whose members it overrides. */
export function countShared(names: ApiNames, members: readonly string[], other: ApiItem): number {
  const path = [...other.path, other.leaf];
  return members.filter((leaf) => !leaf.startsWith('_') && names.named([...path, leaf]).length > 0).length;
}
