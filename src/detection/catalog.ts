import { type Entry, placeOf } from '../model/entry.js';
import { once } from '../model/once.js';
import { createPause } from '../model/pause.js';
import type { Site } from '../model/site.js';
import { inSteps } from '../model/steps.js';
import { buildNameIndex, type NameIndex } from '../search/name-index.js';
import type { TextIndex } from '../search/text/text-index.js';
import { isEntry } from './inventory-check.js';
import type { Inventory } from './processor.js';

/** An inventory that qualified, with who read it. */
export interface Holding extends Inventory {
  processorName: string;
  type: string;
  confidence: number;
}

/** An entry, with the inventory that its uri belongs to. */
export interface Item {
  entry: Entry;
  holding: Holding;
  /** Counts the earlier entries that are identical to this one. */
  twin: number;
  /** Set for a page or section that the inventory does not list. */
  isUnlisted?: boolean;
}

/** Runs a processor's later step on the site of one of the catalog's inventories. */
export type Revisit = <T>(holding: Holding, step: (site: Site) => Promise<T>) => Promise<T>;

/** All the inventories of one site as one list, with the indexes over it, each built when first needed. */
export class Catalog {
  readonly entries: readonly Entry[];
  readonly primary: Holding;
  private readonly memberCatalogs = new Map<Entry, () => Promise<Catalog>>();

  constructor(
    readonly holdings: readonly [Holding, ...Holding[]],
    private readonly revisit: Revisit,
  ) {
    this.primary = holdings[0];
    this.entries = holdings.length === 1 ? this.primary.entries : holdings.flatMap(({ entries }) => entries);
  }

  readonly names: () => Promise<NameIndex> = once(() => buildNameIndex(this.entries, createPause()));

  /** The positions of the entries at each place. */
  readonly places: () => Promise<Map<string, number[]>> = once(async () => {
    const places = new Map<string, number[]>();
    await inSteps(this.entries.length, createPause(), (position) => {
      const place = placeOf((this.entries[position] as Entry).uri);
      const positions = places.get(place);
      if (positions) positions.push(position);
      else places.set(place, [position]);
    });
    return places;
  });

  /** The position of every object, less those whose place a better inventory already lists. */
  readonly listing: () => Promise<number[]> = once(async () => {
    const places = this.holdings.length > 1 ? await this.places() : undefined;
    return [...this.entries.keys()].filter((position) => {
      if (position < this.primary.entries.length) return true;
      const first = places?.get(placeOf((this.entries[position] as Entry).uri))?.[0] ?? position;
      return this.holdingAt(first) === this.holdingAt(position);
    });
  });

  /** The first full-text index that one of the inventories has. */
  readonly text: () => Promise<{ index: TextIndex; holding: Holding } | undefined> = once(async () => {
    for (const holding of this.holdings) {
      const { fullText } = holding;
      const source = fullText && (await this.revisit(holding, (site) => fullText.call(holding, site)));
      if (!source) continue;
      const { buildTextIndex } = await import('../search/text/text-index.js');
      return { index: await buildTextIndex(source, createPause()), holding };
    }
    return undefined;
  });

  holdingAt(position: number): Holding {
    let end = 0;
    for (const holding of this.holdings) {
      end += holding.entries.length;
      if (position < end) return holding;
    }
    return this.primary;
  }

  itemAt(position: number, names: NameIndex): Item {
    const entry = this.entries[position] as Entry;
    const twins = names.named(entry.name).filter((other) => {
      const { uri, domain, role } = this.entries[other] as Entry;
      return other < position && uri === entry.uri && role === entry.role && domain === entry.domain;
    });
    return { entry, holding: this.holdingAt(position), twin: twins.length };
  }

  /** For an inventory that leaves out members: those of one entry, as a catalog of their own. */
  membersOf({ entry, holding }: Item): Promise<Catalog> | undefined {
    const { members } = holding;
    if (!members) return undefined;
    let load = this.memberCatalogs.get(entry);
    if (!load) {
      load = once(async () => {
        const entries = await this.revisit(holding, async (site) =>
          (await members.call(holding, entry, site)).filter(isEntry),
        );
        const names = await this.names();
        const unlisted = entries.filter(
          ({ name, role }) => !names.named(name).some((at) => this.entries[at]?.role === role),
        );
        return new Catalog([{ ...holding, entries: unlisted, members: undefined }], this.revisit);
      });
      this.memberCatalogs.set(entry, load);
    }
    return load();
  }
}
