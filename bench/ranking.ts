/** How often the right object comes first, beside MiniSearch. `test/sites/ranking.test.ts` covers more sites. */
import { createDocvore } from '../src/index.js';
import type { Entry } from '../src/model/entry.js';
import { indexOf } from '../test/local/search/library.js';
import { generateQueries } from '../test/sites/ranking-generator.js';
import {
  entriesOf,
  LABELLED_SETS,
  locationOf,
  QUERIES_PER_WAY,
  SEED,
  SHORT_NAMES,
} from '../test/sites/ranking-sets.js';
import { buildMiniSearch } from './peers.js';
import { report } from './report.js';

interface Outcome {
  ours: boolean;
  theirs: boolean;
}

const docvore = await createDocvore({ config: false });
const peers = new Map<string, (term: string) => Entry | undefined>();

async function peerFirst(site: string, term: string): Promise<Entry | undefined> {
  if (!peers.has(site)) {
    const entries: Entry[] = await entriesOf(docvore, site);
    const peer = buildMiniSearch(entries);
    peers.set(site, (asked) => entries[peer.search(asked)[0]?.id]);
  }
  return peers.get(site)?.(term);
}

const shareOf = (outcomes: Outcome[], side: keyof Outcome): number =>
  (100 * outcomes.filter((outcome) => outcome[side]).length) / outcomes.length;

function reportShare(name: string, outcomes: Outcome[], least: number): void {
  report({
    name: `right first, ${name}`,
    ours: `${outcomes.filter(({ ours }) => ours).length} of ${outcomes.length}`,
    peer: `MiniSearch ${shareOf(outcomes, 'theirs').toFixed(1)} %`,
    result: `${shareOf(outcomes, 'ours').toFixed(1)} %`,
    target: `${least} % or more`,
    met: shareOf(outcomes, 'ours') >= least,
  });
}

const byWay = new Map<string, Outcome[]>();
for (const site of ['python', 'pandas']) {
  const entries = await entriesOf(docvore, site);
  const { find } = await indexOf(entries);
  const outcomes: Outcome[] = [];
  for (const { way, term, isRight } of generateQueries(entries, SEED, QUERIES_PER_WAY)) {
    const [[ours], theirs] = [(await find(term, { limit: 1 })).matches, await peerFirst(site, term)];
    const outcome = { ours: !!ours && isRight(ours), theirs: !!theirs && isRight(theirs) };
    outcomes.push(outcome);
    byWay.set(way, [...(byWay.get(way) ?? []), outcome]);
  }
  reportShare(`${site}: generated queries`, outcomes, 99);
}
for (const [way, outcomes] of byWay) reportShare(`python and pandas: ${way}`, outcomes, 97);

const heldOutShortNames = SHORT_NAMES.filter((row) => row[3] === 'held-out');
for (const [label, rows] of [...LABELLED_SETS, ['held-out short names', heldOutShortNames]]) {
  const outcomes: Outcome[] = [];
  for (const [site, term, accepted] of rows) {
    const [ours] = (await docvore.queryInventory({ location: locationOf(site), term })).objects;
    const isAccepted = (found?: { name: string }): boolean => accepted.split('|').includes(found?.name);
    outcomes.push({ ours: isAccepted(ours), theirs: isAccepted(await peerFirst(site, term)) });
  }
  reportShare(`model-labelled queries: the ${label} set`, outcomes, 95);
}
await docvore.close();
