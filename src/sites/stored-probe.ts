import { deserialize, serialize } from 'node:v8';
import { once } from '../async/once.js';
import type { Detection } from '../model/answers.js';
import type { Entry } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import { Catalog, type LoadedInventory } from './catalog.js';
import type { Inputs } from './derived-data.js';
import { type EntryColumns, fromColumns, toColumns } from './entry-columns.js';
import { createRevisit, type Probe, type ProbeRequest, type ProbeTools, probeFolder } from './probe.js';

interface StoredInventory {
  facts: Omit<LoadedInventory, 'entries' | 'syntaxes'>;
  /** The names of its functions, such as `fullText`. */
  steps: string[];
}

interface StoredProbe {
  detections: Detection[];
  isLastResort: boolean;
  inventories: StoredInventory[];
}

/** A smaller site is parsed about as quickly as it is loaded. */
const ENTRIES_MIN = 1000;

/**
 * A probe that met a failure may lack an inventory that the next one finds. `linkTo` is needed for every
 * answer, so a site that has it would be parsed anyway.
 */
export const isWorthStoring = ({ catalog, failures }: Probe): boolean =>
  !!catalog &&
  catalog.entries.length >= ENTRIES_MIN &&
  failures.length === 0 &&
  !catalog.inventories.some(({ linkTo }) => linkTo);

/** A site's entries and name index, in a form that loads with no parsing of the site's own files. */
export async function encodeProbe({ catalog, detections, isLastResort }: Probe): Promise<Uint8Array[]> {
  const inventories = (catalog as Catalog).inventories.map(
    ({ entries, syntaxes, ...facts }): StoredInventory => ({
      facts,
      steps: Object.entries(facts).flatMap(([name, value]) => (typeof value === 'function' ? name : [])),
    }),
  );
  return [
    Buffer.from(JSON.stringify({ detections, isLastResort, inventories } satisfies StoredProbe)),
    serialize((catalog as Catalog).inventories.map(({ entries }) => toColumns(entries))),
    await (catalog as Catalog).namesAsBytes(),
  ];
}

/** The probe again. The site's files are parsed after all if a step such as `fullText` is called. */
export function decodeProbe(
  { parts: [json, entries, names], stamps, listings }: Inputs & { parts: Buffer[] },
  request: ProbeRequest,
  tools: ProbeTools,
): Probe {
  const { detections, isLastResort, inventories }: StoredProbe = JSON.parse(String(json));
  const columns: EntryColumns[] = deserialize(entries as Buffer);
  const probe: Probe = {
    target: request.target,
    detections,
    catalog: undefined,
    isLastResort,
    failures: [],
    stamps,
    listings,
    extraBytes: 0,
  };
  const parse = once(async (): Promise<Catalog> => {
    const { catalog, failures, extraBytes } = await probeFolder({ ...request, signal: undefined }, tools);
    if (catalog?.entries.length !== probe.catalog?.entries.length)
      throw (
        failures[0] ??
        new DocvoreError(
          'inventory_inaccessible',
          `${request.target.root} changed while it was being read.`,
          { suggestion: 'Ask again.' },
        )
      );
    probe.extraBytes += extraBytes + (catalog?.bytesHeld ?? 0);
    request.onGrowth(probe);
    return catalog as Catalog;
  });
  const [first, ...rest] = inventories.map((stored, position) => ({
    ...restore(
      stored,
      columns[position] as EntryColumns,
      async () => (await parse()).inventories[position] as LoadedInventory,
    ),
    syntaxes: request.processors.find(({ name }) => name === stored.facts.processorName)?.inventory.names,
  }));
  probe.catalog = new Catalog(
    [first as LoadedInventory, ...rest],
    createRevisit(probe, request, tools),
    names,
  );
  return probe;
}

function restore(
  { facts, steps }: StoredInventory,
  columns: EntryColumns,
  parse: () => Promise<LoadedInventory>,
): LoadedInventory {
  const entries = fromColumns(columns);
  const inventory: LoadedInventory = { ...facts, entries };
  for (const name of steps) {
    const step = async (...given: unknown[]): Promise<unknown> => {
      const parsed = await parse();
      // A processor may know its entries by identity, so it is handed its own.
      const own = given.map((value) => parsed.entries[entries.indexOf(value as Entry)] ?? value);
      return Reflect.get(parsed, name).apply(parsed, own);
    };
    Reflect.set(inventory, name, step);
  }
  return inventory;
}
