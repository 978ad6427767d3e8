import { messageOf } from '../model/errors.js';

export interface Check {
  /** What must hold, as a sentence. */
  name: string;
  /** Empty if it holds. */
  failures: string[];
}

export interface ConformanceReport {
  passed: boolean;
  /** Those that were run. A processor that does not load, or detect its site, is checked no further. */
  checks: Check[];
  /** The same for a reader. */
  text: string;
}

const FAILURES_SHOWN_MAX = 5;

/** Runs one check, which lists its failures. Throwing is a failure too. */
export async function check(name: string, findFailures: () => string[] | Promise<string[]>): Promise<Check> {
  try {
    return { name, failures: [...new Set(await findFailures())] };
  } catch (error) {
    return { name, failures: [messageOf(error)] };
  }
}

export function reportOf(checks: Check[]): ConformanceReport {
  const lines = checks.flatMap(({ name, failures }) => [
    `${failures.length === 0 ? 'ok  ' : 'FAIL'} ${name}`,
    ...failures.slice(0, FAILURES_SHOWN_MAX).map((failure) => `     - ${failure}`),
    ...(failures.length > FAILURES_SHOWN_MAX
      ? [`     - and ${failures.length - FAILURES_SHOWN_MAX} more`]
      : []),
  ]);
  return { passed: checks.every(({ failures }) => failures.length === 0), checks, text: lines.join('\n') };
}
