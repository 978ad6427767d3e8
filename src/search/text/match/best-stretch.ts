import type { Question } from '../query/question.js';
import { type FieldMatch, type Occurrence, shareOf, strengthsOf } from './field-match.js';

/** The stretch of a text that has most of a question. */
export interface Stretch {
  /** The runs of letters that it starts and ends with. */
  firstRun: number;
  lastRun: number;
  /** Of the question, 0 to 1. */
  share: number;
}

/** About one sentence. */
const STRETCH_WORDS = 16;

export function bestStretch({ occurrences }: FieldMatch, question: Question): Stretch {
  let best: Stretch = { firstRun: 0, lastRun: 0, share: 0 };
  let end = 0;
  for (const [first, { position, run }] of occurrences.entries()) {
    const previousEnd = end;
    while (end < occurrences.length && (occurrences[end] as Occurrence).position - position <= STRETCH_WORDS)
      end++;
    // A stretch that gains no word cannot beat the one before it.
    if (end === previousEnd) continue;
    const share = shareOf(question.weights, {
      strengths: strengthsOf(occurrences.slice(first, end), question),
    });
    if (share > best.share)
      best = { firstRun: run, lastRun: (occurrences[end - 1] as Occurrence).run, share };
  }
  return best;
}
