import { once } from '../../../async/once.js';
import { inSteps } from '../../../async/steps.js';
import type { Entry } from '../../../model/entry.js';
import type { Term } from '../query/term.js';
import { isAscii, keyOfSegment, stemOf, wordsOf } from '../spelling.js';
import type { IndexParts } from './index-parts.js';
import {
  restoreVocabulary,
  stateOfVocabulary,
  type Vocabulary,
  VocabularyBuilder,
  type VocabularyState,
} from './vocabulary.js';
import { buildWordIndex, type WordIndex } from './word-index.js';

/** With more words than this, few entries could be left out. */
const NARROWING_WORDS_MAX = 8;
/** How many letters of a word's stem an entry must have to be kept. */
const NARROWING_LETTERS = 4;

/** The larger parts of an index, each built when a term first needs it. */
export interface Vocabularies {
  /** The keys of the entries' leaves. */
  leaves(): Promise<Vocabulary>;
  words(): Promise<WordIndex>;
}

export interface VocabulariesState {
  leaves: VocabularyState;
  stems: VocabularyState;
  leafLengths: Uint8Array;
}

/** Builds whatever is still missing. */
export async function stateOfVocabularies({ leaves, words }: Vocabularies): Promise<VocabulariesState> {
  const { stems, leafLengths } = await words();
  return {
    leaves: await stateOfVocabulary(await leaves()),
    stems: await stateOfVocabulary(stems),
    leafLengths,
  };
}

export function restoreVocabularies({ leaves, stems, leafLengths }: VocabulariesState): Vocabularies {
  return {
    leaves: once(async () => restoreVocabulary(leaves)),
    words: once(async () => ({ stems: restoreVocabulary(stems), leafLengths })),
  };
}

async function buildLeaves({ subjects, pause }: IndexParts, positions: Int32Array): Promise<Vocabulary> {
  const leaves = new VocabularyBuilder();
  await inSteps(positions.length, pause, (at) => {
    const position = positions[at] as number;
    leaves.add(leaves.idOf(keyOfSegment(subjects.leafAt(position))), position);
  });
  return leaves.build(pause);
}

/** Vocabularies of the entries that pass a test. Titles that only repeat another entry are left out. */
export function createVocabularies(
  index: IndexParts,
  isIncluded: (entry: Entry) => boolean = () => true,
): Vocabularies {
  const { entries, duplicateTitles, pause } = index;
  const positions = once(async () => {
    const found: number[] = [];
    await inSteps(entries.length, pause, (position) => {
      if (isIncluded(entries[position] as Entry) && duplicateTitles.originalOf(position) === position)
        found.push(position);
    });
    return Int32Array.from(found);
  });
  return {
    leaves: once(async () => buildLeaves(index, await positions())),
    words: once(async () => buildWordIndex(index, await positions())),
  };
}

/** Vocabularies of just the entries that may hold a word of the term as it is spelled. They cannot find typos. */
export function createNarrowVocabularies(index: IndexParts, { text, parts }: Term): Vocabularies | undefined {
  const words = wordsOf(text);
  const hasOperator = parts.some((part) => wordsOf(part.text).length === 0);
  if (!isAscii(text) || hasOperator || words.length > NARROWING_WORDS_MAX) return undefined;
  // Every form of a word has the first letters of its stem, save for a last `y`.
  const starts = words.map((word) =>
    [
      ...stemOf(word)
        .slice(0, NARROWING_LETTERS)
        .replace(/(?<=.)y$/, ''),
    ].join('[^a-z0-9]*'),
  );
  // Dropping accents or arguments can bring letters together, so names with either always pass.
  const pattern = new RegExp([...starts, '[^ -~]', '[(<]'].join('|'), 'i');
  return createVocabularies(
    index,
    ({ name, displayName, uri, kind }) =>
      pattern.test(name) ||
      (displayName === undefined ? kind !== 'api' && pattern.test(uri) : pattern.test(displayName)),
  );
}
