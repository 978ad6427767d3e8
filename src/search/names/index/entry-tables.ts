import type { Pause } from '../../../async/pause.js';
import { inSteps } from '../../../async/steps.js';
import type { Entry } from '../../../model/entry.js';
import type { NameSyntax } from '../../../model/name-syntax.js';
import { isSeparator, lastSegmentStart } from '../spelling.js';
import { KeyTable, type KeyTableState } from './key-table.js';
import { Subjects, type SubjectsState, type Syntaxes } from './subjects.js';

/** The entries, arranged for lookup by hashing. These tables are quick to build, so every index has them. */
export interface EntryTables {
  entries: readonly Entry[];
  subjects: Subjects;
  /** The syntaxes to read a term with, the one with most entries first. */
  termSyntaxes: readonly NameSyntax[];
  byName: KeyTable;
  byDisplayName: KeyTable;
  /** By the last segment of the name itself, which for a page is not its title. */
  byTail: KeyTable;
  /** The API objects, by the path before their leaf. */
  byPath: KeyTable;
}

export interface EntryTablesState
  extends Record<'byName' | 'byDisplayName' | 'byTail' | 'byPath', KeyTableState> {
  subjects: SubjectsState;
  /** A syntax is code and cannot be stored, so each is known by the position of an entry that has it. */
  syntaxPositions: number[];
}

export function openEntryTables(
  entries: readonly Entry[],
  syntaxes: Syntaxes | undefined,
  state: EntryTablesState,
): EntryTables {
  const subjects = new Subjects(entries, syntaxes, state.subjects);
  const declared = state.syntaxPositions.flatMap((position) => subjects.syntaxAt(position) ?? []);
  return {
    entries,
    subjects,
    termSyntaxes: syntaxes ? [...declared, syntaxes.fallback] : [],
    byName: new KeyTable(state.byName),
    byDisplayName: new KeyTable(state.byDisplayName),
    byTail: new KeyTable(state.byTail),
    byPath: new KeyTable(state.byPath),
  };
}

export async function buildEntryTables(
  entries: readonly Entry[],
  syntaxes: Syntaxes | undefined,
  pause: Pause,
): Promise<EntryTablesState> {
  const subjects = new Subjects(entries, syntaxes);
  const byName = KeyTable.forPositions(entries.length);
  const byDisplayName = KeyTable.forPositions(entries.length);
  const byTail = KeyTable.forPositions(entries.length);
  const byPath = KeyTable.forPositions(entries.length);
  const tallies = new Map<NameSyntax, { position: number; count: number }>();
  await inSteps(entries.length, pause, (position) => {
    const { name, displayName, kind } = entries[position] as Entry;
    const syntax = subjects.syntaxAt(position);
    const tally = syntax && tallies.get(syntax);
    if (tally) tally.count++;
    else if (syntax) tallies.set(syntax, { position, count: 1 });
    byName.add(position, name);
    if (displayName !== undefined) byDisplayName.add(position, displayName);
    const division = kind === 'api' ? subjects.divide(position) : undefined;
    if (division && syntax) byTail.add(position, division.symbol, division.leafStart);
    else byTail.add(position, name, lastSegmentStart(name));
    if (division?.pathEnd) byPath.add(position, division.symbol, 0, division.pathEnd);
  });
  return {
    subjects: subjects.state,
    syntaxPositions: [...tallies.values()].sort((a, b) => b.count - a.count).map(({ position }) => position),
    byName: byName.state,
    byDisplayName: byDisplayName.state,
    byTail: byTail.state,
    byPath: byPath.state,
  };
}

/** The positions of the entries with exactly this name, in the inventory's order. */
export function named({ entries, byName }: EntryTables, name: string): number[] {
  const found: number[] = [];
  for (const position of byName.candidates(name)) if (entries[position]?.name === name) found.push(position);
  return found.length > 1 ? found.reverse() : found;
}

/** The positions of the entries whose name ends in `tail` after a separator. */
export function withTail({ entries, byTail }: EntryTables, tail: string): number[] {
  return byTail.candidates(tail.slice(lastSegmentStart(tail))).filter((position) => {
    const { name } = entries[position] as Entry;
    return name.endsWith(tail) && isSeparator(name.charCodeAt(name.length - tail.length - 1));
  });
}
