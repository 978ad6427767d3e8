import { bestStretch } from '../../text/match/best-stretch.js';
import type { Question } from '../../text/query/question.js';
import type { Stem } from '../../text/query/words.js';
import { PASSAGE_WEIGHTS } from '../text-weights.js';

/** Rewards a text in which the question's words stand close together. */
export const closeness = (text: string, question: Question, stem: Stem): number =>
  PASSAGE_WEIGHTS.closeness * bestStretch(text, question, stem).share;
