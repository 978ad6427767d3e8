import { setTimeout as sleep } from 'node:timers/promises';
import type { Observer } from '../model/observer.js';
import type { DiskStore } from './disk-store.js';
import type { RedisStore } from './redis-store.js';
import type { Download, Store } from './store.js';

const LEASE_POLL_MS = 40;

const asideKey = (key: string): string => `${key} before`;

export interface CacheLayers {
  memory: Store;
  disk: DiskStore | undefined;
  redis: RedisStore | undefined;
}

/** The layers as one cache, nearest first. */
export class DownloadCache {
  private readonly stores: Store[];

  constructor(
    private readonly layers: CacheLayers,
    private readonly observer: Observer,
    private readonly leaseWaitMs: number,
  ) {
    this.stores = [layers.memory, layers.disk, layers.redis].filter((store) => store !== undefined);
  }

  /** The nearest fresh copy, or else the newest of the old ones. */
  async get(key: string, isFresh: (download: Download) => boolean): Promise<Download | undefined> {
    let newest: Download | undefined;
    for (const [depth, store] of this.stores.entries()) {
      const download = await store.get(key);
      const isHit = download !== undefined && isFresh(download);
      this.observer.cache(store.layer, isHit);
      if (isHit) {
        await Promise.all(this.stores.slice(0, depth).map((nearer) => nearer.set(key, download)));
        return download;
      }
      if (download && (!newest || download.fetchedAt > newest.fetchedAt)) newest = download;
    }
    return newest;
  }

  /** Downloads and stores, unless another replica is at it: then its copy is awaited instead. */
  async fill(
    key: string,
    isFresh: (download: Download) => boolean,
    fetch: () => Promise<Download>,
  ): Promise<Download> {
    const { memory, redis } = this.layers;
    let release: (() => Promise<void>) | undefined;
    try {
      const deadline = performance.now() + this.leaseWaitMs;
      while (redis && !release && performance.now() < deadline) {
        release = await redis.lease(key);
        if (!release) await sleep(LEASE_POLL_MS);
      }
      const shared = await redis?.get(key);
      const download = shared && isFresh(shared) ? shared : await fetch();
      if (download.noStore) {
        // A redirect or a 404 holds no content, and detection would otherwise ask for it with every query.
        await (download.status >= 300 ? memory.set(key, download) : memory.delete(key));
        return download;
      }
      const missing = this.stores.filter((store) => download !== shared || store !== redis);
      await Promise.all(missing.map((store) => store.set(key, download)));
      return download;
    } finally {
      await release?.();
    }
  }

  /** Keeps a replaced copy in memory, in case what replaced it turns out to be broken. */
  keepAside(key: string, download: Download): Promise<void> {
    return this.layers.memory.set(asideKey(key), download);
  }

  /** Puts back the copy that was kept aside, or else leaves none. Gives whether there was one. */
  async rollBack(key: string): Promise<boolean> {
    const { memory } = this.layers;
    const before = await memory.get(asideKey(key));
    await memory.delete(asideKey(key));
    await Promise.all(this.stores.map((store) => (before ? store.set(key, before) : store.delete(key))));
    return before !== undefined;
  }

  /** Warming is the user's own request for a copy, like saving a page, so it stores even a `no-store` one. */
  async pin(key: string, download: Download): Promise<void> {
    await this.layers.disk?.pin(key, { ...download, noStore: undefined });
  }
}
