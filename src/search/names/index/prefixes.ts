import type { Pause } from '../../../async/pause.js';
import { inSteps } from '../../../async/steps.js';
import { listOf, type Postings, PostingsBuilder, shiftOf } from './postings.js';

/** Keys are grouped by their first letters, at each of these lengths. That costs far less than sorting them. */
const LENGTHS = [2, 3, 5];

function slotOf(key: string, length: number, shift: number): number {
  let hash = 0;
  for (let at = 0; at < length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x9e3779b1);
  return hash >>> shift;
}

/** Finds the keys that start with a text. */
export class Prefixes {
  private readonly shift: number;

  constructor(
    private readonly keys: readonly string[],
    readonly postings: Postings,
  ) {
    this.shift = shiftOf(postings);
  }

  static async build(keys: readonly string[], pause: Pause): Promise<Prefixes> {
    const shift = Math.clz32(Math.max(keys.length >>> 1, 255));
    const builder = new PostingsBuilder();
    await inSteps(keys.length, pause, (id) => {
      const key = keys[id] as string;
      for (const length of LENGTHS) if (key.length > length) builder.add(slotOf(key, length, shift), id);
    });
    return new Prefixes(keys, await builder.build(2 ** (32 - shift), pause));
  }

  /** The ids of the longer keys that start with `prefix`. One letter finds none. */
  startingWith(prefix: string): number[] {
    const length = LENGTHS.findLast((each) => each <= prefix.length);
    const found: number[] = [];
    if (length === undefined) return found;
    for (const id of listOf(this.postings, slotOf(prefix, length, this.shift))) {
      const key = this.keys[id] as string;
      if (key.length > prefix.length && key.startsWith(prefix) && found.at(-1) !== id) found.push(id);
    }
    return found;
  }
}
