import { once } from 'node:events';

interface Lane {
  running: number;
  waiting: (() => void)[];
}

/** Runs at most a fixed number of tasks at once for each host, first come first served. */
export class HostQueue {
  private readonly lanes = new Map<string, Lane>();

  constructor(private readonly concurrency: number) {}

  /** An abort ends the wait and frees the turn, even of a task that cannot be stopped, such as a name lookup. */
  async run<T>(host: string, signal: AbortSignal, task: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const settled = new AbortController();
    const aborted = once(signal, 'abort', { signal: settled.signal }).then(() =>
      Promise.reject(signal.reason),
    );
    const abortable = (): Promise<T> => (signal.aborted ? aborted : Promise.race([task(), aborted]));
    try {
      return await Promise.race([this.inTurn(host, abortable), aborted]);
    } finally {
      settled.abort();
    }
  }

  private async inTurn<T>(host: string, task: () => Promise<T>): Promise<T> {
    const lane = this.lanes.get(host) ?? { running: 0, waiting: [] };
    this.lanes.set(host, lane);
    if (lane.running < this.concurrency) lane.running++;
    else await new Promise<void>((start) => lane.waiting.push(start));
    try {
      return await task();
    } finally {
      const next = lane.waiting.shift();
      if (next) next();
      else if (--lane.running === 0) this.lanes.delete(host);
    }
  }
}
