import { crc32 } from 'node:zlib';
import type { Download } from './store.js';

/** The version of the stored form, which is part of the disk cache's path and of each Redis key. */
export const STORE_FORMAT = 'v1';

export interface RecordHead extends Omit<Download, 'body'> {
  key: string;
  /** The body's length in bytes. */
  size: number;
}

const CHECKSUM_LENGTH = 8;

const checksumOf = (record: Buffer): string =>
  crc32(record.subarray(CHECKSUM_LENGTH)).toString(16).padStart(CHECKSUM_LENGTH, '0');

/** The stored form: the CRC-32 of all that follows it, a space, one line of JSON, then the body. */
export function encodeDownload(key: string, { body, ...head }: Download): Buffer {
  const line = `${' '.repeat(CHECKSUM_LENGTH)} ${JSON.stringify({ key, size: body.length, ...head })}\n`;
  const record = Buffer.concat([Buffer.from(line), body]);
  record.write(checksumOf(record));
  return record;
}

/** Needs only the start of a record, and so does not verify its checksum. */
export function decodeHead(start: Buffer): RecordHead | undefined {
  try {
    const head = JSON.parse(start.toString('utf8', CHECKSUM_LENGTH, start.indexOf(0x0a)));
    const { key, size, status, fetchedAt } = head;
    return typeof key === 'string' && [size, status, fetchedAt].every(Number.isFinite) ? head : undefined;
  } catch {
    return undefined;
  }
}

/** `undefined` if the record is damaged, or is another key's. */
export function decodeDownload(wanted: string, record: Buffer): Download | undefined {
  const head = record.toString('latin1', 0, CHECKSUM_LENGTH) === checksumOf(record) && decodeHead(record);
  if (!head) return undefined;
  const { key, size, ...download } = head;
  const body = record.subarray(record.indexOf(0x0a) + 1);
  return key === wanted && size === body.length ? { ...download, body } : undefined;
}
