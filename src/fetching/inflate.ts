import { Inflate } from 'pako';
import { DocvoreError } from '../model/errors.js';
import { type Limits, limitExceeded } from '../model/limits.js';
import { createPause } from '../model/pause.js';

// Deflate expands at most about a thousandfold, so a slice never overshoots the cap by more than 4 MB.
const SLICE_BYTES = 4096;

/** Inflates zlib or gzip data, stopping as soon as it passes `limits[limit]`. */
export async function inflate(
  bytes: Uint8Array,
  url: string,
  limits: Limits,
  limit: keyof Limits = 'inflatedBytesMax',
): Promise<Uint8Array> {
  const pause = createPause();
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate();
  stream.onData = (chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  };
  for (let start = 0; start < bytes.length && !stream.ended; start += SLICE_BYTES) {
    stream.push(bytes.subarray(start, start + SLICE_BYTES));
    if (size > limits[limit]) throw limitExceeded(url, limit, limits);
    await pause();
  }
  if (stream.err) {
    throw new DocvoreError('inventory_invalid', `The compressed data of ${url} is damaged (${stream.msg}).`);
  }
  if (!stream.ended) {
    throw new DocvoreError('inventory_invalid', `The compressed data of ${url} is cut short (truncated).`);
  }
  return Buffer.concat(chunks, size);
}
