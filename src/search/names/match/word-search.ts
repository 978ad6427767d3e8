import type { Entry } from '../../../model/entry.js';
import { editsAllowed } from '../../edit-distance.js';
import { REASON } from '../../rank/reasons.js';
import { SCORE_CONFIDENT } from '../../rank/weights.js';
import type { WordIndex } from '../index/word-index.js';
import { isFiller, type Term } from '../query/term.js';
import { stemOf, wordsOf } from '../spelling.js';
import type { Index, Matches } from './matches.js';

const WORDS_MAX = 24;
const VARIANTS_MAX = 6;

/** One word of the term, and where it occurs. */
interface Word {
  lists: Int32Array[];
  count: number;
  /** Its share of the term: rare words say more. */
  weight: number;
  /** Whether the lists are those of other words, which it may be a slip for or the start of. */
  isGuess: boolean;
}

/** What an entry has of the term. */
interface Overlap {
  /** The share of the term's weight. */
  weight: number;
  /** The share of the leaf's words. */
  ofLeaf: number;
  hasGuess: boolean;
}

async function lookUp(stem: string, mayGuess: boolean, { stems, leafLengths }: WordIndex): Promise<Word> {
  const id = stems.ids.get(stem);
  let ids = id === undefined ? [] : [id];
  if (id === undefined && mayGuess && stem.length > 3) {
    const trigrams = await stems.trigrams();
    const slips = trigrams.within(stem, editsAllowed(stem.length - 1)).sort((a, b) => a.edits - b.edits);
    ids = [...slips.map((slip) => slip.id), ...stems.prefixes.startingWith(stem)].slice(0, VARIANTS_MAX);
  }
  const lists = ids.map((each) => stems.postings.of(each));
  const count = lists.reduce((sum, list) => sum + list.length, 0);
  return { lists, count, weight: Math.log(2 + leafLengths.length / (count + 4)), isGuess: id === undefined };
}

/** 0 if the entry has the word in its leaf, 1 if in its context, -1 if not at all. */
function whereIn({ lists }: Word, position: number): number {
  for (const list of lists) {
    let low = 0;
    for (let high = list.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((list[middle] as number) < 2 * position) low = middle + 1;
      else high = middle;
    }
    if (low < list.length && (list[low] as number) >>> 1 === position) return (list[low] as number) & 1;
  }
  return -1;
}

function overlapOf(words: Word[], position: number, leafLength: number): Overlap {
  let weight = 0;
  let inLeaf = 0;
  let hasGuess = false;
  for (const word of words) {
    const where = whereIn(word, position);
    if (where < 0) continue;
    weight += word.weight;
    hasGuess ||= word.isGuess;
    if (where === 0) inLeaf++;
  }
  return { weight, ofLeaf: Math.min(1, inLeaf / Math.max(1, leafLength)), hasGuess };
}

/** Shares add up to 1 but for rounding. */
const ALL = 0.999;

/** The score before prominence. Only all the words of a term, making up much of a leaf, are a confident match. */
function scoreOf({ weight, ofLeaf, hasGuess }: Overlap, term: Term, isSentence: boolean): number {
  const guess = hasGuess ? 0.03 : 0;
  // A symbol that lacks one of its words is another symbol.
  if (weight < ALL) return (term.isPhrase ? 0.2 : 0.05) + 0.4 * weight + 0.1 * ofLeaf - guess;
  if (ofLeaf === 0) return 0.56 - guess;
  if (isSentence) return SCORE_CONFIDENT - 0.01 - 0.1 * (1 - ofLeaf) - guess;
  // One word is a hit wherever it stands in a leaf. Several meet in long titles and paths by chance.
  return (
    (term.parts.length === 1 ? 0.73 + 0.07 * ofLeaf : (term.isPhrase ? 0.66 : 0.58) + 0.14 * ofLeaf) - guess
  );
}

/** How far to go for matches. Beside a good one, more would only be noise. */
interface Reach {
  /** Whether a word that no name has may be a slip, or unfinished. */
  guesses: boolean;
  /** Whether an entry may lack some of the words, or have them only somewhere above its leaf. */
  loose: boolean;
}

/** Matches a term as words, in any order and form. */
export async function matchWords(
  index: Index,
  wordIndex: WordIndex,
  term: Term,
  matches: Matches,
  { guesses, loose }: Reach,
): Promise<void> {
  const typed = term.parts.flatMap(({ text }) => wordsOf(text));
  const stems = [...new Set(typed.filter((word) => !isFiller(word.toLowerCase())).map(stemOf))];
  if (stems.length > WORDS_MAX)
    matches.warning = `Only the first ${WORDS_MAX} words of the term were searched for.`;
  const words: Word[] = [];
  for (const stem of stems.slice(0, WORDS_MAX)) {
    words.push(await lookUp(stem, guesses && (stems.length > 1 || stem.length > 5), wordIndex));
  }
  const total = words.reduce((sum, { weight }) => sum + weight, 0);
  for (const word of words) word.weight /= total;
  words.sort((a, b) => a.count - b.count);

  const fillers: Word[] = [];
  for (const filler of new Set(typed.map((word) => word.toLowerCase()).filter(isFiller))) {
    fillers.push(await lookUp(stemOf(filler), false, wordIndex));
  }
  const { entries } = index.catalog;
  const key = term.parts.map((part) => part.key).join('');
  let weightLeft = 1;
  for (const [at, word] of words.entries()) {
    // An entry first met here lacks all the rarer words, and soon that rules it out.
    const best = scoreOf({ weight: weightLeft, ofLeaf: 1, hasGuess: false }, term, false);
    if (at > 0 && (!loose || best < matches.scoreMin)) break;
    weightLeft -= word.weight;
    for (const list of word.lists) {
      await matches.visit(list, (item) => {
        const position = item >>> 1;
        const overlap = overlapOf(words, position, wordIndex.leafLengths[position] as number);
        const hasAll = overlap.weight >= ALL;
        const isInLeaf = overlap.ofLeaf > 0;
        // The members of what the term names are listed even beside it.
        const isWanted = hasAll
          ? isInLeaf || loose || index.scopes.of(position)?.key === key
          : isInLeaf && loose;
        if (!isWanted) return;
        const entry = entries[position] as Entry;
        // A filler that the leaf has too is part of a name, as in `with statement`. Any other marks a sentence.
        const isSentence = hasAll && isInLeaf && fillers.some((filler) => whereIn(filler, position) !== 0);
        if (isSentence && !loose) return;
        // Whoever writes a symbol wants an object; a phrase may as well be about a page.
        const isAside = !term.isPhrase && entry.kind !== 'api' && isInLeaf;
        const score = scoreOf(overlap, term, isSentence) - (isAside ? 0.015 : 0);
        const reasons = (hasAll ? REASON.allWords : REASON.someWords) | (overlap.hasGuess ? REASON.typo : 0);
        matches.add(position, 1 - score, reasons);
      });
    }
  }
}
