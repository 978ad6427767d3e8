import type { Entry } from '../../../model/entry.js';
import type { IndexParts } from '../../names/index/index-parts.js';
import type { Term } from '../../names/query/term.js';
import type { Fit } from '../fit.js';

/** An entry whose leaf fits a part of the term. */
export interface Candidate {
  entry: Entry;
  position: number;
  term: Term;
  /** The part of the term that was taken as the leaf. */
  typedLeaf: string;
  /** Whether the leaf has just the letters that were typed. If not, it was found as a prefix or a slip. */
  hasSameLetters: boolean;
}

/** One respect in which a candidate may differ from what was asked for. */
export type Signal = (candidate: Candidate, index: IndexParts) => Fit;
