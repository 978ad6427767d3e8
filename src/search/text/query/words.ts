import { newStemmer } from 'snowball-stemmers';
import { isKeyword } from './stop-words.js';

export type Stem = (word: string) => string;

/** A word of a text, in lower case. Each part of `readCsv` or `read_csv` is one, and so is the whole. */
export interface Word {
  text: string;
  /** Of the run of letters that it comes from. */
  offset: number;
}

const RUN = /[\p{L}\p{M}\p{N}_]+/gu;
const PLAIN = /^[A-Z]?[a-z]+$/;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const PART_BOUNDARY = /_+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;
/** Anything longer is data, not a word. */
const WORD_LENGTH_MAX = 64;
const UNSPACED_LENGTH_MAX = 1024;

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

/** The runs of letters and digits in a text, as written. */
export const runsOf = (text: string): string[] => text.match(RUN) ?? [];

/** The lower-case words that one run is made of. */
export function partsOf(run: string): string[] {
  if (PLAIN.test(run)) return run.length > WORD_LENGTH_MAX ? [] : [run.toLowerCase()];
  if (UNSPACED.test(run)) {
    return Array.from(segmenter.segment(run.slice(0, UNSPACED_LENGTH_MAX)), (part) =>
      part.segment.toLowerCase(),
    );
  }
  if (run.length > WORD_LENGTH_MAX) return [];
  return run
    .split(PART_BOUNDARY)
    .filter(Boolean)
    .map((part) => part.toLowerCase());
}

/** The "for" of "for loop" is a word of its own, which the preposition does not match. */
export const asKeyword = (word: string): string => `${word}_`;

export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const { 0: run, index: offset } of text.matchAll(RUN)) {
    const parts = partsOf(run);
    const before = words.at(-1);
    if (before && isKeyword(before.text, parts[0])) words.push({ ...before, text: asKeyword(before.text) });
    for (const part of parts) words.push({ text: part, offset });
    if (parts.length > 1 && run.length <= WORD_LENGTH_MAX) words.push({ text: parts.join(''), offset });
  }
  return words;
}

const STEMS_KEPT_MAX = 50_000;

/** A stemmer, English by default, that remembers: a site repeats a few thousand words endlessly. */
export function createStem(stem?: Stem): Stem {
  const english = newStemmer('english');
  const stems = new Map<string, string>();
  return (word) => {
    let found = stems.get(word);
    if (found === undefined) {
      if (stems.size >= STEMS_KEPT_MAX) stems.clear();
      // A copy, since a slice would keep the whole page that it was cut from in memory.
      const own = Buffer.from(word).toString();
      found = stem ? stem(own) : english.stem(own);
      stems.set(own, found);
    }
    return found;
  };
}
