import { editsAllowed } from '../../edit-distance.js';
import type { Fit } from '../../rank/fit.js';
import { costOfLikeness, costOfPrefix, costOfTypo } from '../../rank/names/leaf-distance.js';
import { REASON } from '../../rank/reasons.js';
import type { Vocabulary } from '../index/vocabulary.js';

/** A shorter text has too few letters to be told from others by their likeness. */
const LETTERS_MIN = 3;
/** How many leaves go to Fuse.js. Over all of a large site's names it would take a thousand times as long. */
const ALIKE_MAX = 24;
/** Fuse.js matches a longer pattern in pieces, and its score then means something else. */
const FUSE_PATTERN_MAX = 32;
const FUSE_OPTIONS = { includeScore: true, ignoreLocation: true, ignoreFieldNorm: true, shouldSort: false };

/** A leaf's id, and how it differs from the one that was typed. */
export type Leaf = Fit & { id: number };

export function leavesStartingWith(typed: string, { keys, prefixes }: Vocabulary): Leaf[] {
  return prefixes.startingWith(typed).map((id) => ({
    id,
    cost: costOfPrefix(typed, keys[id] as string),
    reasons: REASON.prefix,
  }));
}

/** The leaves that are `edits` slips away. With a qualifier, even a very short leaf may be corrected. */
export async function leavesMistypedAs(
  typed: string,
  edits: number,
  isQualified: boolean,
  leaves: Vocabulary,
): Promise<Leaf[]> {
  const length = isQualified ? Math.max(typed.length, LETTERS_MIN) : typed.length;
  if (edits > editsAllowed(length) || typed.length < 2) return [];
  const keyOf = (id: number): string => leaves.keys[id] as string;
  const isPlausible = (key: string): boolean =>
    isQualified || typed.length > LETTERS_MIN || [...typed].every((letter) => key.includes(letter));
  return (await leaves.trigrams())
    .within(typed, edits)
    .filter((near) => near.edits === edits && isPlausible(keyOf(near.id)))
    .map(({ id }) => ({ id, cost: costOfTypo(typed, keyOf(id), edits), reasons: REASON.typo }));
}

/**
 * The last tier: leaves that hold something like the term anywhere, however many slips away.
 * It finds `TemporaryDirectory` for `temprarydir`, which is both mistyped and unfinished.
 */
export async function leavesAlike(typed: string, leaves: Vocabulary): Promise<Leaf[]> {
  const ids = typed.length < LETTERS_MIN ? [] : (await leaves.trigrams()).mostAlike(typed, ALIKE_MAX);
  if (ids.length === 0) return [];
  const { default: Fuse } = await import('fuse.js/basic');
  const keys = ids.map((id) => leaves.keys[id] as string);
  return new Fuse(keys, FUSE_OPTIONS)
    .search(typed.slice(0, FUSE_PATTERN_MAX))
    .map(({ item, refIndex, score = 1 }) => ({
      id: ids[refIndex] as number,
      cost: costOfLikeness(typed, item, score),
      reasons: REASON.alike,
    }));
}
