import { appendFile, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import cacache from 'cacache';
import { DocvoreError } from '../model/errors.js';
import { type Download, decodeDownload, encodeDownload, STORE_FORMAT, type Store } from './store.js';

export interface DiskEntry {
  url: string;
  bytes: number;
  storedAt: number;
  isWarmed: boolean;
}

const BLOCK_BYTES = 4096;
/** A sweep leaves this share of the bound free, and the next one comes when as much has been written. */
const HEADROOM = 0.1;
const ABANDONED_AFTER_MS = 3_600_000;

const blocksOf = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) + 1;
const urlOf = (key: string): string => key.split(' ')[0] as string;

/**
 * Two cacache folders, whose atomic writes and checksums make them safe for several processes: `recent`,
 * which is bounded, and `warmed`, which only `clear` empties.
 */
export class DiskStore implements Store {
  readonly layer = 'disk';
  private readonly recent: string;
  private readonly warmed: string;
  private hasWarned = false;

  constructor(
    readonly folder: string,
    private readonly bytesMax: number,
    private readonly warn: (message: string) => void,
  ) {
    this.recent = join(folder, STORE_FORMAT, 'recent');
    this.warmed = join(folder, STORE_FORMAT, 'warmed');
  }

  async get(key: string): Promise<Download | undefined> {
    return (await this.getFrom(this.warmed, key)) ?? this.getFrom(this.recent, key);
  }

  async set(key: string, download: Download): Promise<void> {
    try {
      const record = encodeDownload(key, download);
      if (await cacache.get.info(this.warmed, key)) return await replace(this.warmed, key, record);
      if (record.length > this.bytesMax * (1 - HEADROOM)) return;
      await replace(this.recent, key, record);
      await this.sweepIfDue(record.length);
    } catch (error) {
      if (!this.hasWarned) this.warn(`${this.describe(error)}, so downloads are not kept on disk.`);
      this.hasWarned = true;
    }
  }

  /** Unlike `set` this throws, since storing is all that its caller wants. */
  async pin(key: string, download: Download): Promise<void> {
    try {
      if ((await this.getFrom(this.warmed, key))?.fetchedAt === download.fetchedAt) return;
      await replace(this.warmed, key, encodeDownload(key, download));
      await remove(this.recent, key);
    } catch (error) {
      throw new DocvoreError('request_invalid', `${this.describe(error)}.`, {
        suggestion: 'Free some space, or name a writable folder with --cache-dir.',
      });
    }
  }

  async delete(key: string): Promise<void> {
    await remove(this.recent, key).catch(() => {});
  }

  async list(): Promise<DiskEntry[]> {
    const listFolder = async (folder: string): Promise<DiskEntry[]> =>
      Object.values(await cacache.ls(folder)).map(({ key, size, time }) => ({
        url: urlOf(key),
        bytes: size,
        storedAt: time,
        isWarmed: folder === this.warmed,
      }));
    return [...(await listFolder(this.warmed)), ...(await listFolder(this.recent))];
  }

  /** Removes the files whose URL starts with `prefix`, or all of them. Gives their number. */
  async clear(prefix = ''): Promise<number> {
    let count = 0;
    for (const folder of [this.warmed, this.recent]) {
      const keys = Object.keys(await cacache.ls(folder)).filter((key) => key.startsWith(prefix));
      if (prefix) for (const key of keys) await remove(folder, key);
      else await rm(folder, { recursive: true, force: true });
      count += keys.length;
    }
    return count;
  }

  private describe(error: unknown): string {
    return `The cache folder ${this.folder} cannot be written (${(error as NodeJS.ErrnoException).code})`;
  }

  private async getFrom(folder: string, key: string): Promise<Download | undefined> {
    // A second look finds an entry that another process replaced during the first.
    for (let look = 0; look < 2; look++) {
      const entry = await cacache.get.info(folder, key).catch(() => null);
      if (!entry) return undefined;
      const record = await cacache.get.byDigest(folder, entry.integrity).catch(() => undefined);
      const download = record && decodeDownload(key, Buffer.from(record));
      if (download) return download;
      // The index entry stays, so that a warmed file is still warmed once it has been fetched again.
      await cacache.rm.content(folder, entry.integrity).catch(() => {});
    }
    return undefined;
  }

  /** The tally file grows by a byte for each block written, so all processes know when a sweep is due. */
  private async sweepIfDue(bytesWritten: number): Promise<void> {
    const tally = join(this.recent, 'written');
    await appendFile(tally, Buffer.alloc(blocksOf(bytesWritten)));
    const blocksWritten = (await stat(tally).catch(() => undefined))?.size ?? 0;
    if (blocksWritten * BLOCK_BYTES < this.bytesMax * HEADROOM) return;
    await rm(tally, { force: true });
    let room = this.bytesMax * (1 - HEADROOM);
    for (const { key, size } of Object.values(await cacache.ls(this.recent)).sort(
      (a, b) => b.time - a.time,
    )) {
      room -= blocksOf(size) * BLOCK_BYTES;
      if (room < 0) await remove(this.recent, key);
    }
    await Promise.all([this.recent, this.warmed].map(removeAbandonedWrites));
  }
}

async function replace(folder: string, key: string, record: Buffer): Promise<void> {
  const previous = await cacache.get.info(folder, key);
  const integrity = String(await cacache.put(folder, key, record));
  if (previous && previous.integrity !== integrity) await cacache.rm.content(folder, previous.integrity);
}

async function remove(folder: string, key: string): Promise<void> {
  const entry = await cacache.get.info(folder, key);
  if (!entry) return;
  // The option is documented, but missing from the package's types.
  await (cacache.rm.entry as (...parameters: unknown[]) => Promise<unknown>)(folder, key, {
    removeFully: true,
  });
  await cacache.rm.content(folder, entry.integrity);
}

/** What a killed process left half written. */
async function removeAbandonedWrites(folder: string): Promise<void> {
  for (const name of await readdir(join(folder, 'tmp')).catch(() => [])) {
    const path = join(folder, 'tmp', name);
    const modifiedAt = (await stat(path).catch(() => undefined))?.mtimeMs ?? Date.now();
    if (Date.now() - modifiedAt > ABANDONED_AFTER_MS) await rm(path, { force: true, recursive: true });
  }
}
