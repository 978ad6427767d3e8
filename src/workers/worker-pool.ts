import { availableParallelism } from 'node:os';
import { Tinypool } from 'tinypool';
import { DocvoreError, messageOf, type Problem } from '../model/errors.js';
import type { RunTask, TaskOptions } from './task.js';

export interface TaskMessage {
  name: string;
  input: unknown;
}

/** An error's class does not cross threads, so a task's failure comes back as a value. */
export type TaskOutcome = { output: unknown } | { problem: Problem } | { fault: string };

const WORKERS_MAX = 4;
/** A waiting task holds its input, which is large, so few may wait. */
const WAITING_MAX = 64;
/** An idle worker is stopped, which gives its memory back. */
const IDLE_MS = 5000;
const MEGABYTE = 1024 * 1024;

/** Worker threads for heavy work, each started when needed and with a heap limit of its own. */
export class WorkerPool {
  private readonly pool: Tinypool;
  private startFailure: unknown;

  constructor(
    filename: string,
    private readonly heapBytesMax: number,
  ) {
    this.pool = new Tinypool({
      filename,
      minThreads: 0,
      // One core is left to the event loop.
      maxThreads: Math.max(1, Math.min(WORKERS_MAX, availableParallelism() - 1)),
      idleTimeout: IDLE_MS,
      useAtomics: false,
      resourceLimits: { maxOldGenerationSizeMb: heapBytesMax / MEGABYTE },
    });
    // The pool reports here a worker that could not start, and would leave the waiting tasks for ever.
    this.pool.on('error', (error) => {
      this.startFailure = error;
      this.pool.cancelPendingTasks();
    });
  }

  readonly run: RunTask = async ({ name }, input, options) => {
    const { signal } = options;
    signal?.throwIfAborted();
    if (this.pool.queueSize >= WAITING_MAX)
      throw new DocvoreError(
        'overloaded',
        `${WAITING_MAX} large pages and files are already waiting to be read.`,
      );
    const outcome: TaskOutcome = await this.pool
      .run({ name, input } satisfies TaskMessage, { signal })
      .catch((error: unknown) =>
        Promise.reject(
          signal?.aborted
            ? signal.reason
            : this.explain((error as Error).name === 'CancelError' ? this.startFailure : error, options),
        ),
      );
    if ('problem' in outcome)
      throw new DocvoreError(outcome.problem.type, outcome.problem.message, outcome.problem);
    if ('fault' in outcome) throw new Error(outcome.fault);
    return outcome.output as never;
  };

  close(): Promise<void> {
    return this.pool.destroy();
  }

  private explain(error: unknown, { subject, failure }: TaskOptions): DocvoreError {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY')
      return new DocvoreError(
        failure,
        `The worker that was reading ${subject} stopped (${messageOf(error)}).`,
        {
          suggestion: 'Ask again. If it stops again, please report it with the request.',
        },
      );
    const limit = this.heapBytesMax.toLocaleString('en-US');
    return new DocvoreError(
      'limit_exceeded',
      `Reading ${subject} is past the limit of ${limit} bytes of memory for a worker (--worker-bytes-max).`,
      { suggestion: 'Ask for one object or section of it, or raise --worker-bytes-max.' },
    );
  }
}
