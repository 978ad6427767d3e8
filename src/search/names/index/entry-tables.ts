import type { Pause } from '../../../async/pause.js';
import { inSteps } from '../../../async/steps.js';
import type { Entry } from '../../../model/entry.js';
import type { NameSyntax } from '../../../model/name-syntax.js';
import { isSeparator, lastSegmentStart } from '../spelling.js';
import { KeyTable } from './key-table.js';
import { Subjects, type Syntaxes } from './subjects.js';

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

export async function buildEntryTables(
  entries: readonly Entry[],
  syntaxes: Syntaxes | undefined,
  pause: Pause,
): Promise<EntryTables> {
  const subjects = new Subjects(entries, syntaxes);
  const byName = new KeyTable(entries.length);
  const byDisplayName = new KeyTable(entries.length);
  const byTail = new KeyTable(entries.length);
  const byPath = new KeyTable(entries.length);
  const counts = new Map<NameSyntax, number>();
  await inSteps(entries.length, pause, (position) => {
    const { name, displayName, kind } = entries[position] as Entry;
    const syntax = subjects.syntaxAt(position);
    if (syntax) counts.set(syntax, (counts.get(syntax) ?? 0) + 1);
    byName.add(position, name);
    if (syntax) byTail.add(position, subjects.leafAt(position));
    else byTail.add(position, name, lastSegmentStart(name));
    if (displayName !== undefined) byDisplayName.add(position, displayName);
    const path = kind === 'api' ? subjects.pathAt(position) : '';
    if (path) byPath.add(position, path);
  });
  const declared = [...counts].sort(([, a], [, b]) => b - a).map(([syntax]) => syntax);
  const termSyntaxes = syntaxes ? [...declared, syntaxes.fallback] : [];
  return { entries, subjects, termSyntaxes, byName, byDisplayName, byTail, byPath };
}

/** The positions of the entries with exactly this name, in the inventory's order. */
export function named({ entries, byName }: EntryTables, name: string): number[] {
  return byName
    .candidates(name)
    .filter((position) => entries[position]?.name === name)
    .reverse();
}

/** The positions of the entries whose name ends in `tail` after a separator. */
export function withTail({ entries, byTail }: EntryTables, tail: string): number[] {
  return byTail.candidates(tail.slice(lastSegmentStart(tail))).filter((position) => {
    const { name } = entries[position] as Entry;
    return name.endsWith(tail) && isSeparator(name.charCodeAt(name.length - tail.length - 1));
  });
}
