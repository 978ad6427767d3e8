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

function byParameters(
  entries: readonly Entry[],
  positions: readonly number[],
): Map<string | undefined, number> {
  const overloads = new Map<string | undefined, number>();
  for (const position of positions) {
    const parameters = parametersOf(entries[position] as Entry);
    if (!overloads.has(parameters)) overloads.set(parameters, position);
  }
  return overloads;
}

/** Of the objects of one name, one for each list of parameters. Where none are given, the name is one object. */
export const overloadsAmong = (entries: readonly Entry[], positions: readonly number[]): number[] => [
  ...byParameters(entries, positions).values(),
];

/** Matches the objects of one name on two sides by their parameters. Each side has at least one. */
export function pairOverloads(
  before: readonly Entry[],
  from: readonly number[],
  after: readonly Entry[],
  to: readonly number[],
): PairedOverloads {
  const [left, right] = [byParameters(before, from), byParameters(after, to)];
  const isUntold = (side: typeof left): boolean => side.size === 1 && side.has(undefined);
  if (isUntold(left) || isUntold(right))
    return { same: [{ from: from[0] as number, to: to[0] as number }], replaced: [], removed: [], added: [] };
  const same = [...left].flatMap(([key, from]) =>
    right.has(key) ? { from, to: right.get(key) as number } : [],
  );
  const removed = [...left].flatMap(([key, position]) => (right.has(key) ? [] : position));
  const added = [...right].flatMap(([key, position]) => (left.has(key) ? [] : position));
  return removed.length === 1 && added.length === 1
    ? { same, replaced: [{ from: removed[0] as number, to: added[0] as number }], removed: [], added: [] }
    : { same, replaced: [], removed, added };
}
