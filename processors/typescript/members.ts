import type { ApiSymbol, PackageApi } from './package-api.js';
import { CALL, type KeyFilter, type Side } from './syntax/outline.js';

export interface Member {
  symbol: number;
  /** The symbol that declares it. */
  owner: number;
  side: Side;
  /** Members of the same name further up, which this one overrides. */
  overridden: number[];
  /** A static member that has the name of this instance member. */
  namesake?: number;
}

export interface MemberSet {
  members: Map<string, Member>;
  /** Set if there may be others: a parent was not read, or has an index signature. */
  isOpen: boolean;
  /** How many types the members come from. */
  sources: number;
}

const SIDES: readonly Side[] = ['type', 'value'];

export const symbolAt = ({ symbols }: PackageApi, position: number): ApiSymbol =>
  symbols[position] as ApiSymbol;

/** A symbol's members, own and inherited, in the order of lookup. Call signatures are among them. */
export function membersOf(api: PackageApi, start: number, sides: readonly Side[] = SIDES): MemberSet {
  const set: MemberSet = { members: new Map(), isOpen: false, sources: 0 };
  const seen = new Set<string>();
  const visit = (owner: number, from: Side, side: Side, filters: readonly KeyFilter[]): void => {
    const { [from]: members } = symbolAt(api, owner);
    // The same parent may come again with other keys, but a cycle must end.
    const key = `${owner} ${from} ${filters.length > 0 ? JSON.stringify(filters.at(-1)) : ''}`;
    if (!members || seen.has(key)) return;
    set.sources = seen.add(key).size;
    set.isOpen ||= members.isOpen;
    for (const [name, symbol] of members.own) {
      if (!filters.every(({ pick, omit }) => (pick?.includes(name) ?? true) && !omit?.includes(name)))
        continue;
      const known = set.members.get(name);
      if (known && known.side !== side && known.owner === owner && known.symbol !== symbol)
        known.namesake = symbol;
      else if (known) known.overridden.push(symbol);
      else set.members.set(name, { symbol, owner, side, overridden: [] });
    }
    for (const { symbol, side: next, pick, omit } of members.parents) {
      if (symbol === undefined) set.isOpen = true;
      else visit(symbol, next, side, pick || omit ? [...filters, { pick, omit }] : filters);
    }
  };
  for (const side of sides) visit(start, side, side, []);
  return set;
}

/** The members that a program may name. */
export const publicMembers = (api: PackageApi, position: number): [string, Member][] =>
  [...membersOf(api, position).members].filter(
    ([name, { symbol }]) => name !== CALL && !symbolAt(api, symbol).isPrivate,
  );

/** The end of a chain of names for one thing. */
export function originalOf(api: PackageApi, position: number): number {
  const seen = new Set<number>();
  let at = position;
  for (
    let next = symbolAt(api, at).sameAs;
    next !== undefined && !seen.has(next);
    next = symbolAt(api, at).sameAs
  ) {
    seen.add(next);
    at = next;
  }
  return at;
}

export const isContainer = ({ role }: ApiSymbol): boolean => role === 'module' || role === 'namespace';
