import { randomUUID } from 'node:crypto';
import { Redis } from 'ioredis';
import { decodeDownload, encodeDownload, STORE_FORMAT } from './record.js';
import type { Download, Store } from './store.js';

/** Old copies stay this long, to answer for a site that is down. */
const KEEP_SECONDS = 7 * 24 * 3600;
const COMMAND_TIMEOUT_MS = 1000;
/** Short, so that a replica that dies holds up the others only briefly. A live one renews it. */
const LEASE_MS = 3000;

const RELEASE = "if redis.call('get', KEYS[1]) == ARGV[1] then redis.call('del', KEYS[1]) end";
const COUNT = `local count = redis.call('incr', KEYS[1])
if count == 1 then redis.call('pexpire', KEYS[1], ARGV[1]) end
return {count, redis.call('pttl', KEYS[1])}`;

const keyFor = (kind: string, key: string): string => `docvore:${STORE_FORMAT}:${kind}:${key}`;

/** What replicas share. While Redis is down every call gives `undefined` at once, and it reconnects by itself. */
export class RedisStore implements Store {
  readonly layer = 'redis';
  private readonly redis: Redis;
  private isDown = false;

  constructor(url: string, warn: (message: string) => void) {
    this.redis = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      connectTimeout: 2000,
      commandTimeout: COMMAND_TIMEOUT_MS,
      // A Redis that hangs is dropped like one that died, rather than costing every call its timeout.
      socketTimeout: COMMAND_TIMEOUT_MS,
      retryStrategy: (attempt) => Math.min(attempt * 100, 1000),
    });
    this.redis.on('error', (error: NodeJS.ErrnoException) => {
      if (!this.isDown)
        warn(`Redis cannot be reached (${error.code ?? error.message}); going on alone until it is back.`);
      this.isDown = true;
    });
    this.redis.on('ready', () => {
      if (this.isDown) warn('Redis is back.');
      this.isDown = false;
    });
  }

  /** Waits for the first attempt only. */
  async connect(): Promise<this> {
    await this.redis.connect().catch(() => {});
    return this;
  }

  async get(key: string): Promise<Download | undefined> {
    const record = await unlessDown(this.redis.getBuffer(keyFor('download', key)));
    return record ? decodeDownload(key, record) : undefined;
  }

  async set(key: string, download: Download): Promise<void> {
    await unlessDown(
      this.redis.set(keyFor('download', key), encodeDownload(key, download), 'EX', KEEP_SECONDS),
    );
  }

  async delete(key: string): Promise<void> {
    await unlessDown(this.redis.del(keyFor('download', key)));
  }

  /** Claims a download for this replica. Gives the way to release it, or `undefined` if another has it. */
  async lease(key: string): Promise<(() => Promise<void>) | undefined> {
    const [name, holder] = [keyFor('lease', key), randomUUID()];
    if ((await unlessDown(this.redis.set(name, holder, 'PX', LEASE_MS, 'NX'))) === null) return undefined;
    const renewal = setInterval(() => unlessDown(this.redis.pexpire(name, LEASE_MS)), LEASE_MS / 3).unref();
    return async () => {
      clearInterval(renewal);
      await unlessDown(this.redis.eval(RELEASE, 1, name, holder));
    };
  }

  /** Counts one request of a client in the current window, across all replicas. */
  async count(client: string, windowMs: number): Promise<{ current: number; ttl: number } | undefined> {
    const counted = await unlessDown(this.redis.eval(COUNT, 1, keyFor('rate', client), windowMs));
    return Array.isArray(counted) ? { current: counted[0], ttl: counted[1] } : undefined;
  }

  close(): void {
    this.redis.disconnect();
  }
}

const unlessDown = <T>(command: Promise<T>): Promise<T | undefined> => command.catch(() => undefined);
