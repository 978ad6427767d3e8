import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';

/** A host that has been left alone may get this many seconds' worth at once, enough for a first answer. */
const BURST_SECONDS = 3;

/** Spaces out the requests to each host, as a token bucket. */
export class Pacer {
  /** For each host, when all its requests so far will have been paid for at the steady rate. */
  private readonly paidUntil = new LRUCache<string, number>({ max: 1000 });

  /** A rate of 0 is no limit. */
  constructor(private readonly perSecond: number) {}

  async wait(host: string, signal: AbortSignal): Promise<void> {
    if (this.perSecond === 0) return;
    const [now, intervalMs] = [performance.now(), 1000 / this.perSecond];
    const paidUntil = Math.max(this.paidUntil.get(host) ?? 0, now) + intervalMs;
    this.paidUntil.set(host, paidUntil);
    const waitMs = paidUntil - now - Math.max(BURST_SECONDS * 1000, intervalMs);
    if (waitMs >= 1) await sleep(waitMs, undefined, { signal });
  }
}
