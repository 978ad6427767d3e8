import autocannon from 'autocannon';
import { startService } from '../test/support/service.js';

export type Service = Awaited<ReturnType<typeof startService>>;

/** The built server with its default settings, whatever this machine's config and cache hold. */
export async function startBenchService(origin: string, nodeArgs: string[] = []): Promise<Service> {
  await import('../test/support/isolate.js');
  return startService(['--allow', origin], { nodeArgs });
}

/** Reads figures without labels from a server's `/metrics`, in one request. */
export async function readMetrics(url: string, ...names: string[]): Promise<number[]> {
  const text = await (await fetch(`${url}/metrics`)).text();
  return names.map((name) => Number(new RegExp(`^${name} (\\S+)$`, 'm').exec(text)?.[1]));
}

export interface Barrage {
  /** The status of each answer, and its time in milliseconds. */
  answers: { status: number; ms: number }[];
  /** Requests that got no answer. */
  lost: number;
  seconds: number;
}

/** Sends the paths that `nextPath` gives, for `duration` seconds or until `amount` have been answered. */
export function bombard(
  url: string,
  nextPath: () => string,
  extent: { connections: number; duration?: number; amount?: number },
): Promise<Barrage> {
  const answers: Barrage['answers'] = [];
  const start = performance.now();
  let end = start;
  const setupRequest = (request: object): object => ({ ...request, path: nextPath() });
  return new Promise((resolve, reject) => {
    autocannon({ url, ...extent, timeout: 60, requests: [{ setupRequest }] }, (error, result) =>
      error ? reject(error) : resolve({ answers, lost: result.errors, seconds: (end - start) / 1000 }),
    ).on('response', (_client: unknown, status: number, _bytes: number, ms: number) => {
      answers.push({ status, ms });
      end = performance.now();
    });
  });
}

export const failuresOf = ({ answers, lost }: Barrage): number =>
  lost + answers.filter(({ status }) => status !== 200).length;
