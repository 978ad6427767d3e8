import { newStemmer } from 'snowball-stemmers';
import { isKeyword, KEYWORDS } from './stop-words.js';
import { PHRASES } from './thesaurus.js';

export type Stem = (word: string) => string;

const RUN = /[\p{L}\p{M}\p{N}_]+/gu;
const PLAIN = /^[A-Z]?[a-z]+$/;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const PART_BOUNDARY = /_+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;
/** Anything longer is data, not a word. */
const WORD_LENGTH_MAX = 64;
const UNSPACED_LENGTH_MAX = 1024;
const RUNS_KEPT_MAX = 30_000;
const STEMS_KEPT_MAX = 100_000;

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

/** The runs of letters and digits in a text, as written. */
export const runsOf = (text: string): string[] => text.match(RUN) ?? [];

/** The lower-case words that one run is made of: `readCsv` and `read_csv` are "read" and "csv". */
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

interface Run {
  parts: string[];
  stems: string[];
  /** The stem of all the parts together, where there are several. */
  whole: string | undefined;
  /** Whether its last word may form a phrase with the next. */
  opensPhrase: boolean;
}

/** `position` counts the text's words, of which a name such as `read_csv` or a phrase covers `span`. */
export type WordVisitor = (stem: string, position: number, span: number, run: number) => void;

/** Splits texts into stems. It remembers what it has seen, since a site repeats a few thousand words endlessly. */
export class Tokenizer {
  readonly stem: Stem;
  readonly #runs = new Map<string, Run>();

  /** The stemmer is English by default. */
  constructor(stem?: Stem) {
    const english = newStemmer('english');
    const stems = new Map<string, string>();
    this.stem = (word) => {
      let found = stems.get(word);
      if (found === undefined) {
        if (stems.size >= STEMS_KEPT_MAX) stems.clear();
        found = stem ? stem(word) : english.stem(word);
        stems.set(word, found);
      }
      return found;
    };
  }

  /** Visits each word, and also each compound name and known phrase as a whole. Gives the number of words. */
  scan(text: string, visit: WordVisitor): number {
    let position = 0;
    let opener: string | undefined;
    const runs = runsOf(text);
    for (let at = 0; at < runs.length; at++) {
      const { parts, stems, whole, opensPhrase } = this.#runOf(runs[at] as string);
      const first = parts[0];
      if (opener && first) {
        if (isKeyword(opener, first)) visit(this.stem(asKeyword(opener)), position - 1, 1, at - 1);
        if (PHRASES.get(opener)?.has(first.replace(/(?<=...)s$/, '')) || PHRASES.get(opener)?.has(first))
          visit(this.stem(opener + first), position - 1, 2, at - 1);
      }
      if (whole) visit(whole, position, stems.length, at);
      for (const stem of stems) visit(stem, position++, 1, at);
      opener = opensPhrase ? parts.at(-1) : undefined;
    }
    return position;
  }

  #runOf(written: string): Run {
    let run = this.#runs.get(written);
    if (!run) {
      if (this.#runs.size >= RUNS_KEPT_MAX) this.#runs.clear();
      // A copy, since a slice would keep the whole page that it was cut from in memory.
      const own = Buffer.from(written).toString();
      const parts = partsOf(own);
      const last = parts.at(-1) ?? '';
      run = {
        parts,
        stems: parts.map(this.stem),
        whole: parts.length > 1 && own.length <= WORD_LENGTH_MAX ? this.stem(parts.join('')) : undefined,
        opensPhrase: PHRASES.has(last) || KEYWORDS.has(last),
      };
      this.#runs.set(own, run);
    }
    return run;
  }
}

/** Where each run of a text starts, by the numbers that `scan` gives them. */
export const runOffsets = (text: string): number[] => Array.from(text.matchAll(RUN), ({ index }) => index);
