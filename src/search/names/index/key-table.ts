import { keyOf } from '../spelling.js';

/** Hashes what `keyOf` would give for a stretch of the text, without making that string for ASCII. */
function hashKey(text: string, start: number, end: number, isKey = false): number {
  let hash = 0;
  for (let at = start; at < end; at++) {
    let code = text.charCodeAt(at);
    // Dashes and curly quotes are the commonest characters past ASCII in a title, and a key has no punctuation.
    if (code >= 0x2010 && code <= 0x2027) continue;
    if (code > 126) {
      if (!isKey) return hashWholeKey(keyOf(text.slice(start, end)));
    } else if (code >= 65 && code <= 90) code += 32;
    else if (code < 48 || code > 122 || (code > 57 && code < 97)) continue;
    hash = Math.imul(hash ^ code, 0x9e3779b1);
  }
  return hash;
}

const hashWholeKey = (key: string): number => hashKey(key, 0, key.length, true);

/** Chains of positions, each stored plus one so that 0 ends a chain. */
export interface KeyTableState {
  heads: Int32Array;
  next: Int32Array;
}

/** Finds positions by a text, whatever its case and punctuation. It keeps no strings, so callers check each. */
export class KeyTable {
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly shift: number;

  constructor(readonly state: KeyTableState) {
    this.heads = state.heads;
    this.next = state.next;
    this.shift = Math.clz32(state.heads.length) + 1;
  }

  static forPositions(count: number): KeyTable {
    const slots = 2 ** (32 - Math.clz32(Math.max(count, 2)));
    return new KeyTable({ heads: new Int32Array(slots), next: new Int32Array(count) });
  }

  /** Once at most for each position. */
  add(position: number, text: string, start = 0, end = text.length): void {
    const slot = hashKey(text, start, end) >>> this.shift;
    this.next[position] = this.heads[slot] as number;
    this.heads[slot] = position + 1;
  }

  /** The positions added under this text, and maybe a few others; the last added first. */
  candidates(text: string, countMax = Number.POSITIVE_INFINITY): number[] {
    const found: number[] = [];
    let link = this.heads[hashKey(text, 0, text.length) >>> this.shift] as number;
    for (; link > 0 && found.length < countMax; link = this.next[link - 1] as number) found.push(link - 1);
    return found;
  }
}
