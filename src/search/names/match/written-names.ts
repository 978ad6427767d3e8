/** Strict lookups of a name as code writes it. Case matters, as it does to a compiler, and nothing is guessed. */

import { fitParameters } from '../../rank/names/overload.js';
import { named, withTail } from '../index/entry-tables.js';
import type { IndexParts } from '../index/index-parts.js';
import { withoutMarkup } from '../query/markup.js';

interface Found {
  position: number;
  isWhole: boolean;
  /** How far its parameters are from the typed ones. */
  cost: number;
}

/** The objects whose segments end in those of the code, when both are read in the object's own language. */
function findBySyntax(index: IndexParts, typed: string): Found[] {
  const { termSyntaxes, byTail, subjects } = index;
  const { code } = withoutMarkup(typed.trim());
  return termSyntaxes.flatMap((syntax) => {
    const { segments, parameters } = syntax.parse(code) ?? {};
    if (!segments) return [];
    const leaf = segments.at(-1) as string;
    return byTail.candidates(leaf).flatMap((position) => {
      if (subjects.leafAt(position) !== leaf) return [];
      const own = subjects.syntaxAt(position) === syntax ? subjects.parsedAt(position)?.segments : undefined;
      const start = (own?.length ?? 0) - segments.length;
      if (start < 0 || segments.some((segment, at) => segment !== own?.[start + at])) return [];
      return [{ position, isWhole: start === 0, cost: fitParameters(parameters, position, index).cost }];
    });
  });
}

/** The entries whose whole name the code gives. `Enum.map` gives `Enum.map/2`. The overload that fits best is first. */
export function writtenAs(index: IndexParts, code: string): number[] {
  const bySyntax = findBySyntax(index, code)
    .filter(({ isWhole }) => isWhole)
    .sort((a, b) => a.cost - b.cost || a.position - b.position)
    .map(({ position }) => position);
  const { text } = index.parseTerm(code);
  return [...new Set([...named(index, code), ...bySyntax, ...named(index, text)])];
}

/** The entries whose name is `tail` or ends in its segments: whole names first, then the best known. */
export function endingIn(index: IndexParts, tail: string): number[] {
  const found: Found[] = [
    ...named(index, tail).map((position) => ({ position, isWhole: true, cost: 0 })),
    ...withTail(index, tail).map((position) => ({ position, isWhole: false, cost: 0 })),
    ...findBySyntax(index, tail),
  ].sort(
    (a, b) =>
      Number(b.isWhole) - Number(a.isWhole) ||
      a.cost - b.cost ||
      index.prominence.of(b.position) - index.prominence.of(a.position) ||
      a.position - b.position,
  );
  return [...new Set(found.map(({ position }) => position))];
}

/** The API objects with exactly this leaf: those that have no path first, then the best known. */
export function withLeaf({ entries, byTail, subjects, prominence }: IndexParts, leaf: string): number[] {
  const meritOf = (position: number): number => prominence.of(position) + (subjects.pathAt(position) ? 0 : 1);
  return byTail
    .candidates(leaf)
    .filter((position) => entries[position]?.kind === 'api' && subjects.leafAt(position) === leaf)
    .sort((a, b) => meritOf(b) - meritOf(a) || a - b);
}
