import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Download } from '../../cache/store.js';
import { DocvoreError } from '../../model/errors.js';
import type { Limits } from '../../model/limits.js';
import type { Observer } from '../../model/observer.js';
import { VERSION } from '../../model/version.js';
import { type BodyCap, readBody } from './body.js';
import { HostQueue } from './host-queue.js';
import { describeFailure, isWorthRetrying, SiteInTrouble, timedOut } from './network-failure.js';
import { Transport, type TransportOptions } from './transport.js';

export interface DownloaderOptions extends TransportOptions {
  limits: Limits;
  timeoutMs: number;
  retries: number;
  hostConcurrency: number;
  /** Request headers by origin, for private documentation. */
  headers: Readonly<Record<string, Readonly<Record<string, string>>>>;
  observer: Observer;
  now(): number;
}

export interface DownloadRequest {
  isAllowed: boolean;
  cap: BodyCap;
  headers?: Readonly<Record<string, string>> | undefined;
  /** The copy to revalidate. If there is one to fall back on, there are no retries and less waiting. */
  previous: Download | undefined;
}

const STALL_MS = 10_000;
const STALL_MS_WITH_FALLBACK = 3000;
const BACKOFF_MS = 200;
const PAUSE_MS_MAX = 3_600_000;

const isFailureStatus = (status: number): boolean => status >= 500 || status === 429 || status === 408;

/** Downloads one URL, without following redirects: politely, with retries, inside one deadline. */
export class Downloader {
  private readonly transport: Transport;
  private readonly queue: HostQueue;
  /** Large bodies from one host take turns, so that several endless ones cost no more memory than one. */
  private readonly largeBodies = new HostQueue(1);
  private readonly running = new Set<AbortController>();
  private isClosed = false;
  /** Until when each origin has asked, by `Retry-After`, to be left alone. */
  private readonly pauses = new LRUCache<string, { until: number; status: number }>({ max: 1000 });

  constructor(private readonly options: DownloaderOptions) {
    this.transport = new Transport(options);
    this.queue = new HostQueue(options.hostConcurrency);
  }

  async download(url: URL, request: DownloadRequest): Promise<Download> {
    const { timeoutMs, observer } = this.options;
    const abort = new AbortController();
    const { signal } = abort;
    const timer = setTimeout(() => abort.abort(), timeoutMs);
    const retries = request.previous ? 0 : this.options.retries;
    const waitsUntil = request.previous ? 0 : performance.now() + timeoutMs;
    const attemptInTurn = async (): Promise<Download> => {
      await this.waitOutPause(url, waitsUntil, signal);
      return this.queue.run(url.host, signal, async () => {
        // The site may have asked for a pause while this one was queued.
        await this.waitOutPause(url, waitsUntil, signal);
        return this.attempt(url, request, signal);
      });
    };
    this.running.add(abort);
    if (this.isClosed) abort.abort();
    try {
      for (let attempt = 0; ; attempt++) {
        try {
          const download = await attemptInTurn();
          if (!isFailureStatus(download.status)) return download;
          if (attempt >= retries) throw this.refusal(url, download.status);
        } catch (error) {
          if (!(error instanceof DocvoreError)) observer.upstream('failed');
          if (attempt >= retries || !isWorthRetrying(error)) throw error;
        }
        await sleep(BACKOFF_MS * 2 ** attempt * (0.5 + Math.random()), undefined, { signal });
      }
    } catch (error) {
      if (this.isClosed) throw describeFailure(url, new Error('docvore was closed'));
      throw signal.aborted
        ? timedOut(url, `it had not arrived whole after ${timeoutMs / 1000} s`)
        : describeFailure(url, error);
    } finally {
      clearTimeout(timer);
      this.running.delete(abort);
    }
  }

  close(): Promise<void> {
    this.isClosed = true;
    for (const abort of this.running) abort.abort();
    return this.transport.close();
  }

  private async attempt(url: URL, request: DownloadRequest, signal: AbortSignal): Promise<Download> {
    const { limits, observer, timeoutMs } = this.options;
    const { previous, isAllowed, cap } = request;
    const { response, isPublic } = await this.transport.get(url, {
      headers: {
        'user-agent': `docvore/${VERSION} (documentation lookup)`,
        accept: '*/*',
        // A compressed body cannot be cut off part-way.
        'accept-encoding': typeof cap === 'number' ? 'identity' : 'gzip, br',
        ...request.headers,
        ...this.options.headers[url.origin],
        ...(previous?.etag && { 'if-none-match': previous.etag }),
        ...(previous?.lastModified && { 'if-modified-since': previous.lastModified }),
      },
      isAllowed,
      signal,
      // A user who raises --timeout has a slow site, so the stall timeout grows with it.
      stallMs: previous
        ? Math.max(STALL_MS_WITH_FALLBACK, timeoutMs / 10)
        : Math.max(STALL_MS, timeoutMs / 3),
    });
    const status = response.statusCode;
    const header = (name: string): string | undefined => [response.headers[name]].flat()[0];
    const fetchedAt = this.options.now();
    observer.upstream(`${Math.floor(status / 100)}xx`);
    if (isFailureStatus(status)) this.pause(url, status, header('retry-after'));
    if (status >= 300) {
      await response.body.dump({ limit: 65_536, signal: AbortSignal.timeout(250) }).catch(() => {});
      if (status === 304 && previous) return { ...previous, fetchedAt, isPublic };
      return { status, location: header('location'), fetchedAt, isPublic, body: new Uint8Array() };
    }
    const transfer = observer.downloading(url.href, Number(header('content-length')) || undefined);
    try {
      const body = await readBody(response, url.href, {
        cap,
        limits,
        onProgress: transfer.progress,
        whenLarge: (readRest) => this.largeBodies.run(url.host, signal, readRest),
      });
      const [contentType, etag, lastModified] = ['content-type', 'etag', 'last-modified'].map(header);
      return { status, contentType, etag, lastModified, fetchedAt, isPublic, body };
    } finally {
      transfer.end();
      response.body.on('error', () => {}).destroy();
    }
  }

  private pause(url: URL, status: number, retryAfter: string | undefined): void {
    if (!retryAfter) return;
    const waitMs = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
    if (!(waitMs > this.pauseLeftMs(url))) return;
    this.pauses.set(url.origin, { until: performance.now() + Math.min(waitMs, PAUSE_MS_MAX), status });
  }

  private pauseLeftMs(url: URL): number {
    return Math.max(0, (this.pauses.get(url.origin)?.until ?? 0) - performance.now());
  }

  private async waitOutPause(url: URL, deadline: number, signal: AbortSignal): Promise<void> {
    for (let waitMs = this.pauseLeftMs(url); waitMs > 0; waitMs = this.pauseLeftMs(url)) {
      if (performance.now() + waitMs > deadline) throw this.refusal(url);
      await sleep(Math.ceil(waitMs), undefined, { signal });
    }
  }

  private refusal(url: URL, status = this.pauses.get(url.origin)?.status): DocvoreError {
    const seconds = Math.ceil(this.pauseLeftMs(url) / 1000);
    // A 429 means that we asked too often, not that the site is failing.
    const Failure = status === 429 ? DocvoreError : SiteInTrouble;
    return new Failure(
      'inventory_inaccessible',
      `${url.href} could not be fetched: the site answered with HTTP ${status}.`,
      {
        suggestion: seconds
          ? `The site asks for a pause, by Retry-After: ask again in ${seconds} s.`
          : 'The site is failing or busy. Ask again later.',
      },
    );
  }
}
