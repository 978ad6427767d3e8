import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';

/** Raise it when a stored table changes its layout or meaning. Bytes of another version are refused. */
const FORMAT_VERSION = 1;
/** The version, the number of entries, and a checksum of what follows. */
const HEADER_BYTES = 12;

/** V8 writes typed arrays as they lie in memory, so reading them back costs next to nothing. */
export function encodeState(state: object, entryCount: number): Uint8Array {
  const body = serialize(state);
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(FORMAT_VERSION, 0);
  header.writeUInt32LE(entryCount, 4);
  header.writeUInt32LE(crc32(body), 8);
  return Buffer.concat([header, body]);
}

/** `undefined` if the bytes are cut short, damaged, of another version, or for another number of entries. */
export function decodeState<State>(bytes: Uint8Array, entryCount: number): State | undefined {
  if (bytes.length <= HEADER_BYTES) return undefined;
  const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_BYTES);
  const body = bytes.subarray(HEADER_BYTES);
  const isWhole =
    header.getUint32(0, true) === FORMAT_VERSION &&
    header.getUint32(4, true) === entryCount &&
    header.getUint32(8, true) === crc32(body);
  try {
    return isWhole ? deserialize(body) : undefined;
  } catch {
    // A newer Node wrote them.
    return undefined;
  }
}
