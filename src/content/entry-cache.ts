import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../async/single-flight.js';
import type { Observer } from '../model/observer.js';
import type { Extraction } from '../plugins/processor.js';

export interface ReadEntry extends Extraction {
  processorName: string;
  theme?: string | undefined;
  /** The page or inventory that the text came from. */
  url: string;
  fetchedAt: number;
  stale: boolean;
}

export interface Converted {
  entry: ReadEntry;
  /** Whether its page is still the same. */
  isCurrent(): boolean;
  /** Set if the entry holds only the start of its text, which is enough for this budget. */
  onlyForCharsMax?: number | undefined;
}

const RECORD_BYTES = 600;

/** Entries as Markdown, so that one that is read again is not converted again, even after its page is dropped. */
export class EntryCache {
  private readonly entries: LRUCache<string, Converted>;
  private readonly flights = new SingleFlight<ReadEntry>();

  constructor(
    bytesMax: number,
    private readonly observer: Observer,
  ) {
    this.entries = new LRUCache({
      maxSize: bytesMax,
      // An entry larger than the whole bound is still kept, alone, since a cursor reads it again for each part.
      sizeCalculation: ({ entry }, key) =>
        Math.min(RECORD_BYTES + 2 * (key.length + entry.signature.length + entry.markdown.length), bytesMax),
    });
  }

  async get(
    key: string,
    convert: (signal: AbortSignal | undefined) => Promise<Converted>,
    signal: AbortSignal | undefined,
    charsMax?: number,
  ): Promise<ReadEntry> {
    const known = this.entries.get(key);
    const isHit = !!known?.isCurrent() && (known.onlyForCharsMax ?? charsMax) === charsMax;
    this.observer.cache('entry', isHit);
    if (known && isHit) return known.entry;
    const convertAndKeep = async (shared: AbortSignal | undefined): Promise<ReadEntry> => {
      const { entry, ...rest } = await convert(shared);
      // A string cut from a page keeps all of that page in memory. A copy does not.
      const copy = structuredClone(entry);
      this.entries.set(key, { entry: copy, ...rest });
      return copy;
    };
    return this.flights.run(`${charsMax} ${key}`, convertAndKeep, signal);
  }
}
