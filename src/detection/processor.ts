import type { Page } from '../markdown/page.js';
import type { Entry } from '../model/entry.js';
import type { FullText, Passage } from '../model/full-text.js';
import type { Site } from '../model/site.js';

/** The code for one generator. A plugin's default export is one of these, or a list of them. */
export interface Processor {
  /** Lower-case letters, digits, `-` and `_`. */
  name: string;
  inventory?: InventoryProcessor;
  structure?: StructureProcessor;
}

/** Reads the list of a site's named things. */
export interface InventoryProcessor {
  /** The `inventory_type` of its objects. */
  type: string;
  /** The filters that tell its objects apart. */
  filters: readonly ('domain' | 'role' | 'priority')[];
  /** Set if it should serve only where no other inventory is found. */
  lastResort?: boolean;
  /**
   * Looks for the generator's marks in one round of small reads; `undefined` if they are not there.
   * Throws `inventory_invalid` where the file is clearly this generator's, but broken.
   */
  detect(site: Site): Promise<Finding | undefined>;
}

export interface Finding {
  /** 0 to 1, from evidence. Below 0.5 the inventory is not loaded. */
  confidence: number;
  /** The URL of the file that the list comes from. Of findings with one source, the most confident is used. */
  source: string;
  metadata?: Record<string, string | number | boolean>;
  load(): Promise<Inventory>;
}

export interface Inventory {
  /**
   * The URL that the entries' uris resolve against, and the site's canonical location. It ends in a slash,
   * unless the site is one file.
   */
  base: string;
  project?: string | undefined;
  version?: string | undefined;
  entries: Entry[];
  /** Anything that was skipped, in words. */
  warnings?: string[];
  /** The site's full-text index, read when a question first needs it. `site.root` is `base`'s folder. */
  fullText?(site: Site): Promise<FullText | undefined>;
  /** For a list that leaves out members: those of one entry, read when a query names it. */
  members?(owner: Entry, site: Site): Promise<Entry[]>;
  /** The address for readers, where that is not the entry's uri. */
  linkTo?(entry: Entry): string;
}

/** Reads a generator's pages. */
export interface StructureProcessor {
  /** The inventory types whose objects can stand on its pages. */
  inventoryTypes: readonly string[];
  themes: readonly string[];
  /**
   * How sure it is, 0 to 1, that this generator wrote the page, which an inventory of `inventoryType`
   * lists. Every processor is asked about every page, so it should not parse it.
   */
  recognise(page: Page, inventoryType: string): Recognition | undefined;
  /** The entry's own documentation, or `undefined` if the page does not have its anchor. */
  extract(page: Page, entry: Entry): Extraction | undefined | Promise<Extraction | undefined>;
  /** The page's sections and objects as plain text, for ranking them against a question. */
  passages?(page: Page): Passage[] | Promise<Passage[]>;
}

export interface Recognition {
  confidence: number;
  theme?: string | undefined;
}

export interface Extraction {
  /** Plain text, one line for each overload. Empty where there is none. */
  signature: string;
  /** Its own text, whole; for a class or module, followed by its members' signatures and first sentences. */
  markdown: string;
  /** Whether the entry marks the object itself as deprecated, not just a parameter or a member of it. */
  deprecated?: boolean;
}
