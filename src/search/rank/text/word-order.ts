import type { Occurrence } from '../../text/match/field-match.js';
import type { Signal } from './signal.js';

/** Room for "of the" between two words. */
const DISTANCE_MAX = 3;

/** The share of the question's pairs of neighbouring terms that the name or the text has in the same order. */
export const wordOrder: Signal = ({ name, text }, { question: { weights } }) => {
  // By the position of a pair's first term.
  const strengths = weights.slice(1).map(() => 0);
  const note = (term: number, strength: number): void => {
    if (term < strengths.length) strengths[term] = Math.max(strengths[term] as number, strength);
  };
  for (const { occurrences } of [name, text]) {
    for (const [at, { form, position }] of occurrences.entries()) {
      if (form.terms.length > 1) note(form.terms[0] as number, form.strength);
      const term = form.terms.at(-1) as number;
      for (let next = at + 1; next < occurrences.length; next++) {
        const other = occurrences[next] as Occurrence;
        if (other.position - position > DISTANCE_MAX) break;
        if (other.position > position && other.form.terms[0] === term + 1)
          note(term, form.strength * other.form.strength);
      }
    }
  }
  let [found, total] = [0, 0];
  for (const [term, strength] of strengths.entries()) {
    const weight = (weights[term] as number) + (weights[term + 1] as number);
    found += weight * strength;
    total += weight;
  }
  return total > 0 ? found / total : 0;
};
