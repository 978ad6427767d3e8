/** How long a warm query waits while the server loads an inventory of 200,000 objects. */
import { createRandom } from '../test/sites/ranking-generator.js';
import { objectsInv, tinySite } from '../test/support/inventories.js';
import { serveFiles } from '../test/support/loopback.js';
import { quantile, report } from './report.js';
import { startBenchService } from './service.js';

const OBJECTS = 200_000;
const SYLLABLES = 'ba ce di fo gu ha je ki lo mu na pe qui ro su ta ve wi xo zy an er is on ut'.split(' ');

const random = createRandom(1);
const word = (): string => Array.from({ length: 2 + random.below(3) }, () => random.pick(SYLLABLES)).join('');
const names: string[] = [];
while (names.length < OBJECTS) {
  const owner = `big.${word()}.${word().replace(/^./, (letter) => letter.toUpperCase())}`;
  for (let member = 0; member < 20; member++) names.push(`${owner}.${word()}_${word()}`);
}
const lines = names.map((name) => `${name} py:method 1 ${name.split('.')[1]}.html#$ -`);

const site = await serveFiles({ ...tinySite(undefined, '/small/'), '/big/objects.inv': objectsInv(lines) });
const service = await startBenchService(site.origin);

async function timeSearch(folder: string, term: string, expected = term): Promise<number> {
  const start = performance.now();
  const { body } = await service.get('/v1/inventory', { location: `${site.url}${folder}/`, term });
  if (body.objects?.[0]?.name !== expected) throw new Error(`${term} gave ${JSON.stringify(body)}`);
  return performance.now() - start;
}

async function measure(what: string, term: string, expected: string): Promise<void> {
  let isLoading = true;
  const loading = timeSearch('big', term, expected).finally(() => {
    isLoading = false;
  });
  const waits: number[] = [];
  while (isLoading) waits.push(await timeSearch('small', 'demo.run'));
  const [loadMs, longest] = [await loading, quantile(waits, 1)];
  report({
    name: `The longest of ${waits.length} warm queries while ${what}`,
    ours: `${longest.toFixed(0)} ms`,
    peer: `the load ${loadMs.toFixed(0)} ms`,
    result: `${((longest / loadMs) * 100).toFixed(1)} %`,
    target: '25 % or less',
    met: longest <= loadMs / 4,
  });
}

try {
  for (let warmUp = 0; warmUp < 50; warmUp++) await timeSearch('small', 'demo.run');
  const name = names[OBJECTS / 2] as string;
  await measure(`${OBJECTS.toLocaleString('en-US')} objects load`, name, name);
  await measure('a first typo builds the rest of their index', `${name.slice(0, -3)}${name.slice(-2)}`, name);
} finally {
  await Promise.all([service.close(), site.close()]);
}
