interface Running<T> {
  result: Promise<T>;
  abort: AbortController;
  waiting: number;
}

/** Lets callers that want the same thing share one download, and aborts it once all of them have given up. */
export class SharedDownloads<T> {
  private readonly running = new Map<string, Running<T>>();

  /** Rejects with the reason of the caller's own `signal` as soon as that aborts. */
  async run(
    key: string,
    signal: AbortSignal | undefined,
    work: (signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    signal?.throwIfAborted();
    const shared = this.running.get(key) ?? this.start(key, work);
    shared.waiting++;
    if (!signal) return shared.result;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        reject(signal.reason);
        if (--shared.waiting > 0) return;
        this.end(key, shared);
        shared.abort.abort(signal.reason);
      };
      signal.addEventListener('abort', giveUp, { once: true });
      shared.result.then(resolve, reject).finally(() => signal.removeEventListener('abort', giveUp));
    });
  }

  private start(key: string, work: (signal: AbortSignal) => Promise<T>): Running<T> {
    const abort = new AbortController();
    const shared: Running<T> = {
      result: work(abort.signal).finally(() => this.end(key, shared)),
      abort,
      waiting: 0,
    };
    this.running.set(key, shared);
    return shared;
  }

  /** After an abort, a new download may already have the key. */
  private end(key: string, shared: Running<T>): void {
    if (this.running.get(key) === shared) this.running.delete(key);
  }
}
