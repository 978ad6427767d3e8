/** The JDK's API, the largest inventory in common use, against the bounds that `search.ts` sets for Sphinx sites. */
import { javadoc } from '../processors/javadoc/index.js';
import type { Entry } from '../src/model/entry.js';
import type { Site } from '../src/model/site.js';
import { buildNameIndex, type NameIndex } from '../src/search/name-index.js';
import { syntaxesOf } from '../src/sites/name-syntaxes.js';
import { corpusPath } from '../test/support/corpus.js';
import { openSite } from '../test/support/site.js';
import { bytesInUse } from './memory.js';
import { ask, termsFor } from './name-index.js';
import { buildMiniSearch } from './peers.js';
import { quantile, report } from './report.js';

const ROUNDS = 5;
const QUERIES = 400;
const BYTES_PER_OBJECT_MAX = 500;

async function load(term: string): Promise<{ inventory: unknown; entries: Entry[]; index: NameIndex }> {
  const site = openSite(corpusPath('jdk17')) as Site;
  const inventory = await (await javadoc.inventory?.detect(site, 1))?.load();
  if (!inventory) throw new Error('jdk17 was not recognised.');
  const syntaxes = syntaxesOf(() => javadoc.inventory?.names);
  const index = await buildNameIndex(inventory.entries, site.pause, syntaxes);
  await ask(index, term);
  return { inventory, entries: inventory.entries, index };
}

async function timeOf(task: () => unknown): Promise<number> {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

// Two misspelled words call for every part of the index. The first load also brings in code.
const first = await load('wrods misspelt');
const before = await bytesInUse();
const second = await load('wrods misspelt');
const retained = (await bytesInUse()) - before;
const perObject = Math.round(retained / second.entries.length);
report({
  name: `jdk17: retained memory, ${second.entries.length} objects and every part of the name index`,
  ours: `${(retained / 1e6).toFixed(1)} MB`,
  result: `${perObject} bytes an object`,
  target: `${BYTES_PER_OBJECT_MAX} or less`,
  met: perObject <= BYTES_PER_OBJECT_MAX,
});

const loads: number[] = [];
const builds: number[] = [];
for (let round = 0; round < ROUNDS; round++) {
  await bytesInUse();
  loads.push(await timeOf(() => load('java.util.List.of')));
  await bytesInUse();
  builds.push(await timeOf(() => buildMiniSearch(first.entries)));
}
const [ours, theirs] = [quantile(loads, 0.5), quantile(builds, 0.5)];
report({
  name: `jdk17: from its files to the first exact answer, median of ${ROUNDS}`,
  ours: `${Math.round(ours)} ms`,
  peer: `MiniSearch builds its index in ${Math.round(theirs)} ms`,
  result: `${(ours / theirs).toFixed(2)} times as much`,
  target: '1 or less',
  met: ours <= theirs,
});

const terms = termsFor(first.entries);
const [warmUp, timed] = [terms.warmUp.slice(0, QUERIES / 2), terms.timed.slice(0, QUERIES)];
const mini = buildMiniSearch(first.entries);
const timeAll = async (search: (term: string) => unknown): Promise<number[]> => {
  const times: number[] = [];
  for (const term of [...warmUp, ...timed]) times.push(await timeOf(() => search(term)));
  return times.slice(warmUp.length);
};
const [queries, peerQueries] = [
  await timeAll((term) => ask(second.index, term)),
  await timeAll((term) => mini.search(term)),
];
for (const [figure, share] of [
  ['median', 0.5],
  ['p99', 0.99],
] as const) {
  const [own, peer] = [quantile(queries, share), quantile(peerQueries, share)];
  report({
    name: `jdk17: query time, ${figure} of ${timed.length}`,
    ours: `${own.toPrecision(3)} ms`,
    peer: `MiniSearch ${peer.toPrecision(3)} ms`,
    result: `${(peer / own).toFixed(1)} times faster`,
    target: '3 or more',
    met: peer / own >= 3,
  });
}
