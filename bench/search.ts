/** The name index beside MiniSearch and Fuse.js: query time, the first answer, memory, and ten times the size. */
import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { deflateSync, inflateSync } from 'node:zlib';
import Fuse from 'fuse.js';
import MiniSearch from 'minisearch';
import { readObjectsInv } from '../processors/sphinx/objects-inv.js';
import { inflate } from '../src/fetching/inflate.js';
import type { Entry } from '../src/model/entry.js';
import { DEFAULT_LIMITS } from '../src/model/limits.js';
import { createPause } from '../src/model/pause.js';
import type { Resource, Site } from '../src/model/site.js';
import { buildNameIndex, type NameIndex, type NameResults } from '../src/search/name-index.js';
import { createRandom, generateQueries } from '../test/sites/ranking-generator.js';
import { corpusPath } from '../test/support/corpus.js';
import { quantile, report } from './report.js';

const SITES = { python: 'json.dumps', pandas: 'pandas.read_csv' };
const QUERIES_PER_WAY = 180;
const FUSE_QUERIES = 40;
const ROUNDS = 7;

const ms = (value: number): string => `${value.toPrecision(3)} ms`;
const median = (samples: number[]): number => quantile(samples, 0.5);

async function load(bytes: Uint8Array): Promise<{ entries: Entry[]; index: NameIndex }> {
  const site: Pick<Site, 'inflate' | 'pause' | 'limits'> = {
    inflate: (data, url) => inflate(data, url, DEFAULT_LIMITS),
    pause: createPause(),
    limits: DEFAULT_LIMITS,
  };
  const { entries } = await readObjectsInv({ url: 'objects.inv', bytes } as Resource, site as Site);
  return { entries, index: await buildNameIndex(entries, site.pause) };
}

const ask = (index: NameIndex, term: string): Promise<NameResults> =>
  index.search({ term, mode: 'fuzzy', caseSensitive: false, containsTerm: false, scoreMin: 0.5, limit: 5 });

/** With everything built that any later term could need: two misspelled words call for all of it. */
async function loadFully(bytes: Uint8Array): ReturnType<typeof load> {
  const loaded = await load(bytes);
  await ask(loaded.index, 'wrods misspelt');
  return loaded;
}

function buildMiniSearch(entries: Entry[]): MiniSearch {
  const peer = new MiniSearch({ fields: ['name'], searchOptions: { fuzzy: 0.25, prefix: true } });
  peer.addAll(entries.map(({ name }, id) => ({ id, name })));
  return peer;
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

async function bytesInUse(): Promise<number> {
  if (!globalThis.gc) throw new Error('Run node with --expose-gc.');
  // Array buffers are freed a moment after they are collected.
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc();
    await setImmediate();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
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

async function retained<T>(build: () => T | Promise<T>): Promise<{ built: T; bytes: number }> {
  const before = await bytesInUse();
  const built = await build();
  return { built, bytes: (await bytesInUse()) - before };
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

for (const [site, firstTerm] of Object.entries(SITES)) {
  const bytes = readFileSync(corpusPath(site, 'objects.inv'));
  const { entries, index: spare } = await loadFully(bytes);
  const random = createRandom(1);
  const terms: string[] = generateQueries(entries, 1, QUERIES_PER_WAY)
    .map(({ term }) => ({ term, order: random.below(2 ** 30) }))
    .sort((a, b) => a.order - b.order)
    .map(({ term }) => term);
  // A third of the terms warm the code up, and the others are each timed once.
  const warmUp = terms.splice(0, terms.length / 3);
  await timeEach(warmUp, (term) => ask(spare, term));

  const small = await retained(() => loadFully(bytes));
  const mini = await retained(() => buildMiniSearch(entries));
  await timeEach(warmUp, (term) => mini.built.search(term));
  const ours = await timeEach(terms, (term) => ask(small.built.index, term));
  const minis = await timeEach(terms, (term) => mini.built.search(term));
  const fuse = new Fuse(
    entries.map(({ name }) => name),
    { ignoreLocation: true, threshold: 0.4 },
  );
  const fuses = await timeEach(terms.slice(0, FUSE_QUERIES), (term) => fuse.search(term));
  for (const [figure, share, peer, times, min] of [
    ['median', 0.5, 'MiniSearch', minis, 3],
    ['p99', 0.99, 'MiniSearch', minis, 3],
    ['median', 0.5, 'Fuse.js', fuses, 200],
  ] as const) {
    const [own, theirs] = [quantile(ours, share), quantile(times, share)];
    reportRatio(
      `${site}: query time, ${figure} of ${terms.length}`,
      ms(own),
      `${peer} ${ms(theirs)}`,
      theirs / own,
      { min },
    );
  }

  const firstAnswer = async (): Promise<unknown> => ask((await load(bytes)).index, firstTerm);
  const [first = 0, miniBuild = 0] = await timeInTurns([firstAnswer, () => buildMiniSearch(entries)], ROUNDS);
  reportRatio(
    `${site}: from the bytes of objects.inv to the first exact answer`,
    ms(first),
    `MiniSearch builds its index in ${ms(miniBuild)}`,
    first / miniBuild,
    { max: 1 },
  );

  const perObject = Math.round(small.bytes / entries.length);
  report({
    name: `${site}: retained memory, the objects and every part of the name index`,
    ours: `${(small.bytes / 1e6).toFixed(1)} MB`,
    peer: `MiniSearch's index alone ${(mini.bytes / 1e6).toFixed(1)} MB`,
    result: `${perObject} bytes an object`,
    target: '500 or less',
    met: perObject <= 500,
  });

  const largeBytes = tenfold(bytes);
  const [build = 0, largeBuild = 0] = await timeInTurns(
    [() => loadFully(bytes), () => loadFully(largeBytes)],
    3,
  );
  const large = await retained(() => loadFully(largeBytes));
  const p99 = quantile(ours, 0.99);
  const largeP99 = quantile(await timeEach(terms, (term) => ask(large.built.index, term)), 0.99);
  const tenTimes = `${site}, ten times the size (${large.built.entries.length} objects)`;
  reportRatio(`${tenTimes}: build`, ms(largeBuild), `at its own size ${ms(build)}`, largeBuild / build, {
    max: 12,
  });
  reportRatio(
    `${tenTimes}: memory`,
    `${(large.bytes / 1e6).toFixed(1)} MB`,
    `at its own size ${(small.bytes / 1e6).toFixed(1)} MB`,
    large.bytes / small.bytes,
    { max: 11 },
  );
  reportRatio(`${tenTimes}: query time, p99`, ms(largeP99), `at its own size ${ms(p99)}`, largeP99 / p99, {
    max: 4,
  });
}
