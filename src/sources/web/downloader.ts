import { setTimeout as sleep } from 'node:timers/promises';
import manifest from '../../../package.json' with { type: 'json' };
import type { Download } from '../../cache/store.js';
import { DocvoreError } from '../../model/errors.js';
import type { Limits } from '../../model/limits.js';
import type { Observer } from '../../model/observer.js';
import { type BodyCap, readBody } from './body.js';
import { challengeInBody, challengeInHeaders } from './bot-challenge.js';
import { HostQueue } from './host-queue.js';
import { describeFailure, isWorthRetrying, SiteInTrouble, timedOut } from './network-failure.js';
import { Pacer } from './pacer.js';
import { Pauses } from './pauses.js';
import { Transport, type TransportOptions } from './transport.js';

export interface DownloaderOptions extends TransportOptions {
  limits: Limits;
  timeoutMs: number;
  retries: number;
  hostConcurrency: number;
  /** Requests a second to one public host. */
  hostRate?: number;
  /** Request headers by origin, for private documentation. */
  headers: Readonly<Record<string, Readonly<Record<string, string>>>>;
  observer: Observer;
  now(): number;
}

export interface DownloadRequest {
  isAllowed: boolean;
  /** Whether `hostRate` applies, if the host turns out to be public. */
  isPaced: boolean;
  /** Aborts when no caller waits for the download any more. */
  signal: AbortSignal | undefined;
  cap: BodyCap;
  headers?: Readonly<Record<string, string>> | undefined;
  /** The copy to revalidate. If there is one to fall back on, there are no retries and less waiting. */
  previous: Download | undefined;
}

const STALL_MS = 10_000;
const STALL_MS_WITH_FALLBACK = 3000;
const BACKOFF_MS = 200;
const USER_AGENT = `docvore/${manifest.version} (documentation lookup; +${manifest.homepage})`;

const isFailureStatus = (status: number): boolean => status >= 500 || status === 429 || status === 408;

/** Downloads one URL, without following redirects: politely, with retries, inside one deadline. */
export class Downloader {
  private readonly transport: Transport;
  private readonly queue: HostQueue;
  /** Large bodies from one host take turns, so that several endless ones cost no more memory than one. */
  private readonly largeBodies = new HostQueue(1);
  private readonly running = new Set<AbortController>();
  private isClosed = false;
  private readonly pauses: Pauses;
  private readonly pacer: Pacer;

  constructor(private readonly options: DownloaderOptions) {
    this.transport = new Transport(options);
    this.queue = new HostQueue(options.hostConcurrency);
    this.pauses = new Pauses(options.now);
    this.pacer = new Pacer(options.hostRate ?? 0);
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
    if (this.isClosed || request.signal?.aborted) abort.abort();
    request.signal?.addEventListener('abort', () => abort.abort(), { once: true });
    try {
      for (let attempt = 0; ; attempt++) {
        try {
          const download = await attemptInTurn();
          if (!isFailureStatus(download.status)) return download;
          if (attempt >= retries) throw this.refusal(url, download.status);
        } catch (error) {
          if (!(error instanceof DocvoreError) && !request.signal?.aborted) observer.upstream('failed');
          if (attempt >= retries || !isWorthRetrying(error)) throw error;
        }
        await sleep(BACKOFF_MS * 2 ** attempt * (0.5 + Math.random()), undefined, { signal });
      }
    } catch (error) {
      request.signal?.throwIfAborted();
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
        'user-agent': USER_AGENT,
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
      beforeSend: async (isPublic) =>
        isPublic && request.isPaced ? this.pacer.wait(url.host, signal) : undefined,
      // A user who raises --timeout has a slow site, so the stall timeout grows with it.
      stallMs: previous
        ? Math.max(STALL_MS_WITH_FALLBACK, timeoutMs / 10)
        : Math.max(STALL_MS, timeoutMs / 3),
    });
    const status = response.statusCode;
    const header = (name: string): string | undefined => [response.headers[name]].flat()[0];
    const fetchedAt = this.options.now();
    observer.upstream(`${Math.floor(status / 100)}xx`);
    const challenge = challengeInHeaders(url, header);
    if (isFailureStatus(status)) this.pauses.noteFailure(url.origin, status, header('retry-after'));
    else this.pauses.noteSuccess(url.origin);
    const noStore = /\bno-store\b/i.test(String(response.headers['cache-control'])) || undefined;
    if (status >= 300 || challenge) {
      await response.body.dump({ limit: 65_536, signal: AbortSignal.timeout(250) }).catch(() => {});
      if (challenge) throw challenge;
      if (status === 304 && previous) return { ...previous, fetchedAt, isPublic, noStore };
      return { status, location: header('location'), fetchedAt, isPublic, noStore, body: new Uint8Array() };
    }
    const transfer = observer.downloading(url.href, Number(header('content-length')) || undefined);
    try {
      const body = await readBody(response, url.href, {
        cap,
        limits,
        onProgress: transfer.progress,
        whenLarge: (readRest) => this.largeBodies.run(url.host, signal, readRest),
      });
      const challengePage = challengeInBody(url, body);
      if (challengePage) throw challengePage;
      const [contentType, etag, lastModified] = ['content-type', 'etag', 'last-modified'].map(header);
      return { status, contentType, etag, lastModified, fetchedAt, isPublic, noStore, body };
    } finally {
      transfer.end();
      response.body.on('error', () => {}).destroy();
    }
  }

  private async waitOutPause(url: URL, deadline: number, signal: AbortSignal): Promise<void> {
    for (let waitMs = this.pauses.leftMs(url.origin); waitMs > 0; waitMs = this.pauses.leftMs(url.origin)) {
      if (performance.now() + waitMs > deadline) throw this.refusal(url);
      await sleep(Math.ceil(waitMs), undefined, { signal });
    }
  }

  private refusal(url: URL, status = this.pauses.of(url.origin)?.status): DocvoreError {
    const seconds = Math.ceil(this.pauses.leftMs(url.origin) / 1000);
    const advice = this.pauses.of(url.origin)?.backoffMs
      ? `The site has had too many requests: ask again in ${seconds} s, and lower --host-rate if this goes on.`
      : `The site asks for a pause, by Retry-After: ask again in ${seconds} s.`;
    // A 429 means that we asked too often, not that the site is failing.
    const Failure = status === 429 ? DocvoreError : SiteInTrouble;
    return new Failure(
      'inventory_inaccessible',
      `${url.href} could not be fetched: the site answered with HTTP ${status}.`,
      {
        suggestion: seconds ? advice : 'The site is failing or busy. Ask again later.',
      },
    );
  }
}
