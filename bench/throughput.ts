/** Warm `/v1/inventory`, with no query asked twice, beside a bare Fastify route with a body of the same size. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readObjectsInv } from '../processors/shared/objects-inv.js';
import { createRandom, generateQueries } from '../test/sites/ranking-generator.js';
import { corpusPath } from '../test/support/corpus.js';
import { serveFolder } from '../test/support/loopback.js';
import { queryOf } from '../test/support/service.js';
import { openSite } from '../test/support/site.js';
import { quantile, report } from './report.js';
import { bombard, failuresOf, readMetrics, startBenchService } from './service.js';

const QUERIES_PER_WAY = 1000;
const ROUNDS = 3;
const CONNECTIONS = 20;
const SIZE_SAMPLES = 200;
/** So that the bare route's rounds last about as long as docvore's. */
const BARE_REPEATS = 5;

async function distinctPaths(name: string, location: string): Promise<string[]> {
  const site = openSite(corpusPath(name));
  const { entries } = await readObjectsInv(await site.read('objects.inv'), site);
  const random = createRandom(1);
  return [...new Set(generateQueries(entries, 1, QUERIES_PER_WAY).map(({ term }) => term))]
    .map((term) => ({ term, order: random.below(2 ** 30) }))
    .sort((a, b) => a.order - b.order)
    .map(({ term }) => `/v1/inventory?${queryOf({ location, term })}`);
}

/** Requests a second, and microseconds of the server's CPU for each. */
async function measure(url: string, paths: string[], repeats = 1): Promise<{ rate: number; cpu: number }> {
  const cpuSeconds = async (): Promise<number> =>
    (await readMetrics(url, 'process_cpu_seconds_total'))[0] as number;
  const [amount, before] = [paths.length * repeats, await cpuSeconds()];
  let sent = 0;
  const barrage = await bombard(url, () => paths[sent++ % paths.length] as string, {
    connections: CONNECTIONS,
    amount,
  });
  if (failuresOf(barrage) > 0) throw new Error(`${failuresOf(barrage)} requests to ${url} failed.`);
  return { rate: amount / barrage.seconds, cpu: (((await cpuSeconds()) - before) / amount) * 1e6 };
}

async function meanBodyBytes(url: string, paths: string[]): Promise<number> {
  let total = 0;
  for (const path of paths) total += (await (await fetch(url + path)).arrayBuffer()).byteLength;
  return Math.round(total / paths.length);
}

async function compare(name: string, url: string, location: string): Promise<void> {
  const paths = await distinctPaths(name, location);
  const bytes = await meanBodyBytes(url, paths.splice(0, SIZE_SAMPLES));
  const bare = fork(new URL('bare-route.ts', import.meta.url), [String(bytes)]);
  const rounds = [];
  try {
    const [bareUrl] = await once(bare, 'message');
    // One round more, which warms both up.
    for (let round = 0; round <= ROUNDS; round++) {
      const share = paths.filter((_, position) => position % (ROUNDS + 1) === round);
      rounds.push({ ours: await measure(url, share), theirs: await measure(bareUrl, share, BARE_REPEATS) });
    }
  } finally {
    bare.kill();
  }
  const median = (side: 'ours' | 'theirs', figure: 'rate' | 'cpu'): number =>
    quantile(
      rounds.slice(1).map((round) => round[side][figure]),
      0.5,
    );
  const describe = (side: 'ours' | 'theirs'): string =>
    `${median(side, 'rate').toFixed(0)} a second (${median(side, 'cpu').toFixed(0)} µs of CPU each)`;
  // The load generator can hold back the bare route, which flatters the share by rate. So both must hold.
  const shares = [
    median('ours', 'rate') / median('theirs', 'rate'),
    median('theirs', 'cpu') / median('ours', 'cpu'),
  ];
  const [byRate, byCpu] = shares.map((share) => (share * 100).toFixed(1));
  report({
    name: `${name}: warm /v1/inventory, ${paths.length} distinct queries, ${bytes} bytes an answer`,
    ours: describe('ours'),
    peer: `bare Fastify ${describe('theirs')}`,
    result: `${byRate} % by rate, ${byCpu} % by CPU`,
    target: '25 % or more',
    met: Math.min(...shares) >= 0.25,
  });
}

const sites = await serveFolder(corpusPath());
const service = await startBenchService(sites.origin);
try {
  for (const name of ['python', 'pandas']) await compare(name, service.url, `${sites.url}${name}/`);
} finally {
  await Promise.all([service.close(), sites.close()]);
}
