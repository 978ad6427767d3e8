import type { CacheLayer } from '../model/observer.js';

/** A site's answer for one URL. "Not found" and redirects are kept too, so that detection needs no site. */
export interface Download {
  status: number;
  location?: string | undefined;
  contentType?: string | undefined;
  etag?: string | undefined;
  lastModified?: string | undefined;
  /** When the site last confirmed it, in milliseconds since 1970. */
  fetchedAt: number;
  /** Whether it came from a public address. If not, only a caller who is allowed its origin may have it. */
  isPublic: boolean;
  body: Uint8Array;
}

/** One layer of the cache. A store never throws: when it fails, it has nothing. */
export interface Store {
  readonly layer: CacheLayer;
  get(key: string): Promise<Download | undefined>;
  set(key: string, download: Download): Promise<void>;
  delete(key: string): Promise<void>;
}

/** The version of the stored form, which is part of the disk cache's path and of each Redis key. */
export const STORE_FORMAT = 'v1';

/** The stored form: one line of JSON, then the body. Holding the key makes every record's bytes its own. */
export function encodeDownload(key: string, { body, ...head }: Download): Buffer {
  return Buffer.concat([Buffer.from(`${JSON.stringify({ key, size: body.length, ...head })}\n`), body]);
}

/** `undefined` if the record is damaged. */
export function decodeDownload(key: string, record: Buffer): Download | undefined {
  try {
    const end = record.indexOf(0x0a);
    const { key: storedKey, size, ...head } = JSON.parse(record.toString('utf8', 0, end));
    const body = record.subarray(end + 1);
    const isWhole = storedKey === key && size === body.length && typeof head.fetchedAt === 'number';
    return isWhole ? { ...head, body } : undefined;
  } catch {
    return undefined;
  }
}
