/** What it costs that `contains_term` or a regex matches only a part of a name. */

import { lastSegmentStart } from '../../names/spelling.js';
import { COST, PART_SHARE } from '../weights.js';

/** `share` is how much of the name the part counts as, from 0 to 1. */
export const costOfShare = (share: number): number => COST.part + COST.partRest * (1 - share);

/** Being all of the last segment counts for more than being much of the name. */
export function costOfPart(part: string, text: string): number {
  const leafLength = text.length - lastSegmentStart(text);
  const isInLeaf = text.includes(part, text.length - Math.max(leafLength, part.length));
  return costOfShare(
    isInLeaf
      ? PART_SHARE.leaf + (1 - PART_SHARE.leaf) * Math.min(1, part.length / leafLength)
      : (PART_SHARE.leaf * part.length) / text.length,
  );
}

export const costOfRegexPart = (text: string): number =>
  costOfShare(1 / (1 + text.length / PART_SHARE.regexLength));
