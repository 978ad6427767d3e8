import { crc32 } from 'node:zlib';
import { inSteps } from '../async/steps.js';
import type { Entry } from '../model/entry.js';
import type { Usage } from '../model/usage.js';
import type { CheckedInventory } from '../plugins/inventory-check.js';
import type { BuiltInSite } from './site-visit.js';

/** By the position of the entry. */
interface Counts {
  mentions: number[];
  pages?: number[];
}

/** An inventory's evidence of use, as counts that are stored until one of the files behind them changes. */
export async function readCountedUsage(
  inventory: CheckedInventory & { processorName: string },
  site: BuiltInSite,
): Promise<Usage | undefined> {
  const { entries, processorName } = inventory;
  const count = async (): Promise<Counts | null> => {
    const usage = await inventory.usage?.(site);
    if (!usage) return null;
    const counts: Counts = { mentions: [], ...(usage.pages && { pages: [] }) };
    await inSteps(entries.length, site.pause, (position) => {
      const entry = entries[position] as Entry;
      const isApi = entry.kind === 'api';
      counts.mentions.push(isApi ? usage.mentions(entry) : 0);
      counts.pages?.push((isApi && usage.pages?.(entry)) || 0);
    });
    return counts;
  };
  // The counts are by position, so they belong to this very list.
  const name = `usage ${processorName} ${crc32(entries.map((entry) => entry.name + entry.uri).join())}`;
  const counts = await (site.derive?.(name, count) ?? count());
  if (!counts) return undefined;
  const positions = new Map(entries.map((entry, position) => [entry, position]));
  const lookUpIn = (column: number[]) => (entry: Entry) => column[positions.get(entry) ?? -1] ?? 0;
  return { mentions: lookUpIn(counts.mentions), ...(counts.pages && { pages: lookUpIn(counts.pages) }) };
}
