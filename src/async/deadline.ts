import pTimeout from 'p-timeout';

/** The work's result, or the error if it has not settled in time. The work itself is left to run. */
export const withDeadline = <T>(work: T | Promise<T>, milliseconds: number, error: () => Error): Promise<T> =>
  pTimeout(Promise.resolve(work), { milliseconds, fallback: () => Promise.reject(error()) });
