import type { Term } from '../../names/query/term.js';
import { WORD_SCORE, WORDS } from '../weights.js';

/** What an entry has of a term's words. */
export interface Overlap {
  /** The share of the term that it has, counting each word by its rarity. */
  weight: number;
  /** The share of its leaf's words that the term has. */
  ofLeaf: number;
  /** Whether a word was taken as a slip, or as unfinished. */
  hasGuess: boolean;
}

/** Shares add up to 1 but for rounding. */
const WHOLE = 0.999;

export const hasAllWords = ({ weight }: Overlap): boolean => weight >= WHOLE;

/** Rare words say more about what is wanted. */
export const rarityOf = (count: number, entryCount: number): number =>
  Math.log(2 + entryCount / (count + WORDS.raritySmoothing));

function caseOf(overlap: Overlap, { isPhrase, parts }: Term, isSentence: boolean): keyof typeof WORD_SCORE {
  if (!hasAllWords(overlap)) return isPhrase ? 'partOfPhrase' : 'partOfSymbol';
  if (overlap.ofLeaf === 0) return 'outsideLeaf';
  if (isSentence) return 'sentence';
  return parts.length === 1 ? 'oneWord' : isPhrase ? 'phrase' : 'path';
}

/** The score before prominence. Only all the words of a term, making up much of a leaf, are a confident match. */
export function scoreOfOverlap(overlap: Overlap, term: Term, isSentence: boolean, isTitle: boolean): number {
  const { base, leaf } = WORD_SCORE[caseOf(overlap, term, isSentence)];
  return (
    base +
    (hasAllWords(overlap) ? 0 : WORDS.share * overlap.weight) +
    leaf * overlap.ofLeaf -
    (overlap.hasGuess ? WORDS.guess : 0) -
    (isTitle && !term.isPhrase && overlap.ofLeaf > 0 ? WORDS.title : 0)
  );
}
