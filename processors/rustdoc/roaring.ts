import { Damage } from './packed.js';

/** A test for membership of a set of row numbers. */
export type RowSet = (row: number) => boolean;

const COOKIE = 0x3a;
const COOKIE_WITH_RUNS = 0x3b;
const ARRAY_SIZE_MAX = 4096;
const BITMAP_BYTES = 8192;

/** Reads a base64 Roaring bitmap: the portable format, or one of rustdoc's short forms for tiny sets. */
export function readRowSet(base64: string): RowSet {
  const bytes = Buffer.from(base64, 'base64');
  try {
    return bytes[0] === COOKIE || bytes[0] === COOKIE_WITH_RUNS ? readPortable(bytes) : readShort(bytes);
  } catch (error) {
    throw error instanceof RangeError ? new Damage('a bitmap is cut short') : error;
  }
}

/** The first byte gives the form and the count: whole numbers, or a first one and steps of 0 to 2 bytes. */
function readShort(bytes: Buffer): RowSet {
  const tag = bytes[0] ?? 0;
  const rows: number[] = [];
  if (tag < COOKIE) {
    for (let at = 0; at < tag; at++) rows.push(bytes.readUInt32LE(1 + at * 4));
  } else if (tag > 0xd0) {
    const stepBytes = tag > 0xf0 ? 2 : tag > 0xe0 ? 0 : 1;
    let row = bytes.readUInt32LE(1);
    rows.push(row);
    for (let at = 0; at < (tag & 15) - 1; at++) {
      row += stepBytes === 0 ? 1 : bytes.readUIntLE(5 + at * stepBytes, stepBytes);
      rows.push(row);
    }
  } else {
    throw new Damage('a bitmap is of no known form');
  }
  return (row) => rows.includes(row);
}

/** Whether ascending ranges of `stride` bytes hold a value. A range is its start, then its length if any. */
function inRanges(ranges: Buffer, stride: 2 | 4, value: number): boolean {
  for (let low = 0, high = ranges.length / stride - 1; low <= high; ) {
    const middle = (low + high) >> 1;
    const start = ranges.readUInt16LE(middle * stride);
    if (value < start) high = middle - 1;
    else if (value > start + (stride === 4 ? ranges.readUInt16LE(middle * stride + 2) : 0)) low = middle + 1;
    else return true;
  }
  return false;
}

const hasBit = (bits: Buffer, index: number): boolean => (((bits[index >> 3] ?? 0) >> (index & 7)) & 1) === 1;

function readPortable(bytes: Buffer): RowSet {
  const hasRuns = bytes[0] === COOKIE_WITH_RUNS;
  const count = hasRuns ? bytes.readUInt16LE(2) + 1 : bytes.readUInt32LE(4);
  let offset = hasRuns ? 4 : 8;
  const take = (length: number): Buffer => {
    offset += length;
    if (offset > bytes.length) throw new RangeError();
    return bytes.subarray(offset - length, offset);
  };
  const runFlags = take(hasRuns ? (count + 7) >> 3 : 0);
  const headers = take(count * 4);
  // The containers' offsets, which reading them in order does not need.
  if (!hasRuns || count >= 4) take(count * 4);

  const readContainer = (at: number): RowSet => {
    const size = headers.readUInt16LE(at * 4 + 2) + 1;
    if (hasBit(runFlags, at)) {
      const runs = take(take(2).readUInt16LE() * 4);
      return (value) => inRanges(runs, 4, value);
    }
    const data = take(size > ARRAY_SIZE_MAX ? BITMAP_BYTES : size * 2);
    return size > ARRAY_SIZE_MAX ? (value) => hasBit(data, value) : (value) => inRanges(data, 2, value);
  };
  const containers = new Map<number, RowSet>();
  for (let at = 0; at < count; at++) containers.set(headers.readUInt16LE(at * 4), readContainer(at));
  return (row) => containers.get(row >>> 16)?.(row & 0xffff) ?? false;
}
