import type { Entry } from '../model/entry.js';

/** Positions of one object on the two sides of a comparison. */
export interface Pair {
  from: number;
  to: number;
}

export interface PairedOverloads {
  same: Pair[];
  /** Where exactly one overload left and one came, its parameters have changed. */
  replaced: Pair[];
  removed: number[];
  added: number[];
}

/** Generators differ in spacing and in whether they qualify types: `java.lang.String` is `String`. */
const parametersOf = ({ specifics }: Entry): string | undefined =>
  specifics?.parameters?.replace(/\w+(?:\.|::)(?=\w)|\s+/g, '');

/** What tells objects of one name apart: an overload's parameters, or the module that an export is imported from. */
type Distinction = (entry: Entry) => string | undefined;

const parametersOrModuleOf: Distinction = (entry) => parametersOf(entry) ?? entry.specifics?.module;

function tellApart(
  entries: readonly Entry[],
  positions: readonly number[],
  distinction: Distinction,
): Map<string | undefined, number> {
  const distinct = new Map<string | undefined, number>();
  for (const position of positions) {
    const key = distinction(entries[position] as Entry);
    if (!distinct.has(key)) distinct.set(key, position);
  }
  return distinct;
}

/** The objects of one name that can be told apart. Where none can, the name is one object. */
export const overloadsAmong = (entries: readonly Entry[], positions: readonly number[]): number[] => [
  ...tellApart(entries, positions, parametersOrModuleOf).values(),
];

/** Matches the objects of one name on two sides. Each side has at least one. */
export function pairOverloads(
  before: readonly Entry[],
  from: readonly number[],
  after: readonly Entry[],
  to: readonly number[],
): PairedOverloads {
  const distinction = from.length + to.length > 2 ? parametersOrModuleOf : parametersOf;
  const [left, right] = [tellApart(before, from, distinction), tellApart(after, to, distinction)];
  const isUntold = (side: typeof left): boolean => side.size === 1 && side.has(undefined);
  if (isUntold(left) || isUntold(right))
    return { same: [{ from: from[0] as number, to: to[0] as number }], replaced: [], removed: [], added: [] };
  const same = [...left].flatMap(([key, from]) =>
    right.has(key) ? { from, to: right.get(key) as number } : [],
  );
  const removed = [...left].flatMap(([key, position]) => (right.has(key) ? [] : position));
  const added = [...right].flatMap(([key, position]) => (left.has(key) ? [] : position));
  const [gone, come] = [removed[0] as number, added[0] as number];
  return removed.length === 1 && added.length === 1 && parametersOf(before[gone] as Entry) !== undefined
    ? { same, replaced: [{ from: gone, to: come }], removed: [], added: [] }
    : { same, replaced: [], removed, added };
}
