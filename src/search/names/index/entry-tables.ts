import type { Pause } from '../../../async/pause.js';
import { inSteps } from '../../../async/steps.js';
import type { Entry } from '../../../model/entry.js';
import { isSeparator, keyOf, lastSegmentStart } from '../spelling.js';
import { DuplicateTitles } from './duplicate-titles.js';
import { KeyTable } from './key-table.js';
import { leafOf, pathOf } from './subject.js';
import { type Vocabulary, VocabularyBuilder } from './vocabulary.js';

/** The entries, arranged for lookup by hashing alone, which is quick.  */
export interface EntryTables {
  entries: readonly Entry[];
  byName: KeyTable;
  byDisplayName: KeyTable;
  /** By the last segment of the name itself, which for a page is not its title. */
  byTail: KeyTable;
  /** The API objects, by the path before their leaf. */
  byPath: KeyTable;
  duplicateTitles: DuplicateTitles;
}

export async function buildEntryTables(entries: readonly Entry[], pause: Pause): Promise<EntryTables> {
  const byName = new KeyTable(entries.length);
  const byDisplayName = new KeyTable(entries.length);
  const byTail = new KeyTable(entries.length);
  const byPath = new KeyTable(entries.length);
  await inSteps(entries.length, pause, (position) => {
    const entry = entries[position] as Entry;
    byName.add(position, entry.name);
    byTail.add(position, entry.name, lastSegmentStart(entry.name));
    if (entry.displayName !== undefined) byDisplayName.add(position, entry.displayName);
    const path = entry.kind === 'api' ? pathOf(entry) : '';
    if (path) byPath.add(position, path);
  });
  return {
    entries,
    byName,
    byDisplayName,
    byTail,
    byPath,
    duplicateTitles: new DuplicateTitles(entries, byName, byTail, pause),
  };
}

/** The positions of the entries whose name is `tail`, or ends in it after a separator. */
export function endingIn({ entries, byTail }: EntryTables, tail: string): number[] {
  return byTail.candidates(tail.slice(lastSegmentStart(tail))).filter((position) => {
    const { name } = entries[position] as Entry;
    return (
      name === tail || (name.endsWith(tail) && isSeparator(name.charCodeAt(name.length - tail.length - 1)))
    );
  });
}

/** The keys of these entries' leaves, each with the positions that have it. */
export async function buildLeaves(
  { entries }: EntryTables,
  positions: Int32Array,
  pause: Pause,
): Promise<Vocabulary> {
  const leaves = new VocabularyBuilder();
  await inSteps(positions.length, pause, (at) => {
    const position = positions[at] as number;
    leaves.add(leaves.idOf(keyOf(leafOf(entries[position] as Entry))), position);
  });
  return leaves.build(pause);
}
