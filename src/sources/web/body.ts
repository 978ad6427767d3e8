import { promisify } from 'node:util';
import { brotliDecompress } from 'node:zlib';
import type { Dispatcher } from 'undici';
import { DocvoreError } from '../../model/errors.js';
import { type Limits, limitExceeded } from '../../model/limits.js';
import { inflate } from '../inflate.js';

/** A limit that refuses the body, or a number of bytes after which the rest is ignored. */
export type BodyCap = keyof Limits | number;

export interface BodyOptions {
  cap: BodyCap;
  limits: Limits;
  onProgress(bytes: number): void;
  /** Decides when the rest of a large body is read. */
  whenLarge(readRest: () => Promise<void>): Promise<void>;
}

const LARGE_BYTES = 16 * 1024 * 1024;

/** Reads a response's body under a cap and undoes its `Content-Encoding`. */
export async function readBody(
  { body, headers }: Dispatcher.ResponseData,
  url: string,
  { cap, limits, onProgress, whenLarge }: BodyOptions,
): Promise<Uint8Array> {
  const isCutOff = typeof cap === 'number';
  const bytesMax = isCutOff ? cap : limits[cap];
  if (!isCutOff && Number(headers['content-length']) > bytesMax) throw limitExceeded(url, cap, limits);

  const chunks: Buffer[] = [];
  let size = 0;
  const readPast = async (bytes: number): Promise<void> => {
    for await (const chunk of body.iterator({ destroyOnReturn: false })) {
      chunks.push(chunk);
      size += chunk.length;
      onProgress(size);
      if (size > bytes) return;
    }
  };
  await readPast(Math.min(bytesMax, LARGE_BYTES));
  if (size > LARGE_BYTES && size <= bytesMax) await whenLarge(() => readPast(bytesMax));
  if (!isCutOff && size > bytesMax) throw limitExceeded(url, cap, limits);

  const encoding = String(headers['content-encoding'] ?? '').toLowerCase();
  const limit = cap === 'downloadBytesMax' ? 'inflatedBytesMax' : 'pageBytesMax';
  const bytes = await decompress(Buffer.concat(chunks, size), encoding, url, limits, limit);
  return isCutOff && bytes.length > cap ? Buffer.from(bytes.subarray(0, cap)) : bytes;
}

async function decompress(
  bytes: Uint8Array,
  encoding: string,
  url: string,
  limits: Limits,
  limit: keyof Limits,
): Promise<Uint8Array> {
  if (bytes.length === 0) return bytes;
  // Some hosts label every file as gzipped.
  if (encoding === 'deflate' || (encoding.endsWith('gzip') && bytes[0] === 0x1f)) {
    return inflate(bytes, url, limits, limit);
  }
  if (encoding !== 'br') return bytes;
  return promisify(brotliDecompress)(bytes, { maxOutputLength: limits[limit] }).catch(
    (error: { code?: string }) => {
      throw error.code === 'ERR_BUFFER_TOO_LARGE'
        ? limitExceeded(url, limit, limits)
        : new DocvoreError('inventory_invalid', `The compressed data of ${url} is damaged or cut short.`);
    },
  );
}
