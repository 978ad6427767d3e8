import type { IndexParts } from '../../names/index/index-parts.js';

/**
 * For each of several members with one name, how many of the others' types are named after its own. `IntStream`
 * and `LongStream` are variants of `Stream`, so `collect` alone means `Stream.collect`.
 */
export function countVariants({ subjects }: IndexParts, positions: readonly number[]): number[] {
  const owners = positions.map((position) => subjects.segmentsAt(position).at(-2) ?? '');
  const variants = new Map<string, number>();
  for (const owner of new Set(owners)) {
    for (const { index } of owner.matchAll(/(?<=.)\p{Lu}\p{Ll}/gu))
      variants.set(owner.slice(index), (variants.get(owner.slice(index)) ?? 0) + 1);
  }
  return owners.map((owner) => variants.get(owner) ?? 0);
}
