/** Several objects may fit a term equally well, as `json.dumps` and `pickle.dumps` fit `dumps`. */

import type { Entry } from '../../model/entry.js';
import type { IndexParts } from '../names/index/index-parts.js';
import type { Match } from '../names/match/matches.js';
import { keyOfSegment } from '../names/spelling.js';
import { countVariants } from './names/named-after.js';
import { REASON } from './reasons.js';
import { COST, SCORE_CONFIDENT, USE } from './weights.js';

/** A very common name, such as `clone`, may have thousands of bearers. */
const TIED_MAX = 300;
/** Scores in a ranking are rounded to three places. */
const ROUNDING = 0.0011;
/** A guess at the name is too unsure to be worth reading more of the site. */
const GUESSES = REASON.prefix | REASON.typo | REASON.alike | REASON.allWords | REASON.someWords;

/**
 * The ranks of the objects that have the best match's leaf, fit the term as well as it does, and look nearly as
 * well known. Empty unless they have several names, since the overloads of one name keep their order.
 */
export function findTie({ entries, subjects, prominence }: IndexParts, ranked: readonly Match[]): number[] {
  const [best, second] = ranked;
  if (!best || !second || best.score === 1 || best.score < SCORE_CONFIDENT || best.reasons & GUESSES)
    return [];
  if (entries[best.position]?.kind !== 'api') return [];
  const fitOf = ({ position, score }: Match): number => score - COST.obscurity * prominence.of(position);
  const leaf = keyOfSegment(subjects.leafAt(best.position));
  const tied: number[] = [];
  for (const [rank, match] of ranked.entries()) {
    if (match.score < best.score - USE.margin || tied.length === TIED_MAX) break;
    const isEqual = entries[match.position]?.kind === 'api' && fitOf(match) >= fitOf(best) - ROUNDING;
    if (isEqual && keyOfSegment(subjects.leafAt(match.position)) === leaf) tied.push(rank);
  }
  const symbol = subjects.symbolAt(best.position);
  return tied.some((rank) => subjects.symbolAt((ranked[rank] as Match).position) !== symbol) ? tied : [];
}

/** A type at the top of a site whose other objects are in modules is built into its language, and needs no import. */
function isBuiltInMethod({ entries, scopes, roleKinds }: IndexParts, position: number): boolean {
  const { role, specifics } = entries[position] as Entry;
  return roleKinds.of(role) === 'method' && scopes.of(position)?.depth === 1 && !specifics?.module;
}

/** Reorders the tied matches by the site's use of each. The ranks keep their scores, so that scores still fall. */
export function breakTie(
  index: IndexParts,
  ranked: Match[],
  tied: readonly number[],
  use: Float32Array | undefined,
): void {
  const matches = tied.map((rank) => ranked[rank] as Match);
  const hasModules = matches.every(({ position }) => index.scopes.of(position));
  const variants = countVariants(
    index,
    matches.map(({ position }) => position),
  );
  const meritOf = ({ position, score, reasons }: Match, at: number): number =>
    score +
    (use?.[position] ?? 0) +
    USE.variants * Math.log(variants[at] || 1) +
    (hasModules && isBuiltInMethod(index, position) ? USE.builtIn : 0) -
    (reasons & REASON.otherCase ? USE.otherCase : 0);
  const reordered = matches
    .map((match, at) => ({ match, merit: meritOf(match, at) }))
    .sort((a, b) => b.merit - a.merit);
  for (const [at, { match }] of reordered.entries()) {
    const reasons = match.reasons | (at === 0 && match !== matches[0] ? REASON.mostUsed : 0);
    ranked[tied[at] as number] = { position: match.position, score: (matches[at] as Match).score, reasons };
  }
}
