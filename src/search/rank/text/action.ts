import type { Signal } from './signal.js';

const OPENING_WORDS = 2;

/** Whether the question's first term, usually its verb, is in the name or opens the first sentence. */
export const action: Signal = ({ name, summary }) =>
  summary.occurrences
    .filter(({ position, form }) => position < OPENING_WORDS && form.terms[0] === 0)
    .reduce((best, { form }) => Math.max(best, form.strength), name.strengths[0] ?? 0);
