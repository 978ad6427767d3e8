/** 100 connections over all the real sites. The argument is the seconds to run. */
import { createDocvore, DocvoreError, type InventoryObject } from '../src/index.js';
import { createRandom } from '../test/sites/ranking-generator.js';
import { corpusPath } from '../test/support/corpus.js';
import { serveFolder } from '../test/support/loopback.js';
import { queryOf } from '../test/support/service.js';
import { quantile, report } from './report.js';
import { type Barrage, bombard, failuresOf, readMetrics, startBenchService } from './service.js';

const SECONDS = Number(process.argv[2] ?? 60);
const CONNECTIONS = 100;
/** All but icecream-r, which needs the example plugin. */
const SITES =
  `python pandas flask attrs structlog mkdocs uvicorn typer literate-nav mkdocstrings twisted twisted/api
  rust-1.63/std rust-1.85/std rust-1.85/book`.split(/\s+/);
const OBJECTS_PER_SITE = 60;
const QUESTIONS = [
  'how do I install it',
  'read a file line by line',
  'handle errors',
  'change the default settings',
];
const GROWTH_MAX = 1.1;
const RESIDENT_MAX = 400 * 2 ** 20;

const random = createRandom(1);
const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(0)} MB`;
const inventory = (parameters: object): string => `/v1/inventory?${queryOf(parameters)}`;
const content = (parameters: object): string => `/v1/content?${queryOf(parameters)}`;

/** Real sites list pages that they do not have. Those rightly fail, so a library of its own finds them first. */
async function pathsFor(location: string): Promise<{ searches: string[]; reads: string[] }> {
  const docvore = await createDocvore({ config: false, diskCache: false });
  const total = (await docvore.summarizeInventory({ location })).objects_total;
  const objects: InventoryObject[] = [];
  for (let count = 0; count < OBJECTS_PER_SITE; count++) {
    const offset = random.below(total);
    objects.push(...(await docvore.queryInventory({ location, term: '', offset, results_max: 1 })).objects);
  }
  const reads: string[] = [];
  for (const request of [
    ...objects.map(({ content_id }) => ({ content_id })),
    ...objects.slice(0, OBJECTS_PER_SITE / 4).map(({ name }) => ({ location, term: name, results_max: 3 })),
    ...QUESTIONS.map((term) => ({ location, term, results_max: 3 })),
  ]) {
    await docvore.queryContent(request).then(
      () => reads.push(content(request)),
      (error: unknown) => {
        if (!(error instanceof DocvoreError && error.type.startsWith('content_'))) throw error;
      },
    );
  }
  await docvore.close();
  const terms = objects.flatMap(({ name }) => [
    name,
    name.split(/\.|::/).at(-1),
    name.slice(0, -3) + name.slice(-2),
  ]);
  return { searches: terms.map((term) => inventory({ location, term })), reads };
}

const sites = await serveFolder(corpusPath());
const paths: Awaited<ReturnType<typeof pathsFor>>[] = [];
for (const site of SITES) paths.push(await pathsFor(`${sites.url}${site}/`));

function reportBarrage(name: string, barrage: Barrage): void {
  const times = barrage.answers.map(({ ms }) => ms);
  const [median, p99, longest] = [0.5, 0.99, 1].map((share) => quantile(times, share).toFixed(0));
  report({
    name,
    ours: `${times.length} answers (median ${median} ms, p99 ${p99} ms, longest ${longest} ms)`,
    result: `${failuresOf(barrage)} failed`,
    target: 'none',
    met: times.length > 0 && failuresOf(barrage) === 0,
  });
}

const service = await startBenchService(sites.origin);
const resident = async (): Promise<number> =>
  (await readMetrics(service.url, 'process_resident_memory_bytes'))[0] as number;
try {
  const idle = await resident();
  // Memory can be level only once the caches have filled, so each request is first made once, to a cold server.
  const everyPath = paths.flatMap(({ searches, reads }) => [...searches, ...reads]);
  let sent = 0;
  const eachInTurn = (): string => everyPath[sent++ % everyPath.length] as string;
  const cold = await bombard(service.url, eachInTurn, { connections: CONNECTIONS, amount: everyPath.length });
  reportBarrage(`${CONNECTIONS} connections to a cold server, for ${cold.seconds.toFixed(0)} s`, cold);

  const sampling: Promise<number>[] = [];
  const sampler = setInterval(() => sampling.push(resident()), 500);
  const nextPath = (): string =>
    random.pick(random.pick(paths)[random.below(3) === 0 ? 'reads' : 'searches']);
  const barrage = await bombard(service.url, nextPath, { connections: CONNECTIONS, duration: SECONDS });
  clearInterval(sampler);
  const samples = await Promise.all(sampling);

  reportBarrage(`Then for ${SECONDS} s, over ${SITES.length} sites at random, a third for content`, barrage);
  const quarters = [0, 1, 2, 3].map((quarter) =>
    quantile(samples.slice((quarter * samples.length) / 4, ((quarter + 1) * samples.length) / 4), 0.5),
  );
  const growth = (quarters[3] as number) / (quarters[1] as number);
  report({
    name: 'Resident memory: idle, at its peak, and the median of each quarter of the run',
    ours: `${megabytes(idle)}; ${megabytes(quantile(samples, 1))}; ${quarters.map(megabytes).join(', ')}`,
    result: `the last quarter is ${growth.toFixed(2)} times the second`,
    target: `${GROWTH_MAX} or less`,
    met: growth <= GROWTH_MAX,
  });
  report({
    name: 'Resident memory: the median of the run',
    ours: megabytes(quantile(samples, 0.5)),
    result: `${(quantile(samples, 0.5) / idle).toFixed(1)} times the idle server`,
    target: `${megabytes(RESIDENT_MAX)} or less`,
    met: quantile(samples, 0.5) <= RESIDENT_MAX,
  });
} finally {
  await Promise.all([service.close(), sites.close()]);
}
