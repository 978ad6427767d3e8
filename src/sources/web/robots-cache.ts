import { LRUCache } from 'lru-cache';
import { DocvoreError } from '../../model/errors.js';
import type { ReadResult } from '../read-result.js';
import type { ReadRequest } from '../source.js';
import { BotChallenge } from './bot-challenge.js';
import { BrokenRedirect } from './redirects.js';
import { parseRobots } from './robots.js';

/** RFC 9309 asks that at least 500 KiB be read. */
export const ROBOTS_BYTES_MAX = 512 * 1024;
const UNFOLLOWED_RECHECK_MS = 60_000;

type RobotsRequest = Pick<ReadRequest, 'access' | 'storedOnly' | 'signal'>;

export interface Robots extends Pick<ReadResult, 'stale' | 'isCurrent'> {
  /** Throws `robots_disallowed`. */
  check(url: URL): void;
}

/** Each origin's parsed robots.txt, for as long as its download is current. */
export class RobotsCache {
  private readonly known = new LRUCache<string, Robots>({ maxSize: 8 * ROBOTS_BYTES_MAX });

  constructor(
    private readonly read: (url: URL, request: RobotsRequest) => Promise<ReadResult>,
    private readonly now: () => number,
  ) {}

  /** By RFC 9309 a missing file allows everything, and one that fails, with no old copy, allows nothing. */
  async of(origin: string, request: RobotsRequest): Promise<Robots> {
    // A caller who may not read the origin gets no rules. That must not be cached for one who may.
    const key = `${request.access.allowsOrigin(origin)} ${origin}`;
    const known = this.known.get(key);
    if (known?.isCurrent()) return known;
    const { resource, stale, isCurrent } = await this.read(new URL('/robots.txt', origin), request).catch(
      (error: unknown) => this.asMissing(error),
    );
    const text = resource?.text() ?? '';
    // A rule that was cut off would forbid more than it says.
    const isCut = resource?.bytes.length === ROBOTS_BYTES_MAX;
    const check = parseRobots(origin, isCut ? text.slice(0, text.lastIndexOf('\n') + 1) : text);
    const robots = { check, stale, isCurrent };
    this.known.set(key, robots, { size: text.length + 1024 });
    return robots;
  }

  /** A redirect that cannot or may not be followed counts as a missing file, as does a refusal by a firewall. */
  private asMissing(error: unknown): Pick<ReadResult, 'resource' | 'stale' | 'isCurrent'> {
    const isRefused =
      error instanceof DocvoreError &&
      (error.type === 'location_forbidden' || error.type === 'limit_exceeded');
    if (!isRefused && !(error instanceof BrokenRedirect || error instanceof BotChallenge)) throw error;
    const expiry = this.now() + UNFOLLOWED_RECHECK_MS;
    return { resource: undefined, stale: false, isCurrent: () => this.now() < expiry };
  }
}
