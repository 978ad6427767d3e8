import { splitAtCommas, withoutArguments } from '../../names/brackets.js';
import type { IndexParts } from '../../names/index/index-parts.js';
import { type Fit, PERFECT } from '../fit.js';
import { REASON } from '../reasons.js';
import { COST } from '../weights.js';
import type { Signal } from './candidate.js';

/** The words and marks of a type, without its package and type arguments. `java.util.List<E>...` is `list`, `[]`. */
function tokensOf(type: string): Set<string> {
  const marked = withoutArguments(type.replace(/\[\]|\.\.\./g, ' [] ')).toLowerCase();
  return new Set(marked.replace(/\w+(?:\.|::)/g, '').match(/\w+|\[\]|[*&]/g));
}

/** 0 for the same type or one that is not known, up to 1 for two with nothing in common. */
function typeDistance(typed: string, listed: string): number {
  const [ours, theirs] = [tokensOf(typed), tokensOf(listed)];
  if (ours.size === 0 || theirs.size === 0) return 0;
  const shared = [...ours].filter((token) => theirs.has(token)).length;
  return 1 - shared / (ours.size + theirs.size - shared);
}

/** How well the parameters that were typed fit those of an entry. An entry that lists none fits any. */
export function fitParameters(
  typed: readonly string[] | undefined,
  position: number,
  { entries, subjects }: IndexParts,
): Fit {
  if (!typed) return PERFECT;
  const stated = entries[position]?.specifics?.parameters;
  const listed = stated === undefined ? subjects.parsedAt(position)?.parameters : splitAtCommas(stated);
  if (!listed) return PERFECT;
  if (typed.length === 0) return { cost: listed.length > 0 ? COST.overloadLoose : 0, reasons: 0 };
  const hasSameCount = typed.length === listed.length;
  const takesMore = !!listed.at(-1)?.includes('...') && typed.length >= listed.length - 1;
  if (!hasSameCount && !takesMore) return { cost: COST.overloadCount, reasons: 0 };
  const distance = typed.reduce((sum, type, at) => sum + typeDistance(type, listed[at] ?? ''), 0);
  return {
    cost:
      Math.min(COST.overloadTypesMax, COST.overloadType * distance) + (hasSameCount ? 0 : COST.overloadLoose),
    reasons: hasSameCount && distance === 0 ? REASON.parameters : 0,
  };
}

/** Chooses among overloads by the typed parameters: `String#format(Locale, String, Object...)`, `Enum.map/2`. */
export const overload: Signal = ({ term, position }, index) =>
  fitParameters(term.parameters, position, index);
