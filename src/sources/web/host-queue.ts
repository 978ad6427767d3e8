import PQueue from 'p-queue';

/** Runs at most a fixed number of tasks at once for each host, first come first served. */
export class HostQueue {
  private readonly queues = new Map<string, PQueue>();

  constructor(private readonly concurrency: number) {}

  /** An abort ends the wait and frees the slot, even of a task that cannot be stopped, such as a DNS lookup. */
  run<T>(host: string, signal: AbortSignal, task: () => Promise<T>): Promise<T> {
    let queue = this.queues.get(host);
    if (!queue) {
      queue = new PQueue({ concurrency: this.concurrency }).once('idle', () => this.queues.delete(host));
      this.queues.set(host, queue);
    }
    return queue.add(task, { signal });
  }
}
