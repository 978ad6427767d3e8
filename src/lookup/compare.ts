import { createPause, type Pause } from '../async/pause.js';
import { inSteps } from '../async/steps.js';
import type { Entry } from '../model/entry.js';
import { attempt } from '../model/errors.js';
import type { NameIndex } from '../search/name-index.js';
import { kindOfRole } from '../search/names/roles.js';
import type { Catalog } from '../sites/catalog.js';
import type { Accept } from './filters.js';
import { overloadsAmong, type Pair, type PairedOverloads, pairOverloads } from './overloads.js';

/** Positions in the two catalogs: what a site advertises first, then in order of name. */
export interface Comparison {
  added: number[];
  removed: number[];
  moved: Pair[];
  /** What both sides have under one name and with the same parameters. */
  kept: Pair[];
  /** Overloads whose parameters changed. */
  replaced: Pair[];
}

/**
 * A role can change (a function becomes a class) while every caller goes on working, so it is not part of
 * an object's identity. Overloads share one identity, and are then paired by their parameters.
 */
const identityOf = ({ domain, name, kind, role }: Entry): string =>
  `${domain} ${kind === 'api' ? '' : role} ${name}`;

const obscurityOf = ({ priority = 1 }: Entry): number => (priority < 0 ? 3 : Math.max(priority, 1));

/** One of the two catalogs that are compared. */
class Side {
  /** The first position of each identity that passes the filters. */
  readonly chosen = new Map<string, number>();
  /** Whether each API name, with its segments joined by spaces, is a module's. */
  private readonly isModule = new Map<string, boolean>();
  /** Every position of each identity. Several are overloads. */
  readonly all = new Map<string, number[]>();

  private constructor(
    readonly entries: readonly Entry[],
    private readonly names: NameIndex,
  ) {}

  static async read(catalog: Catalog, accept: Accept, pause: Pause): Promise<Side> {
    const { entries } = catalog;
    const side = new Side(entries, await catalog.names());
    await inSteps(entries.length, pause, (position) => {
      const entry = entries[position] as Entry;
      const identity = identityOf(entry);
      if (!side.all.get(identity)?.push(position)) side.all.set(identity, [position]);
      if (accept(entry) && !side.chosen.has(identity)) side.chosen.set(identity, position);
      if (entry.kind !== 'api') return;
      const path = side.names.segmentsAt(position).join(' ');
      side.isModule.set(path, side.isModule.get(path) || kindOfRole(entry.role) === 'module');
    });
    return side;
  }

  /** What is here and not there. */
  without(other: Side): number[] {
    return [...this.chosen].filter(([identity]) => !other.all.has(identity)).map(([, position]) => position);
  }

  /** The positions of all the objects that share an identity with the one at a position. */
  namesakesAt(position: number): number[] {
    return this.all.get(identityOf(this.entries[position] as Entry)) ?? [];
  }

  overloadsAt(position: number): number[] {
    return overloadsAmong(this.entries, this.namesakesAt(position));
  }

  /** Leaves out each alias whose object is among the positions under its own name too. */
  withoutAliases(positions: readonly number[]): number[] {
    const entryAt = (position: number): Entry => this.entries[position] as Entry;
    const advertised = new Set(
      positions.map(entryAt).flatMap(({ priority, uri }) => (priority === -1 ? [] : uri)),
    );
    return positions.filter(
      (position) => entryAt(position).priority !== -1 || !advertised.has(entryAt(position).uri),
    );
  }

  /** The objects to report: what the site advertises first, then in order of name. */
  sorted(positions: readonly number[]): number[] {
    return this.withoutAliases(positions).sort((a, b) => {
      const [left, right] = [this.entries[a] as Entry, this.entries[b] as Entry];
      return (
        obscurityOf(left) - obscurityOf(right) ||
        (left.name < right.name ? -1 : left.name > right.name ? 1 : a - b)
      );
    });
  }

  topLevelAt(position: number): string {
    return this.names.segmentsAt(position)[0] as string;
  }

  /** Groups positions by role and name without the module: `Path.glob` of `pathlib.Path.glob`. */
  byMember(positions: readonly number[]): Map<string, number[]> {
    const groups = new Map<string, number[]>();
    for (const position of positions) {
      const entry = this.entries[position] as Entry;
      const member = entry.kind === 'api' && this.memberAt(position);
      if (!member) continue;
      const key = `${entry.domain} ${entry.role} ${member}`;
      if (!groups.get(key)?.push(position)) groups.set(key, [position]);
    }
    return groups;
  }

  /** The member starts at the first segment that is a class or the like, listed as one or spelt as one. */
  private memberAt(position: number): string | undefined {
    const segments = this.names.segmentsAt(position);
    if (this.isModule.get(segments[0] as string) === false) return undefined;
    const start = segments.findIndex((segment, at) => {
      if (at === 0) return false;
      const isModule = this.isModule.get(segments.slice(0, at + 1).join(' '));
      return at === segments.length - 1 || !(isModule ?? !/^_*[A-Z]/.test(segment));
    });
    return start < 0 ? undefined : segments.slice(start).join(' ');
  }
}

/** Compares by name. A member that left one module and came to exactly one other has moved. */
export async function compareCatalogs(from: Catalog, to: Catalog, accept: Accept): Promise<Comparison> {
  const pause = createPause();
  const [before, after] = [await Side.read(from, accept, pause), await Side.read(to, accept, pause)];
  const [removed, added] = [before.sorted(before.without(after)), after.sorted(after.without(before))];
  await pause();
  const arrivals = after.byMember(added);
  await pause();
  const everywhere = before.byMember([...before.chosen.values()]);
  const moved = [...before.byMember(removed)].flatMap(([member, [from, ...alsoLeft]]) => {
    const [to, ...alsoCame] = arrivals.get(member) ?? [];
    if (from === undefined || to === undefined || alsoLeft.length + alsoCame.length > 0) return [];
    // A name that many modules have (`Error`) has not moved just because an unrelated one gained it.
    const isRelated =
      before.topLevelAt(from) === after.topLevelAt(to) || everywhere.get(member)?.length === 1;
    return isRelated ? [{ from, to }] : [];
  });
  const [left, came] = [new Set(moved.map((move) => move.from)), new Set(moved.map((move) => move.to))];
  const pair = (old: number, now: readonly number[]): PairedOverloads =>
    pairOverloads(before.entries, before.namesakesAt(old), after.entries, now);
  const carried = moved.map((move) => pair(move.from, after.namesakesAt(move.to)));
  const stayed: PairedOverloads[] = [];
  const chosen = [...before.chosen];
  await inSteps(chosen.length, pause, (at) => {
    const [identity, position] = chosen[at] as [string, number];
    const now = after.all.get(identity);
    if (now) stayed.push(pair(position, now));
  });
  const kept = stayed.flatMap(({ same }) => same);
  const keptOnce = new Set(after.withoutAliases(kept.map((it) => it.to)));
  const paired = [...carried, ...stayed];
  return {
    added: after.sorted([
      ...added.flatMap((position) => (came.has(position) ? [] : after.overloadsAt(position))),
      ...paired.flatMap((it) => it.added),
    ]),
    removed: before.sorted([
      ...removed.flatMap((position) => (left.has(position) ? [] : before.overloadsAt(position))),
      ...paired.flatMap((it) => it.removed),
    ]),
    moved: carried.flatMap(({ same, replaced }) => [...same, ...replaced]),
    kept: kept.filter((it) => keptOnce.has(it.to)),
    replaced: stayed.flatMap(({ replaced }) => replaced),
  };
}

/**
 * Of some objects of `own` that `other` does not list, those that its code does not inherit either. A member that
 * went from a class to its base, or the other way, is no change to callers.
 */
export async function missingFrom(other: Catalog, own: Catalog, positions: number[]): Promise<number[]> {
  const code = other.inventories.find(({ lookUp }) => lookUp);
  if (!code) return positions;
  const pause = createPause();
  const missing: number[] = [];
  for (const position of positions) {
    const verdict = await attempt(other.lookUp((own.entries[position] as Entry).name, code));
    if (verdict?.status !== 'inherited') missing.push(position);
    await pause();
  }
  return missing;
}
