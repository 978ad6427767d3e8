/**
 * The work's result, or the error if it has not settled in time. The work itself is left to run.
 * p-timeout captures a stack trace on every call, which took a tenth of the time of a warm query.
 */
export function withDeadline<T>(work: T | Promise<T>, milliseconds: number, error: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(error()), milliseconds);
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
