import type { Limits } from '../model/limits.js';
import type { Access } from './access.js';
import type { ReadResult } from './read-result.js';

/** A package registry that docvore reads as its client, at an address from the user's own configuration. */
export interface RegistryApi {
  /** The start of its URLs. These may be at a private address, and robots.txt does not apply to them. */
  url: string;
  /** Sent only to those URLs, also after a redirect. Names are in lower case. */
  headers?: Readonly<Record<string, string>> | undefined;
}

export interface ReadRequest {
  access: Access;
  limit: 'downloadBytesMax' | 'pageBytesMax';
  /** The age past which the site is asked again, if that is not to be the TTL. */
  maxAgeMs?: number | undefined;
  /** Aborts when the caller no longer waits. The read then fails with the signal's reason. */
  signal?: AbortSignal | undefined;
  api?: RegistryApi | undefined;
  /** A release's file that a registry's API pointed to. robots.txt and pacing do not apply to it. */
  isPackageFile?: boolean | undefined;
  /** Answer from the cache alone, as if offline. */
  storedOnly?: boolean | undefined;
}

/** Reads URLs. A file that is not there is a result with status 404; failures are typed as `inventory_*`. */
export interface Reader {
  read(url: string, request: ReadRequest): Promise<ReadResult>;
  /** The names in a folder, with a slash after each folder's. `undefined` if it is not there or cannot be listed. */
  list?(url: string, request: ReadRequest): Promise<string[] | undefined>;
  /** Like `read`, but it may leave out the `resource` and its status if it gives a `version`. */
  stamp?(url: string, request: ReadRequest): Promise<ReadResult>;
  /** Drops a cached copy that turned out to be broken. It is `restored` if an older one took its place. */
  forget?(url: string): Promise<'restored' | undefined>;
}

/** One kind of place that can be read: the web, folders, archives. URLs reach it without their fragment. */
export interface Source extends Reader {
  /** Whether the URL is this source's. The first source that claims a URL reads it. */
  claims(url: URL): boolean;
}

export interface SourceTools {
  limits: Limits;
  now(): number;
  /** How much the source may keep in memory. */
  memoryBytesMax: number;
  /** All the sources together, for one that is read through another, as an archive is. */
  reader: Required<Reader>;
}
