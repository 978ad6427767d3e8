import { LRUCache } from 'lru-cache';
import type { DownloadCache } from '../cache/download-cache.js';
import { SingleFlight } from '../cache/single-flight.js';
import type { Download } from '../cache/store.js';
import { DocvoreError } from '../model/errors.js';
import { limitExceeded } from '../model/limits.js';
import type { Access } from './access.js';
import {
  areAllPublic,
  forbiddenOrigin,
  literalAddresses,
  type Resolver,
  systemResolver,
} from './address-guard.js';
import type { BodyCap } from './body.js';
import { Downloader, type DownloaderOptions } from './downloader.js';
import { createResource, looksLikeHtml, type Reading } from './reading.js';
import { parseRobots } from './robots.js';

export interface WebReaderOptions extends Omit<DownloaderOptions, 'resolve'> {
  resolve?: Resolver | undefined;
  ttlMs: number;
  offline: boolean;
  /** The starts of URLs to which robots.txt is not applied. */
  robotsWaived: readonly string[];
}

export interface WebRequest {
  access: Access;
  cap: BodyCap;
  /** Keep what is read out of the reach of eviction. */
  pin?: boolean | undefined;
}

interface Copy {
  download: Download;
  stale: boolean;
}

const REDIRECTS_MAX = 10;
const ROBOTS_BYTES_MAX = 512 * 1024;
/** How long an old copy stands in before the failing site is asked again. */
const STALE_RECHECK_MS = 5000;

class TooManyRedirects extends DocvoreError {}

const isRedirect = ({ status, location }: Download): boolean => status >= 300 && status < 400 && !!location;
const isForRobots = ({ cap }: WebRequest): boolean => cap === ROBOTS_BYTES_MAX;
const isSiteFailure = (error: unknown): boolean =>
  error instanceof DocvoreError && error.type.startsWith('inventory_');

/** Reads http and https URLs through the caches. Each redirect is guarded and cached on its own. */
export class WebReader {
  private readonly downloader: Downloader;
  private readonly flights = new SingleFlight<Copy>();
  private readonly robots = new LRUCache<string, { check(url: URL): void; isCurrent(): boolean }>({
    maxSize: 8 * ROBOTS_BYTES_MAX,
  });

  constructor(
    private readonly cache: DownloadCache,
    private readonly options: WebReaderOptions,
  ) {
    this.downloader = new Downloader({ ...options, resolve: options.resolve ?? systemResolver });
  }

  async read(start: URL, request: WebRequest): Promise<Reading> {
    const { limits, ttlMs, now } = this.options;
    const visited = new Set<string>();
    let stale = false;
    for (let url = start; ; ) {
      visited.add(url.href);
      const copy = await this.copyOf(url, request);
      const { download } = copy;
      stale ||= copy.stale;
      if (isRedirect(download)) {
        url = redirectTarget(url, download.location as string);
        if (!visited.has(url.href) && visited.size <= REDIRECTS_MAX) continue;
        await Promise.all([...visited].map((href) => this.forget(new URL(href))));
        const how = visited.has(url.href) ? 'in a loop' : `more than ${REDIRECTS_MAX} times`;
        throw new TooManyRedirects('inventory_inaccessible', `${start.href} redirects ${how}.`);
      }
      const { status, body, fetchedAt, contentType = '' } = download;
      if (request.cap === 'pageBytesMax' && body.length > limits.pageBytesMax) {
        throw limitExceeded(url.href, request.cap, limits);
      }
      const expiry = stale ? now() + Math.min(ttlMs, STALE_RECHECK_MS) : fetchedAt + ttlMs;
      const resource = status < 300 ? createResource(url.href, body, contentType) : undefined;
      return { url: url.href, resource, status, fetchedAt, stale, isCurrent: isBefore(expiry, now) };
    }
  }

  forget(url: URL): Promise<void> {
    return this.cache.delete(this.keyOf(url));
  }

  close(): Promise<void> {
    return this.downloader.close();
  }

  /** What was fetched with private headers is kept apart from what anyone may fetch. */
  private keyOf(url: URL): string {
    return url.origin in this.options.headers ? `${url.href} private` : url.href;
  }

  private async copyOf(url: URL, request: WebRequest): Promise<Copy> {
    const isAllowed = request.access.allowsOrigin(url.origin);
    const literal = literalAddresses(url.hostname);
    if (!isAllowed && literal && !areAllPublic(literal)) throw forbiddenOrigin(url.origin);
    // robots.txt may redirect to the very page that is waiting for it, so its reads stand apart.
    const key = isForRobots(request) ? `${this.keyOf(url)} robots` : this.keyOf(url);
    const copy = await this.flights.run(`${isAllowed} ${key}`, () =>
      this.obtain(url, key, isAllowed, request),
    );
    // Another process, allowed more than this one, may have filled the cache.
    if (!isAllowed && !copy.download.isPublic) throw forbiddenOrigin(url.origin);
    if (request.pin) await this.cache.pin(key, copy.download);
    return copy;
  }

  private async obtain(url: URL, key: string, isAllowed: boolean, request: WebRequest): Promise<Copy> {
    const { ttlMs, now, offline } = this.options;
    const isFresh = ({ fetchedAt }: Download): boolean => now() - fetchedAt < ttlMs;
    const previous = await this.cache.get(key, isFresh);
    if (previous && (offline || isFresh(previous))) return { download: previous, stale: !isFresh(previous) };
    if (offline) {
      throw new DocvoreError(
        'inventory_inaccessible',
        `docvore is offline, and its cache does not hold ${url.href}`,
        {
          suggestion: 'While online, run "docvore warm LOCATION --pages", or leave out --offline.',
        },
      );
    }
    try {
      if (!isForRobots(request)) await this.checkRobots(url, request.access);
      const download = await this.cache.fill(key, isFresh, async () => {
        const next = await this.downloader.download(url, { isAllowed, cap: request.cap, previous });
        if (previous && isReplacedByErrorPage(previous, next)) {
          throw new DocvoreError('inventory_invalid', `${url.href} now answers with an error page.`);
        }
        return next;
      });
      return { download, stale: false };
    } catch (error) {
      if (previous && isSiteFailure(error)) return { download: previous, stale: true };
      throw error;
    }
  }

  /** RFC 9309: a missing file allows everything, and one that cannot be fetched means that the site is down. */
  private async checkRobots(url: URL, access: Access): Promise<void> {
    const { origin } = url;
    if (this.options.robotsWaived.some((prefix) => url.href.startsWith(prefix))) return;
    let rules = this.robots.get(origin);
    if (!rules?.isCurrent()) {
      const reading = await this.read(new URL('/robots.txt', origin), {
        access,
        cap: ROBOTS_BYTES_MAX,
      }).catch((error: DocvoreError) => {
        // A redirect that cannot be followed counts as a missing file.
        if (error instanceof TooManyRedirects || !isSiteFailure(error)) return undefined;
        throw error;
      });
      if (!reading) return;
      if (reading.stale) {
        throw new DocvoreError(
          'inventory_inaccessible',
          `${origin} is down: its robots.txt cannot be fetched.`,
        );
      }
      const text = reading.resource?.text() ?? '';
      rules = { check: parseRobots(origin, text), isCurrent: reading.isCurrent };
      this.robots.set(origin, rules, { size: text.length + 1024 });
    }
    rules.check(url);
  }
}

/** A function of its own, so that the closure does not keep a response's body alive. */
const isBefore = (time: number, now: () => number) => (): boolean => now() < time;

/** A login wall or a maintenance page where a file was should not overwrite the good copy. */
function isReplacedByErrorPage(previous: Download, next: Download): boolean {
  if (previous.status !== 200 || previous.body.length === 0) return false;
  if (next.status === 401 || next.status === 403) return true;
  return (
    next.status === 200 &&
    looksLikeHtml(next.body) &&
    !previous.contentType?.includes('html') &&
    !looksLikeHtml(previous.body)
  );
}

function redirectTarget(from: URL, location: string): URL {
  const target = URL.parse(location, from.href);
  if (!target)
    throw new DocvoreError('inventory_inaccessible', `${from.href} redirects to a malformed address.`);
  if (target.protocol !== 'http:' && target.protocol !== 'https:') {
    throw new DocvoreError('location_forbidden', `${from.href} redirects to a ${target.protocol} address.`, {
      suggestion: 'A remote site may lead only to http and https addresses. Use another copy of it.',
    });
  }
  return Object.assign(target, { hash: '', username: '', password: '' });
}
