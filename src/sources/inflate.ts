import { createPause } from '../async/pause.js';
import { DocvoreError } from '../model/errors.js';
import { type Limits, limitExceeded } from '../model/limits.js';

// Deflate expands at most about a thousandfold, so a slice is never more than 16 MB of work.
const SLICE_BYTES = 16 * 1024;
const CHUNK_BYTES = 256 * 1024;
const KEPT_BYTES_MAX = 32 * 1024 * 1024;

/**
 * Inflates zlib or gzip data, stopping as soon as it passes `limits[limit]`. Very large data is only measured
 * at first, and inflated again if it fits, so that what is refused costs little memory.
 */
export async function inflate(
  bytes: Uint8Array,
  url: string,
  limits: Limits,
  limit: keyof Limits = 'inflatedBytesMax',
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  await inflateInChunks(bytes, url, (chunk) => {
    size += chunk.length;
    if (size > limits[limit]) throw limitExceeded(url, limit, limits);
    if (size <= KEPT_BYTES_MAX) chunks.push(chunk);
    else chunks.length = 0;
  });
  if (size <= KEPT_BYTES_MAX) return Buffer.concat(chunks, size);
  const whole = Buffer.allocUnsafe(size);
  let filled = 0;
  await inflateInChunks(bytes, url, (chunk) => {
    whole.set(chunk, filled);
    filled += chunk.length;
  });
  return whole;
}

async function inflateInChunks(
  bytes: Uint8Array,
  url: string,
  take: (chunk: Uint8Array) => void,
): Promise<void> {
  // Loaded only now, since a site that was stored needs no inflating.
  const { Inflate } = await import('pako');
  const pause = createPause();
  const stream = new Inflate({ chunkSize: CHUNK_BYTES });
  stream.onData = take;
  for (let start = 0; start < bytes.length && !stream.ended; start += SLICE_BYTES) {
    stream.push(bytes.subarray(start, start + SLICE_BYTES));
    await pause();
  }
  if (stream.err) {
    throw new DocvoreError('inventory_invalid', `The compressed data of ${url} is damaged (${stream.msg}).`);
  }
  if (!stream.ended) {
    throw new DocvoreError('inventory_invalid', `The compressed data of ${url} is cut short (truncated).`);
  }
}
