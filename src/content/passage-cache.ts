import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../async/single-flight.js';
import type { Passage } from '../model/full-text.js';
import type { Observer } from '../model/observer.js';

export interface SplitPage {
  passages: Passage[];
  /** Whether its page is still the same. */
  isCurrent(): boolean;
}

const PASSAGE_BYTES = 160;
/** Most text takes one byte a character, and a passage with a curly quote in it takes two. */
const BYTES_PER_CHARACTER = 1.5;

const sizeOf = ({ passages }: SplitPage, key: string): number =>
  passages.reduce(
    (sum, { text, signature = '' }) =>
      sum + PASSAGE_BYTES + Math.ceil(BYTES_PER_CHARACTER * (text.length + signature.length)),
    PASSAGE_BYTES + key.length,
  );

/** The plain text of the pages that questions have read. It is far smaller than the pages, so it outlasts them. */
export class PassageCache {
  private readonly pages: LRUCache<string, SplitPage>;
  private readonly flights = new SingleFlight<Passage[]>();

  constructor(
    bytesMax: number,
    private readonly observer: Observer,
  ) {
    this.pages = new LRUCache({ maxSize: bytesMax, sizeCalculation: sizeOf });
  }

  async get(
    key: string,
    split: (signal: AbortSignal | undefined) => Promise<SplitPage>,
    signal: AbortSignal | undefined,
  ): Promise<Passage[]> {
    const known = this.pages.get(key);
    const isHit = !!known?.isCurrent();
    this.observer.cache('passages', isHit);
    if (known && isHit) return known.passages;
    const splitAndKeep = async (shared: AbortSignal | undefined): Promise<Passage[]> => {
      const { passages, isCurrent } = await split(shared);
      // A string cut from a page keeps all of that page in memory. A copy does not.
      const copy = structuredClone(passages);
      this.pages.set(key, { passages: copy, isCurrent });
      return copy;
    };
    return this.flights.run(key, splitAndKeep, signal);
  }
}
