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
  /** Set if the site sent `Cache-Control: no-store`. */
  noStore?: boolean | undefined;
  body: Uint8Array;
}

/** One layer of the cache. A store never throws: when it fails, it has nothing. */
export interface Store {
  readonly layer: CacheLayer;
  get(key: string): Promise<Download | undefined>;
  set(key: string, download: Download): Promise<void>;
  delete(key: string): Promise<void>;
}
