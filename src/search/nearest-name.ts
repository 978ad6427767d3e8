import { editDistance } from './edit-distance.js';

const LENGTH_MAX = 64;
const EDITS_MAX = 2;

const lettersOf = (name: string): string => name.slice(0, LENGTH_MAX).toLowerCase().replace(/[-_]/g, '');
const pairsOf = (letters: string): string[] =>
  [...`^${letters}`].map((letter, at) => letter + (letters[at] ?? '$'));

/** The parameter, setting or route that a mistyped one most likely meant. */
export function nearestName(typed: string, known: readonly string[]): string | undefined {
  const letters = lettersOf(typed);
  const pairs = pairsOf(letters);
  // Past a typo, shared pairs of letters decide, so that `max_results` is near `results_max`.
  const distanceTo = (name: string): number => {
    const theirs = pairsOf(lettersOf(name));
    const shared = pairs.filter((pair) => theirs.includes(pair)).length / (pairs.length + theirs.length);
    return Math.min(editDistance(letters, lettersOf(name), EDITS_MAX), EDITS_MAX + 1) - shared;
  };
  return known.toSorted((a, b) => distanceTo(a) - distanceTo(b))[0];
}
