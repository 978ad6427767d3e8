import { shareOf } from '../../text/match/field-match.js';
import type { Signal } from './signal.js';

/** A word this far into a text counts half. */
const HALF_POSITION = 30;

/** The share of the question in a topic's text, where each word counts less the later it first comes. */
export const earliness: Signal = ({ text }, { question: { weights } }) => {
  const strengths = weights.map(() => 0);
  for (const { form, position } of text.occurrences) {
    const strength = form.strength / (1 + position / HALF_POSITION);
    for (const term of form.terms) strengths[term] = Math.max(strengths[term] as number, strength);
  }
  return shareOf(weights, { strengths });
};
