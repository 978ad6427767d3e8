import { promisify } from 'node:util';
import { brotliDecompress } from 'node:zlib';
import type { Dispatcher } from 'undici';
import { DocvoreError } from '../model/errors.js';
import { type Limits, limitExceeded } from '../model/limits.js';
import { inflate } from './inflate.js';

/** A limit that refuses the body, or a number of bytes after which the rest is ignored. */
export type BodyCap = keyof Limits | number;

/** Reads a response's body under a cap and undoes its `Content-Encoding`. */
export async function readBody(
  { body, headers }: Dispatcher.ResponseData,
  url: string,
  cap: BodyCap,
  limits: Limits,
  onProgress: (bytes: number) => void,
): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  if (typeof cap !== 'number' && Number(headers['content-length']) > limits[cap]) {
    throw limitExceeded(url, cap, limits);
  }
  for await (const chunk of body as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    onProgress(size);
    if (typeof cap === 'number' && size > cap) break;
    if (typeof cap !== 'number' && size > limits[cap]) throw limitExceeded(url, cap, limits);
  }
  const bytes = Buffer.concat(chunks, size);
  const encoding = String(headers['content-encoding'] ?? '').toLowerCase();
  const limit =
    cap === 'downloadBytesMax' ? 'inflatedBytesMax' : typeof cap === 'number' ? 'pageBytesMax' : cap;
  if (size === 0) return bytes;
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
