import { type Explanation, Failure } from './api.js';

interface Job {
  run(signal: AbortSignal): Promise<void>;
  /** Called only if the job takes long enough to be noticed, so that quick answers do not flicker. */
  onSlow(): void;
  onFailure(explanation: Explanation): void;
}

interface Latest {
  start(job: Job): Promise<void>;
  stop(): void;
}

const NOTICED_MS = 300;

export const explanationOf = (error: unknown): Explanation =>
  error instanceof Failure
    ? error.explanation
    : { title: 'The page failed', message: String(error), suggestion: 'Reload the page.' };

/** Runs one job at a time for a part of the page. Starting another aborts and silences the one before. */
export function createLatest(region: HTMLElement): Latest {
  let running: AbortController | undefined;
  const stop = (): void => {
    running?.abort();
    region.ariaBusy = null;
  };
  return {
    stop,
    async start({ run, onSlow, onFailure }) {
      stop();
      running = new AbortController();
      const { signal } = running;
      region.ariaBusy = 'true';
      const timer = setTimeout(() => signal.aborted || onSlow(), NOTICED_MS);
      try {
        await run(signal);
      } catch (error) {
        if (!signal.aborted) onFailure(explanationOf(error));
      } finally {
        clearTimeout(timer);
        if (!signal.aborted) region.ariaBusy = null;
      }
    },
  };
}
