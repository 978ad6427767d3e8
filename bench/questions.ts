/**
 * How often a question in the asker's own words gets a right entry, beside MiniSearch over every section of the
 * crawled site. `QUESTIONS=tuning` asks the half that the weights were fitted on, and lists its misses.
 */
import MiniSearch from 'minisearch';
import { createDocvore, type Docvore } from '../src/index.js';
import { pagesOf, sectionsOf } from '../test/sites/questions/crawl.js';
import { createJudge, questionsOf } from '../test/sites/questions/judge.js';
import { corpusPath } from '../test/support/corpus.js';
import { serveFolder } from '../test/support/loopback.js';
import { quantile, report } from './report.js';

interface Outcome {
  site: string;
  /** Of the first right entry, from 1. Infinity if it is not among the first ten. */
  rank: number;
  milliseconds: number;
  pages: number;
  answered?: boolean | undefined;
}

const HALF = process.env.QUESTIONS === 'tuning' ? 'tuning' : 'held-out';
/** `SITES=python,flask` asks only those. `SIDES=remote` leaves out the local folders and the peer. */
const [SITES, SIDES] = [
  process.env.SITES?.split(','),
  process.env.SIDES?.split(',') ?? ['remote', 'local', 'peer'],
];
/** Sites of further generators, which are reported apart from those that the targets are about. */
const FURTHER_SITES = ['node18', 'jdk17'];
const TARGETS = [
  [1, 60],
  [3, 80],
  [10, 92],
] as const;
const STOP_WORDS = new Set(
  'a an and are as at by can do for from how i in into is it my of on or t the to what when why with'.split(
    ' ',
  ),
);

const isAsked = ([site]: string[]): boolean => SITES?.includes(site) ?? true;
const questions = [
  ...questionsOf(`unseen-${HALF}`),
  ...(HALF === 'tuning' ? questionsOf('more-tuning') : []),
].filter(isAsked);
const uncovered = questionsOf('uncovered').filter(
  (row, at) => isAsked(row) && at % 2 === Number(HALF !== 'tuning'),
);
const isRight = createJudge();
const server = await serveFolder(corpusPath());

const cpuTime = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
const rankAmong = (uris: string[], [site, , labels = '']: string[]): number =>
  uris.slice(0, 10).findIndex((uri) => labels && isRight(site, labels, uri)) + 1 || Infinity;

async function askDocvore(site: string, rows: string[][], isLocal: boolean): Promise<Outcome[]> {
  const open = (): Promise<Docvore> => createDocvore({ config: false, diskCache: false });
  const location = isLocal ? corpusPath(site) : `${server.url}${site}/`;
  const outcomes: Outcome[] = [];
  let docvore: Docvore | undefined;
  for (const row of rows) {
    // A remote site starts afresh each time, so that no page is left from an earlier question.
    if (!docvore || !isLocal) {
      await docvore?.close();
      docvore = await open();
      // The first question builds the index.
      await docvore.queryContent({ location, term: 'xyzzy plugh', search_in: 'text' });
    }
    const [start, requestsBefore] = [cpuTime(), server.requests.length];
    const { documents, search_metadata } = await docvore.queryContent({ location, term: row[1] });
    const milliseconds = cpuTime() - start;
    const uris = documents.map(({ inventory_object }) => inventory_object.uri);
    const rank = rankAmong(uris, row);
    outcomes.push({
      site,
      rank,
      milliseconds,
      pages: server.requests.length - requestsBefore,
      answered: search_metadata.answered,
    });
    if (HALF === 'tuning' && (row[2] ? rank > 3 : search_metadata.answered))
      console.log(
        `  ${site}: ${row[1]} (${rank}, ${search_metadata.searched}, ${documents[0]?.inventory_object.score}): ${uris.slice(0, 3).join(' ')}`,
      );
  }
  await docvore?.close();
  return outcomes;
}

/** MiniSearch with titles boosted, stop words dropped, and its typo and prefix matching on. */
function askPeer(site: string, rows: string[][]): Outcome[] {
  const pages = pagesOf(corpusPath(site));
  const sections = pages.flatMap((path) => sectionsOf(corpusPath(site), path));
  const peer = new MiniSearch({
    fields: ['title', 'text'],
    processTerm: (term) => (STOP_WORDS.has(term.toLowerCase()) ? null : term.toLowerCase()),
    searchOptions: { boost: { title: 2 }, fuzzy: 0.2, prefix: true },
  });
  peer.addAll(sections.map(({ title, anchors, text }, id) => ({ id, title: title || anchors[0], text })));
  return rows.map((row) => {
    const start = cpuTime();
    const found = peer.search(row[1]).slice(0, 10);
    const milliseconds = cpuTime() - start;
    const uris = found.map(
      ({ id }) => `${sections[id].path}#${encodeURIComponent(sections[id].anchors[0] ?? '')}`,
    );
    return { site, rank: rankAmong(uris, row), milliseconds, pages: pages.length };
  });
}

const sides: Record<string, Outcome[]> = { remote: [], local: [], peer: [], uncovered: [] };
for (const site of new Set(questions.map(([site]) => site))) {
  const [rows, offRows] = [questions, uncovered].map((all) => all.filter(([asked]) => asked === site));
  if (SIDES.includes('remote')) {
    const outcomes = await askDocvore(site, [...rows, ...offRows], false);
    sides.remote.push(...outcomes.slice(0, rows.length));
    sides.uncovered.push(...outcomes.slice(rows.length));
  }
  if (SIDES.includes('local')) sides.local.push(...(await askDocvore(site, rows, true)));
  if (SIDES.includes('peer')) sides.peer.push(...askPeer(site, rows));
}
await server.close();

const percent = (outcomes: Outcome[], test: (outcome: Outcome) => unknown): number =>
  (100 * outcomes.filter(test).length) / outcomes.length;
const shareIn = (outcomes: Outcome[], count: number): number =>
  percent(outcomes, ({ rank }) => rank <= count);
const sharesOf = (outcomes: Outcome[]): string =>
  `${TARGETS.map(([count]) => shareIn(outcomes, count).toFixed(1)).join(' / ')} % of ${outcomes.length}`;
const medianOf = (outcomes: Outcome[], field: 'milliseconds' | 'pages'): string =>
  quantile(
    outcomes.map((outcome) => outcome[field]),
    0.5,
  ).toFixed(0);
const main = (outcomes: Outcome[]): Outcome[] => outcomes.filter(({ site }) => !FURTHER_SITES.includes(site));
const further = (outcomes: Outcome[]): Outcome[] =>
  outcomes.filter(({ site }) => FURTHER_SITES.includes(site));

for (const [side, outcomes] of Object.entries(sides).filter(([side]) => SIDES.includes(side))) {
  console.log(
    `${side}, right first / in three / in ten: ${sharesOf(main(outcomes))}; Javadoc and Node.js ${sharesOf(further(outcomes))}`,
  );
  for (const site of new Set(outcomes.map(({ site }) => site)))
    console.log(`    ${site}: ${sharesOf(outcomes.filter((outcome) => outcome.site === site))}`);
}
if (SIDES.includes('remote')) {
  const [ours, theirs] = [main(sides.remote), main(sides.peer)];
  const peerWith = (figure: string): string | undefined =>
    theirs.length > 0 ? `MiniSearch ${figure}` : undefined;
  for (const [count, least] of TARGETS) {
    report({
      name: `a right entry among the first ${count}, ${HALF} questions, model-labelled`,
      ours: `${ours.filter(({ rank }) => rank <= count).length} of ${ours.length}`,
      peer: peerWith(`${shareIn(theirs, count).toFixed(1)} %`),
      result: `${shareIn(ours, count).toFixed(1)} %`,
      target: `${least} % or more`,
      met: shareIn(ours, count) >= least,
    });
  }
  const most = Math.max(...sides.remote.map(({ pages }) => pages));
  report({
    name: 'pages fetched for a question, once the indexes are read',
    ours: `${medianOf(ours, 'pages')} at the median`,
    peer: peerWith(`crawls up to ${Math.max(...theirs.map(({ pages }) => pages))}`),
    result: `${most} at most`,
    target: '12 or fewer',
    met: most <= 12,
  });
  report({
    name: 'CPU time for a question, with the fetching and converting of its ten entries',
    ours: `${medianOf(ours, 'milliseconds')} ms`,
    peer: peerWith(`${medianOf(theirs, 'milliseconds')} ms, to rank only`),
    result: 'at the median',
  });
  report({
    name: 'says that nothing answers',
    ours: `${sides.uncovered.filter(({ answered }) => answered === false).length} of ${sides.uncovered.length} questions off the site's subject`,
    result: `and wrongly of ${percent(
      ours.filter(({ rank }) => rank <= 3),
      ({ answered }) => answered === false,
    ).toFixed(1)} % of those that it got right in three`,
  });
}
