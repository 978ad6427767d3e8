import { LRUCache } from 'lru-cache';

export interface Pause {
  until: number;
  /** The HTTP status that caused it. */
  status: number;
  /** How long docvore chose to back off. It is 0 if the site said how long, by `Retry-After`. */
  backoffMs: number;
}

const FIRST_BACKOFF_MS = 1000;
const BACKOFF_MS_MAX = 60_000;
const RETRY_AFTER_MS_MAX = 3_600_000;

/** Until when each origin is to be left alone. */
export class Pauses {
  private readonly pauses = new LRUCache<string, Pause>({ max: 1000 });

  constructor(private readonly now: () => number) {}

  of(origin: string): Pause | undefined {
    return this.pauses.get(origin);
  }

  leftMs(origin: string): number {
    return Math.max(0, (this.of(origin)?.until ?? 0) - this.now());
  }

  /** Honours `Retry-After`. A 429 without it starts a pause that doubles for as long as the site refuses. */
  noteFailure(origin: string, status: number, retryAfter = ''): void {
    const askedMs = /^\d+$/.test(retryAfter)
      ? Number(retryAfter) * 1000
      : Date.parse(retryAfter) - Date.now();
    const leftMs = this.leftMs(origin);
    if (askedMs > leftMs) {
      const until = this.now() + Math.min(askedMs, RETRY_AFTER_MS_MAX);
      this.pauses.set(origin, { until, status, backoffMs: 0 });
    } else if (status === 429 && Number.isNaN(askedMs) && leftMs === 0) {
      // Requests that were sent together and refused together count as one refusal.
      const backoffMs = Math.min(2 * (this.of(origin)?.backoffMs ?? 0) || FIRST_BACKOFF_MS, BACKOFF_MS_MAX);
      this.pauses.set(origin, { until: this.now() + backoffMs, status, backoffMs });
    }
  }

  noteSuccess(origin: string): void {
    if (this.leftMs(origin) === 0) this.pauses.delete(origin);
  }
}
