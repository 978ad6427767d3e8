import type { Pause } from '../../../async/pause.js';
import { inSteps } from '../../../async/steps.js';
import { editDistance } from '../../edit-distance.js';
import { listOf, type Postings, PostingsBuilder, shiftOf } from './postings.js';

/** Long keys are titles, whose ends are better found by their words. */
const LETTERS_INDEXED = 40;
/** Swapping two letters changes four trigrams; any other edit changes three. */
const TRIGRAMS_PER_EDIT = 4;

/** Calls `visit` with the slot of each trigram. Two blanks at either end give short keys enough of them. */
function eachSlot(key: string, shift: number, visit: (slot: number) => void): void {
  const length = Math.min(key.length, LETTERS_INDEXED);
  let trigram = 0;
  for (let at = 0; at < length + 2; at++) {
    trigram = ((trigram << 10) ^ (at < length ? key.charCodeAt(at) : 0)) & 0x3fffffff;
    visit(Math.imul(trigram, 0x9e3779b1) >>> shift);
  }
}

/** Finds the keys that are spelled nearly like a text, without looking at the others. */
export class Trigrams {
  /** Scratch space: how many trigrams each key shares with the text. All zero between calls. */
  private readonly shared: Uint8Array;
  /** Rules most keys out without reading their text, which is slow in a large index. */
  private readonly lengths: Uint16Array;

  private readonly shift: number;

  constructor(
    private readonly keys: readonly string[],
    readonly postings: Postings,
  ) {
    this.shift = shiftOf(postings);
    this.shared = new Uint8Array(keys.length);
    this.lengths = new Uint16Array(keys.length).map((_, id) => (keys[id] as string).length);
  }

  static async build(keys: readonly string[], pause: Pause): Promise<Trigrams> {
    const shift = Math.clz32(Math.max(keys.length, 255));
    const builder = new PostingsBuilder();
    const lastAdded = new Int32Array(2 ** (32 - shift)).fill(-1);
    let current = 0;
    const add = (slot: number): void => {
      if (lastAdded[slot] !== current) builder.add(slot, current);
      lastAdded[slot] = current;
    };
    await inSteps(keys.length, pause, (id) => {
      current = id;
      eachSlot(keys[id] as string, shift, add);
    });
    return new Trigrams(keys, await builder.build(lastAdded.length, pause));
  }

  /** The other keys that are at most `editsMax` away. */
  within(text: string, editsMax: number): { id: number; edits: number }[] {
    // The edits can spoil only so many trigrams, so a near key is in two or more of the shortest lists.
    const spoiled = TRIGRAMS_PER_EDIT * editsMax;
    const lists = this.listsOf(text)
      .sort((a, b) => a.length - b.length)
      .slice(0, spoiled + 2);
    const found: { id: number; edits: number }[] = [];
    this.eachSharing(lists, lists.length - spoiled, (id) => {
      if (Math.abs((this.lengths[id] as number) - text.length) > editsMax) return;
      const edits = editDistance(text, this.keys[id] as string, editsMax);
      if (edits > 0 && edits <= editsMax) found.push({ id, edits });
    });
    return found;
  }

  /** The ids of the `count` keys that have most in common with the text. */
  mostAlike(text: string, count: number): number[] {
    const lists = this.listsOf(text);
    const found: { id: number; share: number }[] = [];
    this.eachSharing(lists, Math.max(2, lists.length / 4), (id, shared) => {
      found.push({ id, share: shared / (2 * lists.length + (this.lengths[id] as number)) });
    });
    return found
      .sort((a, b) => b.share - a.share || a.id - b.id)
      .slice(0, count)
      .map(({ id }) => id);
  }

  private listsOf(text: string): Int32Array[] {
    const lists: Int32Array[] = [];
    eachSlot(text, this.shift, (slot) => lists.push(listOf(this.postings, slot)));
    return lists;
  }

  private eachSharing(
    lists: Int32Array[],
    sharedMin: number,
    visit: (id: number, shared: number) => void,
  ): void {
    const { shared } = this;
    for (const list of lists) {
      for (let at = 0; at < list.length; at++) (shared[list[at] as number] as number)++;
    }
    for (const list of lists) {
      for (let at = 0; at < list.length; at++) {
        const id = list[at] as number;
        const count = shared[id] as number;
        shared[id] = 0;
        if (count > 0 && count >= sharedMin) visit(id, count);
      }
    }
  }
}
