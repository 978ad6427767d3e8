import { type Entry, splitUri } from '../model/entry.js';
import type { Pause } from '../model/pause.js';
import { KeyTable } from './key-table.js';
import { kindOfRole } from './roles.js';
import { type Scope, scopeAt } from './scopes.js';
import { keyOf, lastSegmentStart, scopeEnd, symbolOf } from './spelling.js';
import { inSteps } from './steps.js';
import { type Vocabulary, VocabularyBuilder } from './vocabulary.js';

/** Entries of one name are few, and looking at all of a crowd for each title would take quadratic time. */
const NAMESAKES_MAX = 16;

/** What an entry is known by: an API object by its name, a page or section by its title. */
function subjectOf({ name, displayName, kind, role }: Entry): string {
  if (kind !== 'api') return symbolOf(displayName ?? name, false);
  // `connect(timeout)`, as the name of a parameter, is `connect.timeout`.
  const isParameter = name.endsWith(')') && kindOfRole(role) === 'detail';
  return symbolOf(isParameter ? name.replace('(', '.').replaceAll(')', '') : name, true);
}

/** A phrase is not a path, whatever dots it holds. A program's name may have a space: `git add.--all`. */
function leafStart(subject: string): number {
  const start = lastSegmentStart(subject);
  return start > 0 && subject[start] !== '-' && subject.includes(' ') ? 0 : start;
}

/** The last segment of what an entry is known by, as written. */
export function leafOf(entry: Entry): string {
  const subject = subjectOf(entry);
  return subject.slice(leafStart(subject));
}

/** The entries, arranged for lookup. Every array here is by an entry's position. */
export interface Catalog {
  entries: readonly Entry[];
  byName: KeyTable;
  byDisplayName: KeyTable;
  /** By the last segment of the name itself, which for a page is not its title. */
  byTail: KeyTable;
  /** The keys of the leaves, each with the positions that have it. Echoes are left out. */
  leaves: Vocabulary;
  scopeOf: readonly (Scope | undefined)[];
  /** The keys of the scopes that hold several entries. */
  scopeKeys: ReadonlySet<string>;
  /** How many entries lie directly under an entry's name. */
  memberCounts: Int32Array;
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
  await inSteps(entries.length, pause, (position) => {
    const { name, displayName } = entries[position] as Entry;
    byName.add(position, name);
    byTail.add(position, name, lastSegmentStart(name));
    if (displayName !== undefined) byDisplayName.add(position, displayName);
  });
  const echoes = await findEchoes(entries, byName, pause);
  const symbols = await arrangeSymbols(entries, echoes.originalOf, byName, pause);
  return { entries, byName, byDisplayName, byTail, ...echoes, ...symbols };
}

async function findEchoes(
  entries: readonly Entry[],
  byName: KeyTable,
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
    return page && (page.displayName ?? page.name) === title ? position : undefined;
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

async function arrangeSymbols(
  entries: readonly Entry[],
  originalOf: Int32Array,
  byName: KeyTable,
  pause: Pause,
): Promise<Pick<Catalog, 'leaves' | 'scopeOf' | 'scopeKeys' | 'memberCounts'>> {
  const leaves = new VocabularyBuilder();
  const scopes = new Map<string, Scope>();
  const scopeOf = new Array<Scope | undefined>(entries.length);
  await inSteps(entries.length, pause, (position) => {
    if (originalOf[position] !== position) return;
    const subject = subjectOf(entries[position] as Entry);
    const start = leafStart(subject);
    leaves.add(leaves.idOf(keyOf(subject.slice(start))), position);
    if (start === 0) return;
    const scope = scopeAt(subject.slice(0, scopeEnd(subject, start)), scopes);
    scope.size++;
    scopeOf[position] = scope;
  });

  const scopeKeys = new Set<string>();
  const memberCounts = new Int32Array(entries.length);
  const paths = [...scopes.keys()];
  await inSteps(paths.length, pause, (index) => {
    const path = paths[index] as string;
    const { key, size } = scopes.get(path) as Scope;
    if (size > 2) scopeKeys.add(key);
    for (const position of byName.candidates(path, NAMESAKES_MAX)) {
      if (entries[position]?.name === path) memberCounts[position] = size;
    }
  });
  return { leaves: await leaves.build(pause), scopeOf, scopeKeys, memberCounts };
}
