/** The name index beside MiniSearch and Fuse.js: query time, the first answer, memory, and ten times the size. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { deflateSync, inflateSync } from 'node:zlib';
import Fuse from 'fuse.js';
import { createRandom } from '../test/sites/ranking-generator.js';
import { corpusPath } from '../test/support/corpus.js';
import { bytesInUse } from './memory.js';
import { ask, load, termsFor } from './name-index.js';
import { buildMiniSearch } from './peers.js';
import { quantile, report } from './report.js';

const SITES = { python: 'json.dumps', pandas: 'pandas.read_csv' };
const FUSE_QUERIES = 40;
const ROUNDS = 7;

const ms = (value: number): string => `${Number(value.toPrecision(3))} ms`;
const megabytes = (value: number): string => `${(value / 1e6).toFixed(1)} MB`;
const median = (samples: number[]): number => quantile(samples, 0.5);

/** With everything built that any later term could need: two misspelled words call for all of it. */
async function loadFully(bytes: Uint8Array): ReturnType<typeof load> {
  const loaded = await load(bytes);
  await ask(loaded.index, 'wrods misspelt');
  return loaded;
}

async function timeEach<T>(items: readonly T[], run: (item: T) => unknown): Promise<number[]> {
  const times: number[] = [];
  for (const item of items) {
    const start = performance.now();
    await run(item);
    times.push(performance.now() - start);
  }
  return times;
}

/** The median time of each task, taking turns so that a busy moment falls on both. */
async function timeInTurns(tasks: (() => unknown)[], rounds: number): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, task] of tasks.entries()) {
      await bytesInUse();
      times[at]?.push(...(await timeEach([task], (run) => run())));
    }
  }
  return times.map(median);
}

/** The inventory and nine copies. In each copy every word is swapped for another of the inventory's, of its length. */
function tenfold(bytes: Buffer): Buffer {
  const bodyStart = bytes.indexOf('zlib.\n') + 'zlib.\n'.length;
  const text = inflateSync(bytes.subarray(bodyStart)).toString();
  const word = /[A-Z]?[a-z]+/g;
  const byLength = new Map<number, string[]>();
  for (const found of new Set(text.toLowerCase().match(word))) {
    byLength.set(found.length, [...(byLength.get(found.length) ?? []), found]);
  }
  const random = createRandom(10);
  const copies = Array.from({ length: 9 }, () => {
    const swaps = new Map<string, string>();
    for (const words of byLength.values()) {
      const left = [...words];
      for (const each of words) swaps.set(each, left.splice(random.below(left.length), 1)[0] as string);
    }
    const swap = (found: string): string => {
      const other = swaps.get(found.toLowerCase()) ?? found;
      return found < 'a' ? other.replace(/^./, (first) => first.toUpperCase()) : other;
    };
    // The roles stay as they are.
    return text.replace(/ \w+:\S+ -?\d |[A-Z]?[a-z]+/g, (found) => (found[0] === ' ' ? found : swap(found)));
  });
  return Buffer.concat([bytes.subarray(0, bodyStart), deflateSync([text, ...copies].join(''))]);
}

function reportRatio(
  name: string,
  ours: string,
  peer: string,
  ratio: number,
  bound: { min: number } | { max: number },
): void {
  const isSpeedUp = 'min' in bound;
  report({
    name,
    ours,
    peer,
    result: `${ratio.toFixed(ratio < 100 ? 2 : 0)} times ${isSpeedUp ? 'faster' : 'as much'}`,
    target: isSpeedUp ? `${bound.min} or more` : `${bound.max} or less`,
    met: isSpeedUp ? ratio >= bound.min : ratio <= bound.max,
  });
}

function reportGrowth(
  site: string,
  figure: string,
  show: (value: number) => string,
  small: number,
  large: number,
  max: number,
): void {
  reportRatio(
    `${site}, ten times the size: ${figure}`,
    show(large),
    `at its own size ${show(small)}`,
    large / small,
    { max },
  );
}

function measureFirstAnswer(site: string, term: string): void {
  const script = fileURLToPath(new URL('first-answer.ts', import.meta.url));
  const timeCold = (task: string): number =>
    Number(execFileSync(process.execPath, ['--import', 'tsx', script, site, task]));
  const rounds = Array.from({ length: ROUNDS }, () => ({ ours: timeCold(term), theirs: timeCold('--peer') }));
  const [ours, theirs] = [
    median(rounds.map((round) => round.ours)),
    median(rounds.map((round) => round.theirs)),
  ];
  reportRatio(
    `${site}: from the bytes of objects.inv to the first exact answer, in a new process`,
    ms(ours),
    `MiniSearch builds its index in ${ms(theirs)}`,
    ours / theirs,
    { max: 1 },
  );
}

async function measureQueries(site: string, bytes: Buffer, largeBytes: Buffer): Promise<void> {
  const { entries, index: spare } = await loadFully(bytes);
  const { warmUp, timed } = termsFor(entries);
  const mini = buildMiniSearch(entries);
  const fuse = new Fuse(
    entries.map(({ name }) => name),
    { ignoreLocation: true, threshold: 0.4 },
  );
  const timeOurs = async (inventory: Buffer): Promise<number[]> => {
    const { index } = await loadFully(inventory);
    await bytesInUse();
    return timeEach(timed, (term) => ask(index, term));
  };
  await timeEach(warmUp, (term) => ask(spare, term));
  const ours = await timeOurs(bytes);
  const large = await timeOurs(largeBytes);
  await timeEach(warmUp, (term) => mini.search(term));
  const minis = await timeEach(timed, (term) => mini.search(term));
  const fuses = await timeEach(timed.slice(0, FUSE_QUERIES), (term) => fuse.search(term));

  for (const [figure, share, peer, times, min] of [
    ['median', 0.5, 'MiniSearch', minis, 3],
    ['p99', 0.99, 'MiniSearch', minis, 3],
    ['median', 0.5, 'Fuse.js', fuses, 200],
  ] as const) {
    const [own, theirs] = [quantile(ours, share), quantile(times, share)];
    reportRatio(
      `${site}: query time, ${figure} of ${timed.length}`,
      ms(own),
      `${peer} ${ms(theirs)}`,
      theirs / own,
      { min },
    );
  }
  reportGrowth(site, 'query time, p99', ms, quantile(ours, 0.99), quantile(large, 0.99), 4);
}

async function measureBuild(site: string, bytes: Buffer, largeBytes: Buffer): Promise<void> {
  const [small = 0, large = 0] = await timeInTurns([() => loadFully(bytes), () => loadFully(largeBytes)], 3);
  reportGrowth(site, 'build', ms, small, large, 12);
}

/** Everything measured stays in `kept`, so that nothing freed is set against what is built next. */
async function measureMemory(
  site: string,
  bytes: Buffer,
  largeBytes: Buffer,
  kept: unknown[],
): Promise<void> {
  const retained = async (build: () => unknown): Promise<number> => {
    const before = await bytesInUse();
    kept.push(await build());
    return (await bytesInUse()) - before;
  };
  // The first load also brings in code, which is not the site's.
  const first = await loadFully(bytes);
  kept.push(first);
  const ours = await retained(() => loadFully(bytes));
  const theirs = await retained(() => buildMiniSearch(first.entries));
  const perObject = Math.round(ours / first.entries.length);
  report({
    name: `${site}: retained memory, the objects and every part of the name index`,
    ours: megabytes(ours),
    peer: `MiniSearch's index alone ${megabytes(theirs)}`,
    result: `${perObject} bytes an object`,
    target: '500 or less',
    met: perObject <= 500,
  });
  reportGrowth(site, 'memory', megabytes, ours, await retained(() => loadFully(largeBytes)), 11);
}

const inventories = Object.entries(SITES).map(([site, term]) => {
  const bytes = readFileSync(corpusPath(site, 'objects.inv'));
  return { site, term, bytes, largeBytes: tenfold(bytes) };
});
const kept: unknown[] = [];
for (const { site, bytes, largeBytes } of inventories) await measureMemory(site, bytes, largeBytes, kept);
kept.length = 0;
for (const { site, term, bytes, largeBytes } of inventories) {
  measureFirstAnswer(site, term);
  await measureQueries(site, bytes, largeBytes);
  await measureBuild(site, bytes, largeBytes);
}
