import { type Entry, splitUri } from '../model/entry.js';
import type { Pause } from '../model/pause.js';
import { KeyTable } from './key-table.js';
import { isSeparator, keyOf, lastSegmentStart } from './spelling.js';
import { inSteps } from './steps.js';
import { leafOf, pathOf } from './subject.js';
import { type Vocabulary, VocabularyBuilder } from './vocabulary.js';

/** Entries of one name are few, and looking at all of a crowd for each title would take quadratic time. */
const NAMESAKES_MAX = 16;

/** The entries, arranged for lookup by hashing alone, which is quick. Its arrays are by position. */
export interface Catalog {
  entries: readonly Entry[];
  byName: KeyTable;
  byDisplayName: KeyTable;
  /** By the last segment of the name itself, which for a page is not its title. */
  byTail: KeyTable;
  /** The API objects, by the path before their leaf. */
  byPath: KeyTable;
  /**
   * An echo is a page or label that only repeats another entry of its page, as its title.
   * This gives that original, and for every other entry its own position.
   */
  originalOf: Int32Array;
  /** Chains each original to its echoes. -1 ends a chain. */
  nextEcho: Int32Array;
}

export async function buildCatalog(entries: readonly Entry[], pause: Pause): Promise<Catalog> {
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
    ...(await findEchoes(entries, byName, byTail, pause)),
  };
}

async function findEchoes(
  entries: readonly Entry[],
  byName: KeyTable,
  byTail: KeyTable,
  pause: Pause,
): Promise<Pick<Catalog, 'originalOf' | 'nextEcho'>> {
  const pages = new Map<string, number>();
  await inSteps(entries.length, pause, (position) => {
    const { kind, uri } = entries[position] as Entry;
    if (kind === 'page') pages.set(splitUri(uri).path, position);
  });

  const findOriginal = ({ name, displayName, uri }: Entry): number | undefined => {
    const title = displayName ?? name;
    const { path } = splitUri(uri);
    for (const position of byName.candidates(title, NAMESAKES_MAX)) {
      const other = entries[position] as Entry;
      if (other.kind === 'api' && other.name === title && splitUri(other.uri).path === path) return position;
    }
    const position = pages.get(path);
    const page = position === undefined ? undefined : entries[position];
    if (!page || (page.displayName ?? page.name) !== title) return undefined;
    // A page may be titled by its object's last segment alone.
    const isItsObject = (at: number): boolean => {
      const other = entries[at] as Entry;
      return other.kind === 'api' && splitUri(other.uri).path === path && leafOf(other) === title;
    };
    return byTail.candidates(title, NAMESAKES_MAX).find(isItsObject) ?? position;
  };

  const originalOf = new Int32Array(entries.length);
  const nextEcho = new Int32Array(entries.length).fill(-1);
  await inSteps(entries.length, pause, (position) => {
    const entry = entries[position] as Entry;
    const original = (entry.kind === 'api' ? undefined : findOriginal(entry)) ?? position;
    originalOf[position] = original;
    if (original === position) return;
    nextEcho[position] = nextEcho[original] as number;
    nextEcho[original] = position;
  });
  return { originalOf, nextEcho };
}

/** The positions of the entries whose name is `tail`, or ends in it after a separator. */
export function endingIn({ entries, byTail }: Catalog, tail: string): number[] {
  return byTail.candidates(tail.slice(lastSegmentStart(tail))).filter((position) => {
    const { name } = entries[position] as Entry;
    return (
      name === tail || (name.endsWith(tail) && isSeparator(name.charCodeAt(name.length - tail.length - 1)))
    );
  });
}

/** The keys of these entries' leaves, each with the positions that have it. */
export async function buildLeaves(
  { entries }: Catalog,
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
