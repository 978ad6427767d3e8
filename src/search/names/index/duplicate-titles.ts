import { once } from '../../../async/once.js';
import type { Pause } from '../../../async/pause.js';
import { inSteps } from '../../../async/steps.js';
import { type Entry, splitUri } from '../../../model/entry.js';
import type { EntryTables } from './entry-tables.js';
import type { KeyTable } from './key-table.js';

/** If very many entries shared a name, looking at all of them for each title would take quadratic time. */
const NAMESAKES_MAX = 16;

/**
 * Finds the pages and labels whose title only repeats another entry of the same page, such as the page
 * "pandas.merge" of the function `pandas.merge`. Each is worked out on first need.
 */
export class DuplicateTitles {
  private chains: Int32Array | undefined;
  private pages: Map<string, number> | undefined;

  constructor(
    private readonly tables: EntryTables,
    /** Each position is stored plus one, so that 0 means that it is not known yet. */
    private readonly originals: Int32Array,
    private readonly pause: Pause,
  ) {}

  /** The entry that a duplicate repeats. For any other entry, its own position. */
  originalOf(position: number): number {
    const entry = this.tables.entries[position] as Entry;
    if (entry.kind === 'api') return position;
    this.originals[position] ||= (this.findOriginal(entry) ?? position) + 1;
    return (this.originals[position] as number) - 1;
  }

  /** Chains each original to its duplicates. Only a search with filters needs that. */
  readonly link: () => Promise<void> = once(async () => {
    const chains = new Int32Array(this.tables.entries.length);
    await inSteps(chains.length, this.pause, (position) => {
      const original = this.originalOf(position);
      if (original === position) return;
      chains[position] = chains[original] as number;
      chains[original] = position + 1;
    });
    this.chains = chains;
  });

  /** After `link`: the next duplicate in an entry's chain, or -1. */
  next(position: number): number {
    return (this.chains?.[position] ?? 0) - 1;
  }

  private findOriginal({ name, displayName, uri }: Entry): number | undefined {
    const title = displayName ?? name;
    const { path } = splitUri(uri);
    const objectIn = (
      table: KeyTable,
      titleAt: (position: number) => string | undefined,
    ): number | undefined =>
      table.candidates(title, NAMESAKES_MAX).find((position) => {
        const other = this.tables.entries[position] as Entry;
        return other.kind === 'api' && titleAt(position) === title && splitUri(other.uri).path === path;
      });
    const object = objectIn(this.tables.byName, (at) => this.tables.entries[at]?.name);
    if (object !== undefined) return object;
    const position = this.pageAt(path);
    const page = position === undefined ? undefined : this.tables.entries[position];
    if (!page || (page.displayName ?? page.name) !== title) return undefined;
    // A page may be titled by its object's last segment alone.
    return objectIn(this.tables.byTail, (at) => this.tables.subjects.leafAt(at)) ?? position;
  }

  private pageAt(path: string): number | undefined {
    if (!this.pages) {
      const pages = new Map<string, number>();
      this.tables.entries.forEach(({ kind, uri }, position) => {
        if (kind === 'page') pages.set(splitUri(uri).path, position);
      });
      this.pages = pages;
    }
    return this.pages.get(path);
  }
}
