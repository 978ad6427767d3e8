import type { Entry } from '../../../model/entry.js';
import { editsAllowed } from '../../edit-distance.js';
import { hasAllWords, type Overlap, rarityOf, scoreOfOverlap } from '../../rank/names/word-overlap.js';
import { REASON } from '../../rank/reasons.js';
import type { IndexParts } from '../index/index-parts.js';
import { listOf } from '../index/postings.js';
import type { WordIndex } from '../index/word-index.js';
import { isFiller } from '../query/fillers.js';
import type { Term } from '../query/term.js';
import { stemOf, wordsOf } from '../spelling.js';
import type { Matches } from './matches.js';

const WORDS_MAX = 24;
const VARIANTS_MAX = 6;
/** A shorter word is not corrected or completed. One that stands alone needs more letters to be sure of. */
const GUESS_LETTERS_MIN = { amongOthers: 4, alone: 6 };

/** One word of the term, and where it occurs. */
interface Word {
  lists: Int32Array[];
  count: number;
  /** Its share of the term: rare words say more. */
  weight: number;
  /** Whether the lists are those of other words, which it may be a slip for or the start of. */
  isGuess: boolean;
}

async function lookUp(stem: string, mayGuess: boolean, { stems, leafLengths }: WordIndex): Promise<Word> {
  const id = stems.idOf(stem);
  let ids = id === undefined ? [] : [id];
  if (id === undefined && mayGuess) {
    const trigrams = await stems.trigrams();
    const slips = trigrams.within(stem, editsAllowed(stem.length - 1)).sort((a, b) => a.edits - b.edits);
    ids = [...slips.map((slip) => slip.id), ...stems.prefixes.startingWith(stem)].slice(0, VARIANTS_MAX);
  }
  const lists = ids.map((each) => listOf(stems.postings, each));
  const count = lists.reduce((sum, list) => sum + list.length, 0);
  return { lists, count, weight: rarityOf(count, leafLengths.length), isGuess: id === undefined };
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

/** How far to go for matches. Beside a good one, more would only be noise. */
interface Leniency {
  /** Whether a word that no name has may be a slip, or unfinished. */
  guesses: boolean;
  /** Whether an entry may lack some of the words, or have them only somewhere above its leaf. */
  loose: boolean;
}

/** Matches a term as words, in any order and form. */
export async function matchWords(
  index: IndexParts,
  wordIndex: WordIndex,
  term: Term,
  matches: Matches,
  { guesses, loose }: Leniency,
): Promise<void> {
  const typed = term.parts.flatMap(({ text }) => wordsOf(text));
  const stems = [...new Set(typed.filter((word) => !isFiller(word.toLowerCase())).map(stemOf))];
  if (stems.length > WORDS_MAX)
    matches.warning = `Only the first ${WORDS_MAX} words of the term were searched for.`;
  const words: Word[] = [];
  for (const stem of stems.slice(0, WORDS_MAX)) {
    const isLongEnough = stem.length >= GUESS_LETTERS_MIN[stems.length > 1 ? 'amongOthers' : 'alone'];
    words.push(await lookUp(stem, guesses && isLongEnough, wordIndex));
  }
  const total = words.reduce((sum, { weight }) => sum + weight, 0);
  for (const word of words) word.weight /= total;
  words.sort((a, b) => a.count - b.count);

  const fillers: Word[] = [];
  for (const filler of new Set(typed.map((word) => word.toLowerCase()).filter(isFiller))) {
    fillers.push(await lookUp(stemOf(filler), false, wordIndex));
  }
  const { entries } = index;
  const key = term.parts.map((part) => part.key).join('');
  let weightLeft = 1;
  for (const [at, word] of words.entries()) {
    // An entry first met here lacks all the rarer words. Stop once that alone puts it below the minimum.
    const best = scoreOfOverlap({ weight: weightLeft, ofLeaf: 1, hasGuess: false }, term, false, false);
    if (at > 0 && (!loose || best < matches.scoreMin)) break;
    weightLeft -= word.weight;
    for (const list of word.lists) {
      await matches.visit(list, (item) => {
        const position = item >>> 1;
        const overlap = overlapOf(words, position, wordIndex.leafLengths[position] as number);
        const hasAll = hasAllWords(overlap);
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
        const score = scoreOfOverlap(overlap, term, isSentence, entry.kind !== 'api');
        const reasons = (hasAll ? REASON.allWords : REASON.someWords) | (overlap.hasGuess ? REASON.typo : 0);
        matches.add(position, 1 - score, reasons);
      });
    }
  }
}
