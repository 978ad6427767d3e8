import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { mapConcurrently } from '../async/map-concurrently.js';
import { DocvoreError } from '../model/errors.js';
import { decodeDownload, decodeHead, encodeDownload, type RecordHead, STORE_FORMAT } from './record.js';
import type { Download, Store } from './store.js';

export interface DiskEntry extends RecordHead {
  isWarmed: boolean;
}

const BLOCK_BYTES = 4096;
/** A sweep leaves this share of the bound free, and the next one comes when as much has been written. */
const HEADROOM = 0.1;
const FILES_AT_ONCE = 16;
const WRITE_MS_MAX = 60_000;
const RECORD_NAME = /^[\da-f]{64}$/;

const blocksOf = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES);
const nameOf = (key: string): string => createHash('sha256').update(key).digest('hex');
const isFull = (error: unknown): boolean =>
  /^(?:ENOSPC|EDQUOT)$/.test(String((error as NodeJS.ErrnoException).code));
const ignore = (): undefined => undefined;

/**
 * One file for each key, in `recent`, which is bounded, or in `warmed`, which only `clear` empties. A file
 * appears by a rename and holds its own checksum, so several processes need neither a lock nor an index.
 */
export class DiskStore implements Store {
  readonly layer = 'disk';
  private readonly recent: string;
  private readonly warmed: string;
  private readonly tally: string;
  private hasWarned = false;

  constructor(
    readonly folder: string,
    private readonly bytesMax: number,
    private readonly warn: (message: string) => void,
  ) {
    this.recent = join(folder, STORE_FORMAT, 'recent');
    this.warmed = join(folder, STORE_FORMAT, 'warmed');
    this.tally = join(folder, STORE_FORMAT, 'written');
  }

  async get(key: string): Promise<Download | undefined> {
    const warmed = await readRecord(this.warmed, key);
    if (warmed) return warmed;
    const recent = await readRecord(this.recent, key);
    // A sweep removes the oldest files first, so mark this one as just used.
    if (recent) await fs.utimes(join(this.recent, nameOf(key)), new Date(), new Date()).catch(ignore);
    return recent;
  }

  async set(key: string, download: Download): Promise<void> {
    try {
      const isWarmed = await fs.stat(join(this.warmed, nameOf(key))).catch(ignore);
      if (isWarmed) await this.write(this.warmed, key, download);
      else if (download.body.length < this.bytesMax * (1 - HEADROOM))
        await this.write(this.recent, key, download);
      else await this.delete(key);
    } catch (error) {
      if (!this.hasWarned) this.warn(`${this.describe(error)}, so downloads are not kept on disk.`);
      this.hasWarned = true;
    }
  }

  /** Stores a download as warmed. Unlike `set`, this throws if it cannot. */
  async pin(key: string, download: Download): Promise<void> {
    if ((await readRecord(this.warmed, key))?.fetchedAt === download.fetchedAt) return;
    await this.orRefuse(async () => {
      await this.write(this.warmed, key, download);
      await fs.rm(join(this.recent, nameOf(key)), { force: true });
    });
  }

  /** A warmed file is only emptied, so that it is still warmed once it has been fetched again. */
  async delete(key: string): Promise<void> {
    await fs.unlink(join(this.recent, nameOf(key))).catch(ignore);
    await fs.truncate(join(this.warmed, nameOf(key))).catch(ignore);
  }

  async list(): Promise<DiskEntry[]> {
    const listFolder = async (folder: string): Promise<DiskEntry[]> => {
      const names = (await namesIn(folder)).filter((name) => RECORD_NAME.test(name));
      const heads = await mapConcurrently(names, FILES_AT_ONCE, (name) => readHead(join(folder, name)));
      return heads.flatMap((head) => (head ? { ...head, isWarmed: folder === this.warmed } : []));
    };
    return [...(await listFolder(this.warmed)), ...(await listFolder(this.recent))];
  }

  /** Removes the files whose URL starts with `prefix`, or all of them. Gives their number. */
  async clear(prefix = ''): Promise<number> {
    const entries = (await this.list()).filter(({ key }) => key.startsWith(prefix));
    const paths = prefix
      ? entries.map(({ key, isWarmed }) => join(isWarmed ? this.warmed : this.recent, nameOf(key)))
      : [this.warmed, this.recent, this.tally];
    await this.orRefuse(() =>
      mapConcurrently(paths, FILES_AT_ONCE, (path) =>
        fs.rm(path, { recursive: true, force: true, maxRetries: 3 }),
      ),
    );
    return entries.length;
  }

  private async write(folder: string, key: string, download: Download, mayRetry = true): Promise<void> {
    const record = encodeDownload(key, download);
    // The partial file is in `recent`, so that a sweep removes it if this process is killed.
    const partial = join(this.recent, `${randomUUID()}.partial`);
    await makeFolder(this.recent);
    if (folder !== this.recent) await makeFolder(folder);
    try {
      await fs.appendFile(this.tally, Buffer.alloc(blocksOf(record.length)));
      await fs.writeFile(partial, record);
      await fs.rename(partial, join(folder, nameOf(key)));
    } catch (error) {
      await fs.unlink(partial).catch(ignore);
      if (!mayRetry || (error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      // Another process cleared the cache meanwhile.
      return this.write(folder, key, download, false);
    }
    await this.sweepIfDue();
  }

  /** The tally file grows by a byte for each block written, so all processes know when a sweep is due. */
  private async sweepIfDue(): Promise<void> {
    const blocksWritten = (await fs.stat(this.tally).catch(ignore))?.size ?? 0;
    if (blocksWritten * BLOCK_BYTES < this.bytesMax * HEADROOM) return;
    await fs.rm(this.tally, { force: true });
    const files = await mapConcurrently(await namesIn(this.recent), FILES_AT_ONCE, async (name) => {
      const path = join(this.recent, name);
      const { size = 0, mtimeMs = 0 } = (await fs.stat(path).catch(ignore)) ?? {};
      return { path, size, mtimeMs };
    });
    let room = this.bytesMax * (1 - HEADROOM);
    for (const { path, size, mtimeMs } of files.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
      room -= blocksOf(size) * BLOCK_BYTES;
      const isBeingWritten = path.endsWith('.partial') && Date.now() - mtimeMs < WRITE_MS_MAX;
      if (room < 0 && !isBeingWritten) await fs.unlink(path).catch(ignore);
    }
  }

  private async orRefuse(change: () => Promise<unknown>): Promise<void> {
    await change().catch((error: unknown) => {
      if (isFull(error)) throw new DocvoreError('storage_full', `${this.describe(error)}.`);
      throw new DocvoreError('request_invalid', `${this.describe(error)}.`, {
        suggestion: 'Name a writable folder with --cache-dir.',
      });
    });
  }

  private describe(error: unknown): string {
    const cause = isFull(error) ? 'is on a disk that is full' : 'cannot be written';
    return `The cache folder ${this.folder} ${cause} (${(error as NodeJS.ErrnoException).code})`;
  }
}

const namesIn = (folder: string): Promise<string[]> => fs.readdir(folder).catch(() => []);

/** A damaged file counts as missing, and the next write replaces it. */
async function readRecord(folder: string, key: string): Promise<Download | undefined> {
  const record = await fs.readFile(join(folder, nameOf(key))).catch(ignore);
  return record && decodeDownload(key, record);
}

/** Reads no further than the head, unless that is unusually long. */
async function readHead(path: string): Promise<RecordHead | undefined> {
  const file = await fs.open(path).catch(ignore);
  if (!file) return undefined;
  try {
    const { buffer } = await file.read({ buffer: Buffer.alloc(BLOCK_BYTES), position: 0 });
    return decodeHead(buffer) ?? decodeHead(await file.readFile());
  } catch {
    return undefined;
  } finally {
    await file.close();
  }
}

/** Node's own recursive `mkdir` tries for ever on a file system that answers ENOENT to any new folder. */
async function makeFolder(path: string, mayMakeParent = true): Promise<void> {
  try {
    await fs.mkdir(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST') return;
    if (code !== 'ENOENT' || !mayMakeParent || dirname(path) === path) throw error;
    await makeFolder(dirname(path));
    await makeFolder(path, false);
  }
}
