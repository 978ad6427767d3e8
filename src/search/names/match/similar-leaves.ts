import type Fuse from 'fuse.js';
import { editsAllowed } from '../../edit-distance.js';
import type { Fit } from '../../rank/fit.js';
import { REASON } from '../../rank/reasons.js';
import { COST, costOfPrefix } from '../../rank/weights.js';
import type { Vocabulary } from '../index/vocabulary.js';

/** How many leaves that merely look alike go to Fuse.js. */
const ALIKE_MAX = 24;
/** Fuse.js matches a longer pattern in pieces, and its score then means something else. */
const FUSE_PATTERN_MAX = 32;
const FUSE_OPTIONS = { includeScore: true, ignoreLocation: true, ignoreFieldNorm: true, shouldSort: false };

/** A leaf's id, and how it differs from the one that was typed. */
export type Leaf = Fit & { id: number };

/** Fuse.js's score for each of these keys: 0 if it holds the typed one, up to 1 if it is nothing like it. */
function distancesOf(typed: string, ids: number[], { keys }: Vocabulary, Scorer: typeof Fuse): number[] {
  const distances = ids.map(() => 1);
  if (ids.length === 0) return distances;
  const candidates = ids.map((id) => keys[id] as string);
  const results = new Scorer(candidates, FUSE_OPTIONS).search(typed.slice(0, FUSE_PATTERN_MAX));
  for (const { refIndex, score = 1 } of results) distances[refIndex] = score;
  return distances;
}

export function leavesStartingWith(typed: string, { keys, prefixes }: Vocabulary): Leaf[] {
  return prefixes.startingWith(typed).map((id) => ({
    id,
    cost: costOfPrefix(typed, keys[id] as string),
    reasons: REASON.prefix,
  }));
}

function costOfTypo(typed: string, key: string, edits: number): number {
  const isDoubled = typed.at(-1) === typed.at(-2);
  const isAtEnd =
    !isDoubled && key.length <= typed.length && typed.startsWith(key.slice(0, typed.length - 1));
  return COST.typo + COST.secondTypo * (edits - 1) + (isAtEnd ? COST.typoAtEnd : 0);
}

/** The leaves that are `edits` slips away. A qualifier vouches for one that would be too short to correct on its own. */
export async function leavesMistypedAs(
  typed: string,
  edits: number,
  isQualified: boolean,
  leaves: Vocabulary,
  Scorer: typeof Fuse,
): Promise<Leaf[]> {
  if (edits > editsAllowed(isQualified ? Math.max(typed.length, 3) : typed.length) || typed.length < 2)
    return [];
  const keyOf = (id: number): string => leaves.keys[id] as string;
  const isPlausible = (key: string): boolean =>
    isQualified || typed.length > 3 || [...typed].every((letter) => key.includes(letter));
  const ids = (await leaves.trigrams())
    .within(typed, edits)
    .filter((near) => near.edits === edits && isPlausible(keyOf(near.id)))
    .map(({ id }) => id);
  const distances = distancesOf(typed, ids, leaves, Scorer);
  return ids.map((id, at) => ({
    id,
    cost: costOfTypo(typed, keyOf(id), edits) + COST.typoDistance * (distances[at] as number),
    reasons: REASON.typo,
  }));
}

/** The leaves that have most letters in common with the typed one, however many edits away. */
export async function leavesAlike(typed: string, leaves: Vocabulary, Scorer: typeof Fuse): Promise<Leaf[]> {
  if (typed.length < 3) return [];
  const ids = (await leaves.trigrams()).mostAlike(typed, ALIKE_MAX);
  const distances = distancesOf(typed, ids, leaves, Scorer);
  return ids.map((id, at) => {
    const { length } = leaves.keys[id] as string;
    const excess = Math.abs(length - typed.length) / Math.max(length, typed.length);
    const cost = COST.alike + COST.alikeDistance * (distances[at] as number) + COST.alikeLength * excess;
    return { id, cost, reasons: REASON.alike };
  });
}
