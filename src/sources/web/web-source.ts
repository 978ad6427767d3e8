import type { Source } from '../source.js';
import type { WebReader } from './web-reader.js';

/** `web` loads the network code on first use. With `pin`, what is read is never evicted from the disk cache. */
export function createWebSource(web: () => Promise<WebReader>, pin: boolean): Source {
  return {
    claims: ({ protocol }) => protocol === 'http:' || protocol === 'https:',
    read: async (url, request) => (await web()).read(new URL(url), { ...request, pin }),
    forget: async (url) => ((await (await web()).forget(new URL(url))) ? 'restored' : undefined),
  };
}
