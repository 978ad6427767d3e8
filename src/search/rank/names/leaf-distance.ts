/** What it costs that a leaf has other letters than were typed. All of these take keys. */

import { COST } from '../weights.js';

export const costOfPrefix = (typed: string, key: string): number =>
  COST.prefix + COST.prefixRest * (1 - typed.length / key.length);

const lettersOf = (text: string): string => [...text].sort().join('');

export function costOfTypo(typed: string, key: string, edits: number): number {
  const isDoubled = typed.at(-1) === typed.at(-2);
  const isAtEnd =
    !isDoubled && key.length <= typed.length && typed.startsWith(key.slice(0, typed.length - 1));
  // A letter missing from either end spoils none of those that were typed, and a swap spoils two.
  const isSwap = key.length === typed.length && lettersOf(key) === lettersOf(typed);
  const spoiled = key.includes(typed) ? 0 : edits + (isSwap ? 1 : 0);
  return (
    COST.typo +
    COST.secondTypo * (edits - 1) +
    (isAtEnd ? COST.typoAtEnd : 0) +
    (COST.typoShare * spoiled) / typed.length
  );
}

/** `distance` is Fuse.js's score: the share of the typed letters that must change for the key to hold them. */
export function costOfLikeness(typed: string, key: string, distance: number): number {
  const excess = Math.abs(key.length - typed.length) / Math.max(key.length, typed.length);
  return COST.alike + COST.alikeDistance * distance + COST.alikeLength * excess;
}
