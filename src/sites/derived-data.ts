import { mapConcurrently } from '../async/map-concurrently.js';
import type { DerivedStore } from '../cache/derived-store.js';
import type { Limits } from '../model/limits.js';
import type { Observer } from '../model/observer.js';
import type { Access } from '../sources/access.js';
import { containerOf } from '../sources/archive/archive-url.js';
import type { ReadResult } from '../sources/read-result.js';
import type { Reader, ReadRequest } from '../sources/source.js';
import { type FileStamp, type Listing, stampOf } from './file-stamp.js';

/** All that was read in order to work something out. */
export interface Inputs {
  stamps: FileStamp[];
  listings: Listing[];
}

interface StoredInputs {
  files: Pick<FileStamp, 'url' | 'status' | 'isStrayHtml' | 'fingerprint'>[];
  listings: Listing[];
}

const READS_AT_ONCE = 16;

/** Keeps results on disk with the stamps of their inputs, and gives one back only while every input is unchanged. */
export class DerivedData {
  private readonly keyPrefix: string;

  constructor(
    private readonly store: DerivedStore,
    private readonly tools: { reader: Required<Reader>; limits: Limits; observer: Observer },
  ) {
    // What was read under generous limits must not get past stricter ones.
    this.keyPrefix = Object.values(tools.limits).join();
  }

  /** The inputs are looked at with the caller's own access, so nobody gets what they could not have read. */
  async load(
    key: string,
    accessFor: (url: string) => Access,
    signal: AbortSignal | undefined,
  ): Promise<(Inputs & { parts: Buffer[] }) | undefined> {
    const [head, ...parts] = this.store.get(`${this.keyPrefix} ${key}`) ?? [];
    const requestFor = (url: string): ReadRequest => ({
      access: accessFor(url),
      limit: 'downloadBytesMax',
      signal,
    });
    // If an input cannot be read, working the result out again reports why.
    const inputs =
      head && (await this.confirm(JSON.parse(head.toString()), requestFor).catch(() => undefined));
    this.tools.observer.cache('derived', !!inputs);
    return inputs && { ...inputs, parts };
  }

  save(key: string, { stamps, listings }: Inputs, parts: readonly Uint8Array[]): Promise<void> {
    const files = stamps.map(({ url, status, isStrayHtml, fingerprint }) => ({
      url,
      status,
      isStrayHtml,
      fingerprint,
    }));
    const head = Buffer.from(JSON.stringify({ files, listings } satisfies StoredInputs));
    return this.store.set(`${this.keyPrefix} ${key}`, [head, ...parts]);
  }

  private async confirm(
    { files, listings }: StoredInputs,
    requestFor: (url: string) => ReadRequest,
  ): Promise<Inputs | undefined> {
    const { reader } = this.tools;
    // One look at an archive serves for all the files in it.
    const looks = new Map<string, Promise<FileStamp>>();
    const stamps = await mapConcurrently(files, READS_AT_ONCE, async (file): Promise<FileStamp> => {
      const container = containerOf(file.url);
      const look =
        looks.get(container) ??
        reader.stamp(file.url, requestFor(file.url)).then((result: ReadResult) => stampOf(file.url, result));
      looks.set(container, look);
      const now = await look;
      if (now.fingerprint !== file.fingerprint) throw new Error(`${file.url} has changed.`);
      return { ...now, ...file };
    });
    for (const [url, names] of listings) {
      if (String(await reader.list(url, requestFor(url))) !== names) return undefined;
    }
    return { stamps, listings };
  }
}
