import { once } from '../../../async/once.js';
import type { Pause } from '../../../async/pause.js';
import { inSteps } from '../../../async/steps.js';
import { type Entry, splitUri } from '../../../model/entry.js';
import type { KeyTable } from './key-table.js';
import { leafOf } from './subject.js';

/** Entries of one name are few, and looking at all of a crowd for each title would take quadratic time. */
const NAMESAKES_MAX = 16;

/** An echo is a page or label that only repeats another entry of its page, as its title. Each is found on demand. */
export class DuplicateTitles {
  /** Each position is stored plus one, so that 0 is "not known yet" or "none". */
  private readonly originals: Int32Array;
  private chains: Int32Array | undefined;
  private pages: Map<string, number> | undefined;

  constructor(
    private readonly entries: readonly Entry[],
    private readonly byName: KeyTable,
    private readonly byTail: KeyTable,
    private readonly pause: Pause,
  ) {
    this.originals = new Int32Array(entries.length);
  }

  /** What an echo repeats. For any other entry, its own position. */
  originalOf(position: number): number {
    const entry = this.entries[position] as Entry;
    if (entry.kind === 'api') return position;
    this.originals[position] ||= (this.findOriginal(entry) ?? position) + 1;
    return (this.originals[position] as number) - 1;
  }

  /** Chains each original to its duplicateTitles. Only a search with filters needs that. */
  readonly link: () => Promise<void> = once(async () => {
    const chains = new Int32Array(this.entries.length);
    await inSteps(chains.length, this.pause, (position) => {
      const original = this.originalOf(position);
      if (original === position) return;
      chains[position] = chains[original] as number;
      chains[original] = position + 1;
    });
    this.chains = chains;
  });

  /** After `link`: the next echo in an entry's chain, or -1. */
  next(position: number): number {
    return (this.chains?.[position] ?? 0) - 1;
  }

  private findOriginal({ name, displayName, uri }: Entry): number | undefined {
    const title = displayName ?? name;
    const { path } = splitUri(uri);
    const objectIn = (table: KeyTable, titleOf: (entry: Entry) => string): number | undefined =>
      table.candidates(title, NAMESAKES_MAX).find((position) => {
        const other = this.entries[position] as Entry;
        return other.kind === 'api' && titleOf(other) === title && splitUri(other.uri).path === path;
      });
    const object = objectIn(this.byName, (other) => other.name);
    if (object !== undefined) return object;
    const position = this.pageAt(path);
    const page = position === undefined ? undefined : this.entries[position];
    if (!page || (page.displayName ?? page.name) !== title) return undefined;
    // A page may be titled by its object's last segment alone.
    return objectIn(this.byTail, leafOf) ?? position;
  }

  private pageAt(path: string): number | undefined {
    if (!this.pages) {
      const pages = new Map<string, number>();
      this.entries.forEach(({ kind, uri }, position) => {
        if (kind === 'page') pages.set(splitUri(uri).path, position);
      });
      this.pages = pages;
    }
    return this.pages.get(path);
  }
}
