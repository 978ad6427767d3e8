import { createPause } from '../async/pause.js';
import type { Entry } from '../model/entry.js';
import { attempt, DocvoreError } from '../model/errors.js';
import type { Catalog } from '../sites/catalog.js';
import type { Comparison } from './compare.js';
import type { Pair } from './overloads.js';

export interface Change extends Pair {
  before: string;
  after: string;
}

/** A formatter's line breaks, quotes and last commas are no change, nor is the order of the overloads. */
function normalized(signature: string): string {
  const lines = signature.split(/\n(?![\s)\]}>])/).map((line) =>
    line
      .replace(/\s+/g, ' ')
      .replace(/ ?([^\p{ID_Continue} ]) ?/gu, '$1')
      .replace(/[,;](?=[)\]}>]|$)/g, '')
      .replaceAll('"', "'"),
  );
  return lines.sort().join('\n');
}

/** Reads signatures from inventories that hold their entries' text, and so fetches no page. */
class Signatures {
  readonly failures: DocvoreError[] = [];

  async at(catalog: Catalog, position: number): Promise<string | undefined> {
    const [entry, inventory] = [catalog.entries[position] as Entry, catalog.inventoryAt(position)];
    const read = await attempt(catalog.extract({ entry, inventory, twin: 0 }));
    if (read instanceof DocvoreError) this.failures.push(read);
    else if (typeof read?.signature === 'string') return read.signature;
    return undefined;
  }
}

const holdsText = (catalog: Catalog, position: number): boolean =>
  catalog.entries[position]?.kind === 'api' && catalog.inventoryAt(position).extract !== undefined;

function callOf({ entries }: Catalog, position: number): string {
  const { name, specifics } = entries[position] as Entry;
  return `${name}(${specifics?.parameters?.replace(/^\((.*)\)$/s, '$1') ?? ''})`;
}

/** The objects that both sides have with another signature, in order of name and as far as the inventories themselves tell. */
export async function findChanges(
  from: Catalog,
  to: Catalog,
  { kept, replaced }: Comparison,
  warnings: string[],
): Promise<Change[]> {
  const pause = createPause();
  const signatures = new Signatures();
  const changes: Change[] = [];
  for (const pair of kept) {
    if (!holdsText(from, pair.from) || !holdsText(to, pair.to)) continue;
    const [before, after] = [await signatures.at(from, pair.from), await signatures.at(to, pair.to)];
    if (before && after && before !== after && normalized(before) !== normalized(after))
      changes.push({ ...pair, before, after });
    await pause();
  }
  for (const pair of replaced) {
    const before = (await signatures.at(from, pair.from)) || callOf(from, pair.from);
    changes.push({ ...pair, before, after: (await signatures.at(to, pair.to)) || callOf(to, pair.to) });
  }
  const nameOf = (change: Change): string => (to.entries[change.to] as Entry).name;
  changes.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : nameOf(a) > nameOf(b) ? 1 : a.to - b.to));
  const { failures } = signatures;
  if (failures[0]) warnings.push(`${failures.length} signature(s) were not compared: ${failures[0].message}`);
  return changes;
}
