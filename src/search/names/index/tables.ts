import type Fuse from 'fuse.js';
import { once } from '../../../async/once.js';
import { inSteps } from '../../../async/steps.js';
import type { Entry } from '../../../model/entry.js';
import type { Index } from '../match/matches.js';
import type { Term } from '../query/term.js';
import { isAscii, stemOf, wordsOf } from '../spelling.js';
import { buildLeaves } from './entry-tables.js';
import type { Vocabulary } from './vocabulary.js';
import { buildWordIndex, type WordIndex } from './word-index.js';

/** With more words than this, few entries could be left out. */
const NARROWING_WORDS_MAX = 8;

/** The parts of an index that are made when a term first needs them. */
export interface Tables {
  leaves(): Promise<Vocabulary>;
  words(): Promise<WordIndex>;
}

export interface FuzzyIndex extends Index {
  tables: Tables;
  fuse(): Promise<typeof Fuse>;
  /** Set until a term has needed tables. */
  isCold: boolean;
}

/** Tables of the entries that pass a test. DuplicateTitles are left out. */
export function createTables(index: Index, isIncluded: (entry: Entry) => boolean = () => true): Tables {
  const { catalog, pause } = index;
  const positions = once(async () => {
    const found: number[] = [];
    await inSteps(catalog.entries.length, pause, (position) => {
      if (
        isIncluded(catalog.entries[position] as Entry) &&
        catalog.duplicateTitles.originalOf(position) === position
      )
        found.push(position);
    });
    return Int32Array.from(found);
  });
  return {
    leaves: once(async () => buildLeaves(catalog, await positions(), pause)),
    words: once(async () => buildWordIndex(index, await positions())),
  };
}

/** Tables of just the entries that may hold a word of the term as it is spelled. They know nothing of typos. */
export function createNarrowTables(index: Index, { text }: Term): Tables | undefined {
  const words = wordsOf(text);
  if (!isAscii(text) || words.length > NARROWING_WORDS_MAX) return undefined;
  // A few letters of each stem are enough, and every form of the word has them, save for a last `y`.
  const starts = words.map((word) =>
    [
      ...stemOf(word)
        .slice(0, 4)
        .replace(/(?<=.)y$/, ''),
    ].join('[^a-z0-9]*'),
  );
  // Dropping accents or arguments can bring letters together, so names with either always pass.
  const pattern = new RegExp([...starts, '[^ -~]', '[(<]'].join('|'), 'i');
  return createTables(
    index,
    ({ name, displayName, uri, kind }) =>
      pattern.test(name) ||
      (displayName === undefined ? kind !== 'api' && pattern.test(uri) : pattern.test(displayName)),
  );
}
