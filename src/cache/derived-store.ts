import { readFileSync, utimesSync } from 'node:fs';
import * as fs from 'node:fs/promises';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { BUILD_ID } from '../model/build-id.js';

/**
 * A record is a CRC-32 of all that follows it, the number of parts, each part's length, and the parts. Numbers
 * are 32-bit and little-endian. The first part is the build's id and the key. Each part starts at a multiple of
 * 8, so that typed arrays can be laid over it without a copy.
 */
const FOLDER = 'derived-v1';
const ALIGNMENT = 8;

const aligned = (offset: number): number => Math.ceil(offset / ALIGNMENT) * ALIGNMENT;
/** Parts may be in V8's own serialisation, which an older version cannot read. */
const labelOf = (key: string): string => `${BUILD_ID} ${process.versions.v8} ${key}`;
const ignore = (): undefined => undefined;

/** What docvore worked out from downloads and folders. All of it is disposable: a bad record is simply a miss. */
export class DerivedStore {
  private readonly folder: string;

  constructor(
    cacheFolder: string,
    private readonly bytesMax: number,
  ) {
    this.folder = join(cacheFolder, FOLDER);
  }

  get(key: string): Buffer[] | undefined {
    const path = this.pathOf(key);
    try {
      // Reading in place is quicker than the thread pool's steps, and a record is at most some megabytes.
      const [label, ...parts] = decode(readFileSync(path)) ?? [];
      if (label?.toString() !== labelOf(key)) return undefined;
      touch(path);
      return parts;
    } catch {
      return undefined;
    }
  }

  /** Does nothing if the disk refuses, since the data can be worked out again. */
  async set(key: string, parts: readonly Uint8Array[]): Promise<void> {
    const record = encode([Buffer.from(labelOf(key)), ...parts]);
    if (record.length > this.bytesMax) return;
    const partial = `${this.pathOf(key)}.${process.pid}.${Math.random().toString(36).slice(2)}`;
    try {
      await fs.mkdir(this.folder, { recursive: true, mode: 0o700 });
      await fs.writeFile(partial, record);
      await fs.rename(partial, this.pathOf(key));
      await this.evict();
    } catch {
      await fs.unlink(partial).catch(ignore);
    }
  }

  clear(): Promise<void> {
    return fs.rm(this.folder, { recursive: true, force: true, maxRetries: 3 }).catch(ignore);
  }

  /** Two keys with one name only replace each other, since a record holds its whole key. */
  private pathOf(key: string): string {
    return join(this.folder, `${crc32(key).toString(36)}-${key.length}`);
  }

  /** Removes the records that were used longest ago, until the rest fit. */
  private async evict(): Promise<void> {
    const files = await Promise.all(
      (await fs.readdir(this.folder)).map(async (name) => {
        const path = join(this.folder, name);
        const { size = 0, mtimeMs = 0 } = (await fs.stat(path).catch(ignore)) ?? {};
        return { path, size, mtimeMs };
      }),
    );
    let bytes = 0;
    for (const { path, size } of files.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
      bytes += size;
      if (bytes > this.bytesMax) await fs.unlink(path).catch(ignore);
    }
  }
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // A cache that is read-only still answers.
  }
}

function encode(parts: readonly Uint8Array[]): Buffer {
  const headBytes = 8 + 4 * parts.length;
  const record = Buffer.alloc(parts.reduce((end, part) => aligned(end) + part.length, headBytes));
  record.writeUInt32LE(parts.length, 4);
  let end = headBytes;
  for (const [position, part] of parts.entries()) {
    record.writeUInt32LE(part.length, 8 + 4 * position);
    record.set(part, aligned(end));
    end = aligned(end) + part.length;
  }
  record.writeUInt32LE(crc32(record.subarray(4)), 0);
  return record;
}

function decode(record: Buffer): Buffer[] | undefined {
  if (record.readUInt32LE(0) !== crc32(record.subarray(4))) return undefined;
  const count = record.readUInt32LE(4);
  let end = 8 + 4 * count;
  return Array.from({ length: count }, (_, position) => {
    const start = aligned(end);
    end = start + record.readUInt32LE(8 + 4 * position);
    return record.subarray(start, end);
  });
}
