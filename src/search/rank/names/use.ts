import { inSteps } from '../../../async/steps.js';
import type { Entry } from '../../../model/entry.js';
import type { Usage } from '../../../model/usage.js';
import type { IndexParts } from '../../names/index/index-parts.js';
import { USE } from '../weights.js';

/** Gives the evidence for the entry at each position, or `undefined` if the site has none. */
export type ReadUsage = () => Promise<((position: number) => Usage | undefined) | undefined>;

const countOf = (value: number | undefined): number => (value && value > 0 && value < Infinity ? value : 0);

/** What each entry's use by its own site is worth, in points of score. Pages and sections get 0. */
export async function weighUse(index: IndexParts, read: ReadUsage): Promise<Float32Array | undefined> {
  const usageAt = await read();
  if (!usageAt) return undefined;
  const { entries, subjects, pause } = index;
  const worth = new Float32Array(entries.length);
  // The mentions of each object together with those of its members.
  const withMembers = new Map<string, number>();
  const counted = new Set<string>();
  await inSteps(entries.length, pause, (position) => {
    const entry = entries[position] as Entry;
    const usage = entry.kind === 'api' ? usageAt(position) : undefined;
    if (!usage) return;
    const mentions = countOf(usage.mentions(entry));
    worth[position] =
      USE.mentions * Math.log1p(mentions) + USE.pages * Math.log1p(countOf(usage.pages?.(entry)));
    const symbol = subjects.symbolAt(position);
    // Overloads share their mentions, which must count once.
    if (mentions === 0 || counted.size === counted.add(symbol).size) return;
    for (const name of [symbol, subjects.pathAt(position)])
      withMembers.set(name, (withMembers.get(name) ?? 0) + mentions);
  });
  await inSteps(entries.length, pause, (position) => {
    if (entries[position]?.kind !== 'api') return;
    const owner = subjects.pathAt(position) || subjects.symbolAt(position);
    (worth[position] as number) += USE.owner * Math.log1p(withMembers.get(owner) ?? 0);
  });
  return worth;
}
