import type { Signal } from './signal.js';

/** BM25's constants. A fixed typical length, in words, keeps scores comparable across sites. */
const [K1, B, TYPICAL_LENGTH] = [1.2, 0.6, 100];

/** BM25 over a topic's text, as a share of the most that it could be. */
export const textMatch: Signal = ({ text }, { question: { weights } }) => {
  const counts = weights.map(() => 0);
  for (const { form } of text.occurrences) {
    for (const term of form.terms) counts[term] = (counts[term] as number) + form.strength ** 2;
  }
  const saturation = K1 * (1 - B + (B * text.length) / TYPICAL_LENGTH);
  return counts.reduce(
    (sum, count, term) =>
      sum + ((weights[term] as number) * (text.strengths[term] as number) * count) / (count + saturation),
    0,
  );
};
