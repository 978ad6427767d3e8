import { wordsOf } from '../names/spelling.js';
import { REASON } from './reasons.js';
import { COST } from './weights.js';

/** What a way of matching costs, and the reasons to give for it. */
export interface Fit {
  cost: number;
  reasons: number;
}

export const PERFECT: Fit = { cost: 0, reasons: 0 };

export const plus = (a: Fit, b: Fit): Fit => ({ cost: a.cost + b.cost, reasons: a.reasons | b.reasons });

const edgesOf = (text: string): string => `${/^[_-]*/.exec(text)?.[0]} ${text.endsWith('_')}`;

/** Compares two spellings of one key. A space in the typed one stands for any break between words. */
export function fitSpelling(typed: string, written: string): Fit {
  if (typed === written) return PERFECT;
  const lower = typed.toLowerCase();
  if (lower === written.toLowerCase()) {
    // Whoever types a phrase, or gets only a capital inside a word wrong, does not mean another name.
    const isDeliberate =
      lower !== typed &&
      !typed.includes(' ') &&
      (typed[0] !== written[0] || !/[a-z]/.test(typed) || !/[a-z]/.test(written));
    return { cost: isDeliberate ? COST.otherCase : COST.lowerCase, reasons: REASON.otherCase };
  }
  const cost =
    (edgesOf(typed) === edgesOf(written) ? 0 : COST.outerPunctuation) +
    (typed.includes(' ') ? 0 : COST.innerPunctuation) +
    (wordsOf(typed).length === wordsOf(written).length ? 0 : COST.inexact) +
    (/^[A-Z]/.test(typed) === /^[A-Z]/.test(written) ? 0 : COST.lowerCase);
  return { cost: cost + COST.inexact, reasons: REASON.otherPunctuation };
}

const shapeOf = (text: string): number => (/^[a-z]/.test(text) ? 0 : /^[A-Z]/.test(text) ? 1 : 2);

/** Of a leaf with other letters, only the start can be compared: a small letter, a capital or a sign. */
export function fitStart(typed: string, written: string): Fit {
  const shape = shapeOf(typed);
  return {
    cost: shape === shapeOf(written) ? 0 : shape === 0 ? COST.lowerCase : 2 * COST.lowerCase,
    reasons: 0,
  };
}
