import { DocvoreError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import type { Access } from './access.js';
import { readLocalFile } from './file-reader.js';
import type { Reading } from './reading.js';
import { bare } from './redirects.js';
import type { WebReader } from './web-reader.js';

export interface ReadRequest {
  access: Access;
  limit: 'downloadBytesMax' | 'pageBytesMax';
  /** The age past which the site is asked again, if that is not to be the TTL. */
  maxAgeMs?: number | undefined;
}

/** The one way to read anything, from the web or from a folder. Failures are typed as `inventory_*`. */
export interface Reader {
  read(url: string, request: ReadRequest): Promise<Reading>;
  /** Drops a cached copy that turned out to be broken. It is `restored` if an older one took its place. */
  forget(url: string): Promise<'restored' | undefined>;
}

export interface ReaderParts {
  limits: Limits;
  now(): number;
  /** Loaded on first use, so that reading a folder costs no network code. */
  web(): Promise<WebReader>;
  pin?: boolean;
}

export function createReader({ limits, now, web, pin }: ReaderParts): Reader {
  return {
    async read(href, request) {
      const url = bare(href);
      if (url.protocol === 'file:') return readLocalFile(url, request, limits, now());
      if (url.protocol !== 'http:' && url.protocol !== 'https:') {
        throw new DocvoreError('location_forbidden', `${url.protocol} addresses are not read.`, {
          suggestion: 'Use an http or https address, or a local folder.',
        });
      }
      const { access, limit, maxAgeMs } = request;
      return (await web()).read(url, { access, cap: limit, maxAgeMs, pin });
    },
    async forget(href) {
      return href.startsWith('http') && (await (await web()).forget(bare(href))) ? 'restored' : undefined;
    },
  };
}
