import { createPause } from '../async/pause.js';
import { DocvoreError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import type { Resource, Site } from '../model/site.js';
import type { Access } from '../sources/access.js';
import { splitArchiveUrl } from '../sources/archive/archive-url.js';
import { inflate } from '../sources/inflate.js';
import { isRefusal, type ReadResult } from '../sources/read-result.js';
import type { Reader } from '../sources/source.js';
import type { RunTask, Task } from '../workers/task.js';
import type { DerivedData } from './derived-data.js';
import { type FileStamp, type Listing, namesPage, stampOf } from './file-stamp.js';

export interface VisitTools {
  reader: Reader;
  limits: Limits;
  processorTimeoutMs: number;
  requestTimeoutMs: number;
  runInWorker?: RunTask | undefined;
  derived?: DerivedData | undefined;
}

/** What built-in processors may use of a site beyond what is promised to plugins. */
export interface BuiltInSite extends Site {
  /** Runs heavy work in a worker. Left out where there are none. */
  offload?: (<Input, Output>(task: Task<Input, Output>, input: Input) => Promise<Output>) | undefined;
  /** Gives what `build` gave last time, if no file that was read for it has changed. The result must be plain JSON. */
  derive?<Data>(name: string, build: () => Promise<Data>): Promise<Data>;
}

export interface Target {
  root: string;
  file: string | undefined;
  /** Set for a folder above the location. */
  isAbove?: boolean;
}

const BYTES_PER_JSON_BYTE = 2;
const WATCH_TICKS = 10;

export function notThere(url: string, status: number, type: 'inventory' | 'content'): DocvoreError {
  if (isRefusal(status)) {
    return new DocvoreError(`${type}_inaccessible`, `${url} answered with HTTP ${status}.`, {
      suggestion: 'If the documentation is private, set headers for its origin in the config.',
    });
  }
  return new DocvoreError(
    `${type}_inaccessible`,
    `${url} is not there${url.startsWith('file:') ? '' : ` (HTTP ${status})`}.`,
  );
}

/** One round of processors reading one folder. They share their reads, and all that was read is noted. */
export class SiteVisit {
  readonly stamps: FileStamp[] = [];
  readonly listings: Listing[] = [];
  /** About how much memory the results of `derive` take. */
  derivedBytes = 0;
  private hasFailedRead = false;
  private readonly reads = new Map<string, Promise<ReadResult>>();
  /** Shared by all steps, since `load` reads through the `Site` that `detect` was given. */
  private readonly activity = { waiting: 0, count: 0 };

  constructor(
    private readonly target: Target,
    private readonly accessFor: (url: string) => Access,
    private readonly tools: VisitTools,
    private readonly signal?: AbortSignal,
  ) {}

  /** Runs a processor's step, and gives up on one that neither reads, pauses nor settles. */
  async run<T>(step: (site: Site) => T | Promise<T>): Promise<T> {
    const { limits, processorTimeoutMs, requestTimeoutMs, runInWorker } = this.tools;
    const pause = createPause();
    const { activity } = this;
    let idleTicks = 0;
    let countSeen = activity.count;
    let isOver = false;
    const during = async <Result>(work: () => Promise<Result>): Promise<Result> => {
      if (isOver) throw new Error('This Site is no longer open. Use the one that is passed in.');
      this.signal?.throwIfAborted();
      activity.waiting++;
      return work().finally(() => {
        activity.waiting--;
        activity.count++;
      });
    };
    const site: BuiltInSite = {
      ...this.target,
      limits,
      read: (path) => during(() => this.read(path)),
      find: (path) => during(() => this.find(path)),
      list: (path) => during(() => this.list(path)),
      inflate: (bytes, url) => during(() => inflate(bytes, url, limits)),
      offload:
        runInWorker &&
        ((task, input) =>
          during(() =>
            runInWorker(task, input, {
              subject: this.target.root,
              failure: 'inventory_invalid',
              signal: this.signal,
            }),
          )),
      derive: (name, build) => this.derive(name, build, during),
      pause: () => {
        activity.count++;
        this.signal?.throwIfAborted();
        return pause();
      },
    };
    let watch: NodeJS.Timeout | undefined;
    const deadline = performance.now() + requestTimeoutMs;
    // Ticks rather than the clock, so that time for which others held the event loop does not count.
    const abandoned = new Promise<never>((_, reject) => {
      watch = setInterval(() => {
        idleTicks = activity.waiting > 0 || activity.count !== countSeen ? 0 : idleTicks + 1;
        countSeen = activity.count;
        if (idleTicks > WATCH_TICKS || performance.now() > deadline) {
          isOver = true;
          reject(new Error('it never settled (--processor-timeout)'));
        }
      }, processorTimeoutMs / WATCH_TICKS);
    });
    try {
      return await Promise.race([(async () => step(site))(), abandoned]);
    } finally {
      clearInterval(watch);
    }
  }

  /** Lets go of the bytes, which a processor's closures could otherwise keep alive. */
  end(): void {
    this.reads.clear();
  }

  private reading(url: string): Promise<ReadResult> {
    let reading = this.reads.get(url);
    if (!reading) {
      reading = this.tools.reader
        .read(url, { access: this.accessFor(url), limit: 'downloadBytesMax', signal: this.signal })
        .then((read) => {
          this.stamps.push(stampOf(url, read));
          return read;
        });
      reading.catch(() => {
        this.hasFailedRead = true;
      });
      this.reads.set(url, reading);
    }
    return reading;
  }

  private async read(path: string): Promise<Resource> {
    const { resource, status, url } = await this.reading(new URL(path, this.target.root).href);
    if (!resource) throw notThere(url, status, 'inventory');
    return resource;
  }

  private async list(path: string): Promise<string[] | undefined> {
    const url = new URL(path, this.target.root).href;
    const names = await this.tools.reader.list?.(url, {
      access: this.accessFor(url),
      limit: 'downloadBytesMax',
    });
    // Only a folder on disk can gain a file while all its other files stay as they were.
    if (url.startsWith('file:') && !splitArchiveUrl(url)) this.listings.push([url, String(names)]);
    return names;
  }

  private async derive<Data>(
    name: string,
    build: () => Promise<Data>,
    during: <T>(work: () => Promise<T>) => Promise<T>,
  ): Promise<Data> {
    const { derived } = this.tools;
    const key = `${name} ${this.target.root}${this.target.file ?? ''}`;
    const stored = await during(async () => derived?.load(key, this.accessFor, this.signal));
    const [storedJson] = stored?.parts ?? [];
    if (stored && storedJson) {
      for (const stamp of stored.stamps) if (!this.reads.has(stamp.url)) this.stamps.push(stamp);
      for (const listing of stored.listings) this.listings.push(listing);
      this.derivedBytes += storedJson.length * BYTES_PER_JSON_BYTE;
      return JSON.parse(storedJson.toString());
    }
    const data = await build();
    const json = Buffer.from(JSON.stringify(data));
    this.derivedBytes += json.length * BYTES_PER_JSON_BYTE;
    // A read that failed may succeed next time, so a result that lacks it is not stored.
    if (derived && !this.hasFailedRead) await during(() => derived.save(key, this, [json]));
    // Parsed anew, so that it holds on to no source text and is exactly what a later run will get.
    return JSON.parse(json.toString());
  }

  private async find(path: string): Promise<Resource | undefined> {
    const url = new URL(path, this.target.root).href;
    const { resource } = await this.reading(url);
    return resource?.isHtml && !namesPage(url) ? undefined : resource;
  }
}
