import type { IndexParts } from '../../names/index/index-parts.js';
import { wordsOf } from '../../names/spelling.js';
import { type Fit, PERFECT } from '../fit.js';
import { REASON } from '../reasons.js';
import { COST } from '../weights.js';
import type { Signal } from './candidate.js';

const NAMESAKES_MAX = 64;

const edgesOf = (text: string): string => `${/^[_~-]*/.exec(text)?.[0]} ${text.endsWith('_')}`;

/** Compares two spellings of the same letters. A space in the typed one stands for any break between words. */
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

function startOf(text: string): 'small' | 'capital' | 'sign' {
  const first = text[0] ?? '';
  return first >= 'a' && first <= 'z' ? 'small' : first >= 'A' && first <= 'Z' ? 'capital' : 'sign';
}

/** Of a leaf with other letters, only the start can be compared. */
function fitStart(typed: string, written: string): Fit {
  const start = startOf(typed);
  if (start === startOf(written)) return PERFECT;
  return { cost: start === 'small' ? COST.lowerCase : COST.otherStart, reasons: 0 };
}

/** Whether the entry's own scope has an object that is spelt just as typed. */
function hasSibling({ byName, entries, subjects }: IndexParts, position: number, typed: string): boolean {
  const name = subjects.symbolAt(position).slice(0, -subjects.leafAt(position).length) + typed;
  return byName
    .candidates(name, NAMESAKES_MAX)
    .some((at) => entries[at]?.name === name && entries[at].kind === 'api');
}

/** Case and punctuation: `lruCache` for `lru_cache`. */
export const leafSpelling: Signal = ({ position, typedLeaf, hasSameLetters }, index) => {
  const leaf = index.subjects.leafAt(position);
  if (!hasSameLetters) return fitStart(typedLeaf, leaf);
  const fit = fitSpelling(typedLeaf, leaf);
  return fit.reasons === REASON.otherCase && hasSibling(index, position, typedLeaf)
    ? { cost: fit.cost + COST.siblingAsTyped, reasons: fit.reasons }
    : fit;
};
