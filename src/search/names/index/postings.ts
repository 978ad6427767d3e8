import type { Pause } from '../../../async/pause.js';

const PAIRS_PER_PAUSE = 32_768;

/** Many lists of integers in one array, at four bytes an item. */
export interface Postings {
  starts: Int32Array;
  items: Int32Array;
}

/** The items of one list, in the order in which they were added. */
export const listOf = ({ starts, items }: Postings, list: number): Int32Array =>
  items.subarray(starts[list], starts[list + 1]);

/** For postings with a list for each slot of a hash table: how far to shift a 32-bit hash to get its slot. */
export const shiftOf = ({ starts }: Postings): number => Math.clz32(starts.length - 1) + 1;

export class PostingsBuilder {
  private pairs = new Int32Array(4096);
  private length = 0;

  add(list: number, item: number): void {
    if (this.length === this.pairs.length) {
      const grown = new Int32Array(this.length * 2);
      grown.set(this.pairs);
      this.pairs = grown;
    }
    this.pairs[this.length++] = list;
    this.pairs[this.length++] = item;
  }

  /** A counting sort of the pairs by their list. */
  async build(listCount: number, pause: Pause): Promise<Postings> {
    const starts = new Int32Array(listCount + 1);
    const items = new Int32Array(this.length / 2);
    const batches: Int32Array[] = [];
    for (let at = 0; at < this.length; at += 2 * PAIRS_PER_PAUSE) {
      batches.push(this.pairs.subarray(at, Math.min(this.length, at + 2 * PAIRS_PER_PAUSE)));
    }
    for (const batch of batches) {
      count(batch, starts);
      await pause();
    }
    for (let list = 1; list <= listCount; list++) (starts[list] as number) += starts[list - 1] as number;
    // Filling each list from its end leaves `starts` at its start.
    for (const batch of batches.reverse()) {
      fill(batch, starts, items);
      await pause();
    }
    return { starts, items };
  }
}

function count(pairs: Int32Array, sizes: Int32Array): void {
  for (let at = 0; at < pairs.length; at += 2) (sizes[pairs[at] as number] as number)++;
}

function fill(pairs: Int32Array, ends: Int32Array, items: Int32Array): void {
  for (let at = pairs.length - 2; at >= 0; at -= 2) {
    items[--(ends[pairs[at] as number] as number)] = pairs[at + 1] as number;
  }
}
