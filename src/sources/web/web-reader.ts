import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../../async/single-flight.js';
import type { DownloadCache } from '../../cache/download-cache.js';
import type { Download } from '../../cache/store.js';
import { attempt, DocvoreError, isSiteFailure } from '../../model/errors.js';
import { limitExceeded } from '../../model/limits.js';
import type { Access } from '../access.js';
import { createResource, isRefusal, looksLikeHtml, type ReadResult } from '../read-result.js';
import type { ReadRequest, RegistryApi } from '../source.js';
import {
  areAllPublic,
  forbiddenOrigin,
  literalAddresses,
  type Resolver,
  systemResolver,
} from './address-guard.js';
import { Downloader, type DownloaderOptions } from './downloader.js';
import { BrokenRedirect, redirectTarget } from './redirects.js';
import { ROBOTS_BYTES_MAX, RobotsCache } from './robots-cache.js';

export interface WebReaderOptions extends Omit<DownloaderOptions, 'resolve'> {
  resolve?: Resolver | undefined;
  ttlMs: number;
  offline: boolean;
  /** The starts of URLs to which robots.txt is not applied. */
  robotsWaived: readonly string[];
  /** What the settings allow. Those origins are the user's own, and are not paced. */
  allowed?: Access;
}

export interface WebRequest extends Omit<ReadRequest, 'limit'> {
  /** The limit on the body's size. A robots.txt is cut off instead, and is not itself subject to robots.txt. */
  limit: ReadRequest['limit'] | 'robots';
  /** Keep what is read out of the reach of eviction. */
  pin?: boolean | undefined;
}

/** A download, fresh or from the cache. It is `stale` if it is past the TTL and could not be checked. */
interface Copy {
  download: Download;
  stale: boolean;
}

const REDIRECTS_MAX = 10;
/** How long a stale copy is served before the failing site is asked again. */
const STALE_RECHECK_MS = 5000;

/** The registry that a read is for, unless a redirect has led away from it. */
const apiAt = (url: URL, { api }: Partial<WebRequest>): RegistryApi | undefined =>
  api && url.origin === new URL(api.url).origin && url.href.startsWith(new URL(api.url).href)
    ? api
    : undefined;

/** Reads http and https URLs through the caches. Each redirect is guarded and cached on its own. */
export class WebReader {
  private readonly downloader: Downloader;
  private readonly robots: RobotsCache;
  private readonly recheckMs: number;
  private readonly flights = new SingleFlight<Copy>();
  /** For each origin that timed out, until when its cached copies are served without asking it. */
  private readonly timedOutUntil = new LRUCache<string, number>({ max: 1000 });

  constructor(
    private readonly cache: DownloadCache,
    private readonly options: WebReaderOptions,
  ) {
    this.downloader = new Downloader({ ...options, resolve: options.resolve ?? systemResolver });
    this.robots = new RobotsCache(
      (url, request) => this.read(url, { ...request, limit: 'robots' }),
      options.now,
    );
    this.recheckMs = Math.min(options.ttlMs, STALE_RECHECK_MS);
  }

  async read(start: URL, request: WebRequest): Promise<ReadResult> {
    const { limits, ttlMs, now } = this.options;
    const visited = new Set<string>();
    let url = start;
    let stale = false;
    let expiry = Infinity;
    while (!visited.has(url.href) && visited.size <= REDIRECTS_MAX) {
      visited.add(url.href);
      const copy = await this.copyOf(url, request);
      const { status, body, fetchedAt, contentType = '' } = copy.download;
      stale ||= copy.stale;
      // The rules of a robots.txt are kept whatever it says, or each read would take two requests.
      const lifeMs = copy.download.noStore && status < 300 && request.limit !== 'robots' ? 0 : ttlMs;
      expiry = Math.min(expiry, copy.stale ? now() + this.recheckMs : fetchedAt + lifeMs);
      const target = redirectTarget(url, copy.download);
      if (target) {
        url = target;
        continue;
      }
      if (request.limit === 'pageBytesMax' && body.length > limits.pageBytesMax) {
        throw limitExceeded(url.href, request.limit, limits);
      }
      const resource = status < 300 ? createResource(url.href, body, contentType) : undefined;
      return { url: url.href, resource, status, fetchedAt, stale, isCurrent: isBefore(expiry, now) };
    }
    if (await this.forget(start, request)) return this.read(start, { ...request, maxAgeMs: Infinity });
    const how = visited.has(url.href) ? 'in a loop' : `more than ${REDIRECTS_MAX} times`;
    throw new BrokenRedirect('inventory_inaccessible', `${start.href} redirects ${how}.`);
  }

  /** Drops the copy of a URL, and of what it redirects to. Gives whether an older copy took the place of any. */
  async forget(start: URL, request: Partial<WebRequest> = {}): Promise<boolean> {
    // Offline it could not be fetched again, so it is kept.
    if (this.options.offline) return false;
    const keys = new Set<string>();
    for (let url: URL | undefined = start; url && keys.size <= REDIRECTS_MAX; ) {
      const key = this.keyOf(url, request);
      const download = keys.has(key) ? undefined : await this.cache.get(key, () => true);
      keys.add(key);
      url = download && redirectTarget(url, download);
    }
    // The caller does not say whether it read with a registry's token, so that copy is dropped as well.
    keys.add(`${start.href} private`);
    return (await Promise.all([...keys].map((key) => this.cache.rollBack(key)))).includes(true);
  }

  close(): Promise<void> {
    return this.downloader.close();
  }

  private keyOf(url: URL, request: Partial<WebRequest>): string {
    // What was fetched with private headers is kept apart from what anyone may fetch.
    const isPrivate =
      url.origin in this.options.headers || Object.keys(apiAt(url, request)?.headers ?? {}).length > 0;
    const key = isPrivate ? `${url.href} private` : url.href;
    // robots.txt may redirect to the very page that is waiting for it, so its reads have their own key.
    return request.limit === 'robots' ? `${key} robots` : key;
  }

  private async copyOf(url: URL, request: WebRequest): Promise<Copy> {
    const isAllowed = request.access.allowsOrigin(url.origin) || apiAt(url, request) !== undefined;
    const literal = literalAddresses(url.hostname);
    if (!isAllowed && literal && !areAllPublic(literal)) throw forbiddenOrigin(url.origin);
    const key = this.keyOf(url, request);
    const copy = await this.flights
      .run(
        `${isAllowed} ${!request.storedOnly} ${key}`,
        (signal) => this.obtain(url, key, isAllowed, { ...request, signal }),
        request.signal,
      )
      .catch(async (error: unknown) => {
        // Offline, the same refusal must lead to the same fallback, so the rules are warmed too.
        if (request.pin && error instanceof DocvoreError && error.type === 'robots_disallowed') {
          await attempt(this.read(new URL('/robots.txt', url), { ...request, limit: 'robots' }));
        }
        throw error;
      });
    // A process with more --allow settings than this one may have filled the cache.
    if (!isAllowed && !copy.download.isPublic) throw forbiddenOrigin(url.origin);
    if (request.pin) await this.cache.pin(key, copy.download);
    return copy;
  }

  private async obtain(url: URL, key: string, isAllowed: boolean, request: WebRequest): Promise<Copy> {
    const { ttlMs, now } = this.options;
    const offline = this.options.offline || request.storedOnly;
    // A wrong clock can date a copy in the future. It must not stay fresh until then.
    const ageOf = ({ fetchedAt }: Download): number => Math.abs(now() - fetchedAt);
    const isYoungEnough = (download: Download): boolean => ageOf(download) < (request.maxAgeMs ?? ttlMs);
    const previous = await this.cache.get(key, isYoungEnough);
    const cached = previous && { download: previous, stale: ageOf(previous) >= ttlMs };
    const hasTimedOut = now() < (this.timedOutUntil.get(url.origin) ?? 0);
    if (cached && (offline || hasTimedOut || isYoungEnough(previous))) return cached;
    const { access, signal, storedOnly } = request;
    const isExempt = this.isExempt(url, request);
    const isUnderRobots = !isExempt && request.limit !== 'robots';
    if (offline) {
      const robots =
        isUnderRobots && (await attempt(this.robots.of(url.origin, { access, signal, storedOnly })));
      if (robots && !(robots instanceof DocvoreError)) robots.check(url);
      throw notCached(url);
    }
    try {
      const robots = isUnderRobots ? await this.robots.of(url.origin, { access, signal }) : undefined;
      robots?.check(url);
      // If its robots.txt failed, the site is probably down, so serve the cached copy without asking.
      if (cached && robots?.stale) return cached;
      const download = await this.cache.fill(key, isYoungEnough, async () => {
        const cap = request.limit === 'robots' ? ROBOTS_BYTES_MAX : request.limit;
        const headers = apiAt(url, request)?.headers;
        const isPaced = !isExempt && !this.options.allowed?.allowsOrigin(url.origin);
        const next = await this.downloader.download(url, {
          isAllowed,
          isPaced,
          cap,
          headers,
          previous,
          signal,
        });
        if (previous?.status !== 200 || next.body === previous.body || request.limit === 'robots')
          return next;
        if (isErrorPageInPlaceOf(previous, next)) {
          throw new DocvoreError('inventory_invalid', `${url.href} now answers with an error page.`);
        }
        if (!next.noStore) await this.cache.keepAside(key, previous);
        return next;
      });
      return { download, stale: false };
    } catch (error) {
      if (!cached || !isSiteFailure(error)) throw error;
      if (error.status === 504) this.timedOutUntil.set(url.origin, now() + this.recheckMs);
      return cached;
    }
  }

  /** The rules for crawlers, robots.txt and pacing, do not apply to a registry's API or to the user's own site. */
  private isExempt(url: URL, request: WebRequest): boolean {
    const isWaived = this.options.robotsWaived.some((prefix) => url.href.startsWith(prefix));
    return isWaived || !!request.isPackageFile || apiAt(url, request) !== undefined;
  }
}

function notCached(url: URL): DocvoreError {
  return new DocvoreError(
    'inventory_inaccessible',
    `docvore is offline, and its cache does not hold ${url.href}`,
    {
      suggestion: 'While online, run "docvore warm LOCATION --pages", or leave out --offline.',
    },
  );
}

/** A function of its own, so that the closure does not keep a response's body alive. */
const isBefore = (time: number, now: () => number) => (): boolean => now() < time;

/** A login wall or a maintenance page where a file was should not overwrite the good copy. */
function isErrorPageInPlaceOf(previous: Download, next: Download): boolean {
  if (previous.body.length === 0) return false;
  if (isRefusal(next.status)) return true;
  return (
    next.status === 200 &&
    looksLikeHtml(next.body) &&
    !previous.contentType?.includes('html') &&
    !looksLikeHtml(previous.body)
  );
}
