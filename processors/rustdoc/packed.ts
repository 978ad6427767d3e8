/** Readers for the compact encodings in rustdoc's search indexes. They throw `Damage` on bad data. */

import { unescapeString } from '../../src/plugins/api.js';

/** What is wrong with a file, in words that follow "is damaged:". */
export class Damage extends Error {}

/** The value of the JavaScript string literal whose opening quote is at `start`. Nothing is evaluated. */
export function readStringLiteral(script: string, start: number): string {
  const quote = script.charAt(start);
  let end = start;
  let backslashes: number;
  do {
    end = script.indexOf(quote, end + 1);
    if (end < 0 || !quote) throw new Damage('it is cut short');
    backslashes = 0;
    while (script[end - backslashes - 1] === '\\') backslashes++;
  } while (backslashes % 2 === 1);
  return unescapeString(script.slice(start + 1, end));
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Damage('its JSON does not parse');
  }
}

const BACK_REFERENCES_MAX = 16;

/** A text of self-terminating hexadecimal numbers, where a digit repeats one of the last sixteen values. */
class PackedText<Value> {
  offset = 0;
  private readonly recent: Value[] = [];

  constructor(readonly text: string) {}

  get isAtEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** `@` to `O` are hexadecimal digits with more to come, and `` ` `` to `o` are last digits. */
  readNumber(): number {
    for (let value = 0; value < 2 ** 32; ) {
      const code = this.text.charCodeAt(this.offset++);
      if (!(code >= 0x40 && code < 0x70)) break;
      value = value * 16 + (code & 15);
      if (code >= 0x60) return value;
    }
    throw new Damage('a packed number is malformed');
  }

  /** The value that the next character refers back to, or else the one that `read` reads. */
  readValue(read: () => Value): Value {
    const distance = this.text.charCodeAt(this.offset) - 0x30;
    if (distance >= 0 && distance < BACK_REFERENCES_MAX) {
      this.offset++;
      if (distance >= this.recent.length) throw new Damage('a value refers back to nothing');
      return this.recent[this.recent.length - 1 - distance] as Value;
    }
    const value = read();
    this.recent.push(value);
    return value;
  }
}

export function unpackCounts(text: string): number[] {
  const packed = new PackedText(text);
  const counts: number[] = [];
  while (!packed.isAtEnd) counts.push(packed.readNumber());
  return counts;
}

/** Numbers whose lowest bit is a sign. Zero is never referred back to. */
export function unpackIndexes(text: string): number[] {
  const packed = new PackedText<number>(text);
  const indexes: number[] = [];
  while (!packed.isAtEnd) {
    const isZero = text[packed.offset] === '`';
    indexes.push(isZero ? packed.readNumber() : packed.readValue(() => packed.readNumber() >>> 1));
  }
  return indexes;
}

/** UTF-8 strings, each after its length. `bytes` has one character for each byte. */
export function unpackStrings(bytes: string): string[] {
  const packed = new PackedText<string>(bytes);
  const readString = (): string => {
    const length = packed.readNumber();
    const value = bytes.slice(packed.offset, packed.offset + length);
    if (value.length < length) throw new Damage('it is cut short');
    packed.offset += length;
    return /[\x80-\xff]/.test(value) ? Buffer.from(value, 'latin1').toString() : value;
  };
  const strings: string[] = [];
  while (!packed.isAtEnd) strings.push(packed.readValue(readString));
  return strings;
}
