import type { Page } from '../markdown/page.js';
import type { Entry } from '../model/entry.js';
import type { FullText, Passage } from '../model/full-text.js';
import type { NameSyntax } from '../model/name-syntax.js';
import type { Site } from '../model/site.js';
import type { Usage } from '../model/usage.js';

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
  /**
   * How the names of its API objects divide, by their `domain`; `*` stands for any other domain.
   * Without a syntax, a name is cut at `.`, `:`, `/`, `#` and `\`.
   */
  names?: Readonly<Record<string, NameSyntax>>;
  /** Set if it should serve only where no other inventory is found. */
  lastResort?: boolean;
  /** Set if it serves only a folder that the location names, and not the local folders and pages inside one. */
  namedFolderOnly?: boolean;
  /** The rounds of detection in which it is asked. By default only the first. */
  rounds?: readonly Round[];
  /**
   * Looks for the generator's marks with a few small reads; `undefined` if they are not there.
   * Throws `inventory_invalid` where the file is clearly this generator's, but broken.
   */
  detect(site: Site, round?: Round): Promise<Finding | undefined>;
}

/**
 * Round 1 runs on every site, so it should read only what others read too, such as the front page. Round 2
 * runs on a folder where round 1 found nothing. Round 3 runs when no folder around the location has a site.
 */
export type Round = 1 | 2 | 3;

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
  /** How much the site uses each object. It is read once, when several objects first tie for a term. */
  usage?(site: Site): Promise<Usage | undefined>;
  /** For a list that leaves out members: those of one entry, read when a query names it. */
  members?(owner: Entry, site: Site): Promise<Entry[]>;
  /** For a site that publishes its source: a type's bases there, read when those in its entry lack a member. */
  sourceBases?(type: Entry, site: Site): Promise<readonly Base[] | undefined>;
  /** For an inventory that holds the text itself: an entry's documentation, or `undefined` to read its page. */
  extract?(entry: Entry, site: Site): Promise<Extraction | undefined>;
  /** For an inventory read from code: what the code says of a name as a program writes it, if it can tell. */
  lookUp?(name: string, site: Site): Promise<CodeVerdict | undefined>;
  /** The address for readers, where that is not the entry's uri. */
  linkTo?(entry: Entry): string;
}

/** `absent` means that the name cannot exist, so it is never said of a scope that makes names at run time. */
export type CodeVerdict =
  { status: 'documented' | 'inherited'; entry: Entry } | { status: 'undocumented' | 'absent' };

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
  /** The signature's language, as a code fence names it. */
  language?: string | undefined;
  /** For a type: those whose members it has too, as the entry states them, in the order of lookup. */
  bases?: readonly Base[] | undefined;
}

export interface Base {
  /** As full as the page gives it, without type arguments. */
  name: string;
  /** The absolute URL that the page links it to. */
  url?: string | undefined;
}
