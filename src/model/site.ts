import type { Pause } from '../async/pause.js';
import type { Limits } from './limits.js';

/** A file that was read from a site. */
export interface Resource {
  /** Where it was found, after redirects. */
  readonly url: string;
  readonly bytes: Uint8Array;
  /** The media type in lower case, without parameters. Empty if unknown. */
  readonly mediaType: string;
  /** Whether it starts like an HTML page, as on a site that answers every path with 200. */
  readonly isHtml: boolean;
  /** Decoded by its BOM, header or `<meta>` charset. */
  text(): string;
}

/** A processor's only way to a site. Every read goes through the address guard, the caches and the limits. */
export interface Site {
  /** The folder being read, as an `http:`, `https:` or `file:` URL that ends in a slash. */
  readonly root: string;
  /** The name of the file in `root` that the location itself named, if it named one. */
  readonly file: string | undefined;
  readonly limits: Readonly<Limits>;
  /** Reads a path relative to `root`, or a URL. `''` is the front page. Throws if it is not there. */
  read(path: string): Promise<Resource>;
  /**
   * Like `read`, but gives `undefined` if the file is not there, or if an HTML page came back for a path
   * that does not name a page (one that is empty, or ends in `/` or `.html`).
   */
  find(path: string): Promise<Resource | undefined>;
  /** The names in a folder, with a slash after each folder's. `undefined` where there is no telling, as on the web. */
  list?(path: string): Promise<string[] | undefined>;
  /** Inflates zlib or gzip data under the size limit. Throws if it is damaged or cut short. */
  inflate(bytes: Uint8Array, url: string): Promise<Uint8Array>;
  readonly pause: Pause;
}
