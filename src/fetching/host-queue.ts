interface Lane {
  running: number;
  waiting: (() => void)[];
}

/** Runs at most a fixed number of tasks at once for each host, first come first served. */
export class HostQueue {
  private readonly lanes = new Map<string, Lane>();

  constructor(private readonly concurrency: number) {}

  async run<T>(host: string, task: () => Promise<T>): Promise<T> {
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
