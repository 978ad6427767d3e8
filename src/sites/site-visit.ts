import { createHash } from 'node:crypto';
import { createPause } from '../async/pause.js';
import { DocvoreError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import type { Resource, Site } from '../model/site.js';
import type { Access } from '../sources/access.js';
import { inflate } from '../sources/inflate.js';
import { isRefusal, type ReadResult } from '../sources/read-result.js';
import type { Reader } from '../sources/source.js';

/** What one read showed, without its bytes. */
export interface FileStamp extends Pick<ReadResult, 'status' | 'fetchedAt' | 'stale' | 'isCurrent'> {
  url: string;
  bytes: number;
  /** A page came back where a data file was asked for. */
  isStrayHtml: boolean;
  /** Equal for two reads that gave the same. */
  fingerprint: string;
}

export interface VisitTools {
  reader: Reader;
  limits: Limits;
  processorTimeoutMs: number;
  requestTimeoutMs: number;
}

export interface Target {
  root: string;
  file: string | undefined;
}

const WATCH_TICKS = 10;

const namesPage = (url: string): boolean => /(?:\/|\.x?html?)$/i.test(new URL(url).pathname);

export function stampOf(url: string, reading: ReadResult): FileStamp {
  const { status, fetchedAt, stale, isCurrent, resource } = reading;
  const isStrayHtml = !!resource?.isHtml && !namesPage(url);
  // A local file is known by its stamp instead, and an error page differs each time without meaning to.
  const isHashed = resource && !isStrayHtml && !url.startsWith('file:');
  const fingerprint = `${status} ${reading.url} ${isHashed && createHash('sha1').update(resource.bytes).digest('hex')}`;
  return {
    url,
    status,
    fetchedAt,
    stale,
    isCurrent,
    isStrayHtml,
    fingerprint,
    bytes: resource?.bytes.length ?? 0,
  };
}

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
  private readonly reads = new Map<string, Promise<ReadResult>>();
  /** Shared by all steps, since `load` reads through the `Site` that `detect` was given. */
  private readonly activity = { waiting: 0, count: 0 };

  constructor(
    private readonly target: Target,
    private readonly accessFor: (url: string) => Access,
    private readonly tools: VisitTools,
  ) {}

  /** Runs a processor's step, and gives up on one that neither reads, pauses nor settles. */
  async run<T>(step: (site: Site) => T | Promise<T>): Promise<T> {
    const { limits, processorTimeoutMs, requestTimeoutMs } = this.tools;
    const pause = createPause();
    const { activity } = this;
    let idleTicks = 0;
    let countSeen = activity.count;
    let isOver = false;
    const during = async <Result>(work: () => Promise<Result>): Promise<Result> => {
      if (isOver) throw new Error('This Site is no longer open. Use the one that is passed in.');
      activity.waiting++;
      return work().finally(() => {
        activity.waiting--;
        activity.count++;
      });
    };
    const site: Site = {
      ...this.target,
      limits,
      read: (path) => during(() => this.read(path)),
      find: (path) => during(() => this.find(path)),
      list: (path) => during(() => this.list(path)),
      inflate: (bytes, url) => during(() => inflate(bytes, url, limits)),
      pause: () => {
        activity.count++;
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
        .read(url, { access: this.accessFor(url), limit: 'downloadBytesMax' })
        .then((read) => {
          this.stamps.push(stampOf(url, read));
          return read;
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
    return this.tools.reader.list?.(url, { access: this.accessFor(url), limit: 'downloadBytesMax' });
  }

  private async find(path: string): Promise<Resource | undefined> {
    const url = new URL(path, this.target.root).href;
    const { resource } = await this.reading(url);
    return resource?.isHtml && !namesPage(url) ? undefined : resource;
  }
}
