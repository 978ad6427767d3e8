import type { Condition } from './outline.js';

/** Tests that fail on a current CPython outside Windows, which is what most readers run. */
const SELDOM_TRUE =
  /^(?:[\w.]*(?:py2|win(?:dows|32)?|jython|pypy)\b|[\w.]*version_info[[\]\d:]* *(?:<|== *2)|(?:sys\.platform|os\.name) *(?:== *|\.startswith\()["'](?:win|nt|java|cygwin))/i;

/** When the first branch of an `if` runs, and when the others do. `never` is for a script's own code. */
export function branchesOf(test: string): [first: Condition | 'never', others: Condition] {
  if (/^__name__ *== *["']__main__["']$/.test(test)) return ['never', 'maybe'];
  if (/^(?:\w+\.)?(?:TYPE_CHECKING|MYPY)$|^False$/.test(test)) return ['typing', 'fallback'];
  if (/^not (?:\w+\.)?TYPE_CHECKING$/.test(test)) return ['maybe', 'typing'];
  return SELDOM_TRUE.test(test) ? ['fallback', 'maybe'] : ['maybe', 'fallback'];
}

/** The condition of a branch inside another. */
export const nested = (outer: Condition | undefined, inner: Condition): Condition =>
  outer === undefined || outer === 'maybe' ? inner : outer;
