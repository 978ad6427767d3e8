import { once } from '../async/once.js';
import { createPause } from '../async/pause.js';
import { inSteps } from '../async/steps.js';
import { type Entry, placeOf } from '../model/entry.js';
import type { FullText } from '../model/full-text.js';
import type { Site } from '../model/site.js';
import type { Usage } from '../model/usage.js';
import { type CheckedInventory, isEntry } from '../plugins/inventory-check.js';
import type { CodeVerdict, Extraction } from '../plugins/processor.js';
import { buildNameIndex, loadNameIndex, type NameIndex, type ReadUsage } from '../search/name-index.js';
import type { TextIndex } from '../search/text/text-index.js';
import { readCountedUsage } from './counted-usage.js';
import { type DeclaredSyntaxes, syntaxesOf } from './name-syntaxes.js';

/** An inventory that detection chose, with the processor that read it. */
export interface LoadedInventory extends CheckedInventory {
  processorName: string;
  type: string;
  confidence: number;
  syntaxes?: DeclaredSyntaxes | undefined;
}

/** An entry, with the inventory that its uri belongs to. */
export interface Item {
  entry: Entry;
  inventory: LoadedInventory;
  /** Counts the earlier entries that are identical to this one. */
  twin: number;
  /** Set for a page or section that the inventory does not list. */
  isUnlisted?: boolean;
}

/** An index of a site's text, with the inventory that its uris belong to. */
export interface SiteText {
  index: TextIndex;
  inventory: LoadedInventory;
}

/** Runs a processor's later step on the site of one of the catalog's inventories. */
export type Revisit = <T>(inventory: LoadedInventory, step: (site: Site) => Promise<T>) => Promise<T>;

/** Measured on real sites: an entry, with its share of the name index. */
const BYTES_PER_ENTRY = 450;

/** All the inventories of one site as one list, with the indexes over it, each built when first needed. */
export class Catalog {
  readonly entries: readonly Entry[];
  readonly primary: LoadedInventory;
  private readonly syntaxes = syntaxesOf((position) => this.inventoryAt(position).syntaxes);
  /** About how much memory it holds. */
  bytesHeld: number;
  onGrowth = (): void => {};
  private hasReadUsage = false;
  /** Set where the site is worth storing, and so are the counts of use that come from its pages. */
  storesUsage = false;
  private readonly memberCatalogs = new Map<Entry, () => Promise<Catalog>>();

  constructor(
    readonly inventories: readonly [LoadedInventory, ...LoadedInventory[]],
    private readonly revisit: Revisit,
    private readonly storedNames?: Uint8Array,
  ) {
    this.primary = inventories[0];
    this.entries =
      inventories.length === 1 ? this.primary.entries : inventories.flatMap(({ entries }) => entries);
    this.bytesHeld = this.entries.length * BYTES_PER_ENTRY;
  }

  /** Counts something that it holds from now on, such as an index of its text. */
  grow(bytes: number): void {
    this.bytesHeld += bytes;
    this.onGrowth();
  }

  readonly names: () => Promise<NameIndex> = once(async () => {
    const parts = [this.entries, createPause(), this.syntaxes, () => this.readUsage()] as const;
    return (this.storedNames && loadNameIndex(this.storedNames, ...parts)) ?? buildNameIndex(...parts);
  });

  /** The name index, to be stored. It leaves out the site's evidence of use, which comes from other files. */
  async namesAsBytes(): Promise<Uint8Array> {
    return (
      await (this.hasReadUsage ? buildNameIndex(this.entries, createPause(), this.syntaxes) : this.names())
    ).toBytes();
  }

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
    const places = this.inventories.length > 1 ? await this.places() : undefined;
    return [...this.entries.keys()].filter((position) => {
      if (position < this.primary.entries.length) return true;
      const first = places?.get(placeOf((this.entries[position] as Entry).uri))?.[0] ?? position;
      return this.inventoryAt(first) === this.inventoryAt(position);
    });
  });

  /** The indexes that questions search, of the published text and of every page. Questions fill it. */
  readonly textIndexes = new Map<'published' | 'whole', Promise<SiteText>>();

  /** The first full text that one of the inventories publishes. It is read again on each call. */
  async readFullText(): Promise<{ source: FullText; inventory: LoadedInventory } | undefined> {
    for (const inventory of this.inventories) {
      const { fullText } = inventory;
      const source = fullText && (await this.revisit(inventory, (site) => fullText.call(inventory, site)));
      if (source) return { source, inventory };
    }
    return undefined;
  }

  /** The inventories' evidence of use, by the position of the entry. */
  private async readUsage(): ReturnType<ReadUsage> {
    this.hasReadUsage = true;
    const found = new Map<LoadedInventory, Usage>();
    for (const inventory of this.inventories) {
      const { usage } = inventory;
      const read =
        usage &&
        (await this.revisit(inventory, (site) =>
          this.storesUsage ? readCountedUsage(inventory, site) : usage.call(inventory, site),
        ));
      if (read) found.set(inventory, read);
    }
    return found.size > 0 ? (position) => found.get(this.inventoryAt(position)) : undefined;
  }

  inventoryAt(position: number): LoadedInventory {
    let end = 0;
    for (const inventory of this.inventories) {
      end += inventory.entries.length;
      if (position < end) return inventory;
    }
    return this.primary;
  }

  itemAt(position: number, names: NameIndex): Item {
    const entry = this.entries[position] as Entry;
    const twins = names.named(entry.name).filter((other) => {
      const { uri, domain, role } = this.entries[other] as Entry;
      return other < position && uri === entry.uri && role === entry.role && domain === entry.domain;
    });
    return { entry, inventory: this.inventoryAt(position), twin: twins.length };
  }

  /** An entry's documentation, if its inventory holds the text itself. */
  async extract({ entry, inventory }: Item): Promise<Extraction | undefined> {
    const { extract } = inventory;
    return extract && this.revisit(inventory, (site) => extract.call(inventory, entry, site));
  }

  /** A type's bases in the source that its site publishes, if it does. */
  async sourceBases({ entry, inventory }: Item): Promise<Extraction['bases']> {
    const { sourceBases } = inventory;
    const bases =
      sourceBases && (await this.revisit(inventory, (site) => sourceBases.call(inventory, entry, site)));
    return Array.isArray(bases) ? bases.filter((base) => typeof base?.name === 'string') : undefined;
  }

  /** What an inventory that was read from code says of a name. */
  async lookUp(name: string, inventory: LoadedInventory): Promise<CodeVerdict | undefined> {
    const { lookUp } = inventory;
    return lookUp && this.revisit(inventory, (site) => lookUp.call(inventory, name, site));
  }

  /** For an inventory that leaves out members: those of one entry, as a catalog of their own. */
  membersOf({ entry, inventory }: Item): Promise<Catalog> | undefined {
    const { members } = inventory;
    if (!members) return undefined;
    let load = this.memberCatalogs.get(entry);
    if (!load) {
      load = once(async () => {
        const entries = await this.revisit(inventory, async (site) =>
          (await members.call(inventory, entry, site)).filter(isEntry),
        );
        const names = await this.names();
        const unlisted = entries.filter(
          ({ name, role }) => !names.named(name).some((at) => this.entries[at]?.role === role),
        );
        this.grow(unlisted.length * BYTES_PER_ENTRY);
        return new Catalog([{ ...inventory, entries: unlisted, members: undefined }], this.revisit);
      });
      this.memberCatalogs.set(entry, load);
    }
    return load();
  }
}
