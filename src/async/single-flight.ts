import { sharedSignalOf } from './shared-signal.js';

interface Flight<T> {
  result: Promise<T>;
  /** Left out if the first caller cannot leave, and so the work can never be abandoned. */
  controller: AbortController | undefined;
  waiting: number;
}

/** Lets callers that need the same thing at the same time share one piece of work. */
export class SingleFlight<T> {
  private readonly running = new Map<string, Flight<T>>();

  /** A caller whose `signal` aborts stops waiting. The work's own signal aborts when the last caller has left. */
  run(key: string, work: (signal: AbortSignal | undefined) => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    const flight = this.running.get(key) ?? this.start(key, work, signal && new AbortController());
    flight.waiting++;
    if (!signal) return flight.result;
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        reject(signal.reason);
        if (--flight.waiting > 0) return;
        this.end(key, flight);
        flight.controller?.abort(signal.reason);
      };
      signal.addEventListener('abort', leave, { once: true });
      flight.result.then(resolve, reject).finally(() => signal.removeEventListener('abort', leave));
    });
  }

  private start(
    key: string,
    work: (signal: AbortSignal | undefined) => Promise<T>,
    controller: AbortController | undefined,
  ): Flight<T> {
    const result = work(controller && sharedSignalOf(controller)).finally(() => this.end(key, flight));
    const flight = { result, controller, waiting: 0 };
    this.running.set(key, flight);
    return flight;
  }

  private end(key: string, flight: Flight<T>): void {
    if (this.running.get(key) === flight) this.running.delete(key);
  }
}
