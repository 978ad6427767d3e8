import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { load } from 'cheerio';
import TurndownService from 'turndown';
import { structure } from '../processors/sphinx/structure.js';
import { createDocvore } from '../src/index.js';
import { createPage } from '../src/markdown/create-page.js';
import { cutMarkdown } from '../src/markdown/cut.js';
import { extractOpening } from '../src/markdown/opening.js';
import type { Page } from '../src/markdown/page.js';
import { DEFAULT_LIMITS } from '../src/model/limits.js';
import type { Extraction } from '../src/plugins/processor.js';
import { corpusPath } from '../test/support/corpus.js';
import { serveFolder } from '../test/support/loopback.js';
import { quantile, report } from './report.js';

const PAGE = 'library/stdtypes.html';
const METHOD = 'str.split';
const bytes = readFileSync(corpusPath('python', PAGE));
const turndown = new TurndownService({ codeBlockStyle: 'fenced' });

const pageOf = (source: string) =>
  createPage({ url: `https://docs.example.org/${PAGE}`, mediaType: 'text/html', source }, DEFAULT_LIMITS);

function extractFrom(page: Page, anchor: string) {
  structure.recognise(page, 'sphinx_objects_inv');
  const entry = {
    name: anchor,
    uri: `${PAGE}#${anchor}`,
    domain: 'py',
    role: 'method',
    kind: 'api',
  } as const;
  return structure.extract(page, anchor ? entry : { ...entry, role: 'doc', kind: 'page' });
}

const extract = (html: Buffer, anchor: string): string =>
  (extractFrom(pageOf(html.toString()), anchor) as Extraction).markdown;

/** The median milliseconds of each job. They take turns, so that a busy moment slows them alike. */
function medians(rounds: number, ...jobs: (() => string)[]): number[] {
  const times = jobs.map((): number[] => []);
  for (let round = -3; round < rounds; round++) {
    jobs.forEach((job, index) => {
      const start = performance.now();
      if (!job()) throw new Error('A benchmark job gave nothing.');
      if (round >= 0) times[index]?.push(performance.now() - start);
    });
  }
  return times.map((samples) => quantile(samples, 0.5));
}

const ms = (time: number): string => `${time.toFixed(1)} ms`;

function oneMethod(): void {
  const [ours = 0, peer = 0] = medians(
    21,
    () => extract(bytes, METHOD),
    () => turndown.turndown(load(bytes.toString())(`[id="${METHOD}"]`).parent().html() ?? ''),
  );
  report({
    name: `One method out of ${PAGE}, from its bytes with nothing cached`,
    ours: ms(ours),
    peer: `cheerio and turndown ${ms(peer)}`,
    result: `${(peer / ours).toFixed(1)} times faster`,
    target: '10 times',
    met: peer / ours >= 10,
  });
}

function wholePage(): void {
  const [ours = 0, peer = 0] = medians(
    7,
    () => extract(bytes, ''),
    () => turndown.turndown(load(bytes.toString())('[role=main]').html() ?? ''),
  );
  report({
    name: `All of ${PAGE}, from its bytes with nothing cached`,
    ours: ms(ours),
    peer: `cheerio and turndown ${ms(peer)}`,
    result: `${(peer / ours).toFixed(1)} times faster`,
    target: '4 times',
    met: peer / ours >= 4,
  });
}

/** The converters alone: both are given the page's main content, and neither knows Sphinx. */
function converters(): void {
  const html = load(bytes.toString())('[role=main]').html() ?? '';
  const [ours = 0, peer = 0] = medians(
    7,
    () => {
      const page = pageOf(html);
      return page.markdown(page.dom().root());
    },
    () => turndown.turndown(html),
  );
  report({
    name: `The main content of ${PAGE} parsed and converted`,
    ours: ms(ours),
    peer: `turndown ${ms(peer)}`,
    result: `${(peer / ours).toFixed(1)} times faster`,
    target: '4 times',
    met: peer / ours >= 4,
  });
}

/** The page made so many times larger by copies of its content, under other anchors, before the real one. */
function enlarged(times: number): Buffer {
  const source = bytes.toString();
  const start = source.indexOf('<section');
  const content = source.slice(start, source.lastIndexOf('</section>') + '</section>'.length);
  const copies = Array.from({ length: times - 1 }, (_, copy) =>
    content.replaceAll(' id="', ` id="copy${copy}-`),
  );
  const padding = ' '.repeat((times - 1) * (source.length - content.length));
  return Buffer.from(source.slice(0, start) + copies.join('') + padding + source.slice(start));
}

function growth(): void {
  const large = enlarged(10);
  for (const [what, anchor, rounds] of [['One method', METHOD, 21] as const, ['All', '', 3] as const]) {
    const [small = 0, big = 0] = medians(
      rounds,
      () => extract(bytes, anchor),
      () => extract(large, anchor),
    );
    report({
      name: `${what} of a page ten times the size`,
      ours: `${ms(big)}, against ${ms(small)}`,
      result: `${(big / small).toFixed(1)} times the cost`,
      ...(anchor && { target: 'at most 12 times', met: big / small <= 12 }),
    });
  }
}

async function furtherObjects(): Promise<void> {
  const server = await serveFolder(corpusPath('python'));
  const docvore = await createDocvore({ config: false, diskCache: false });
  try {
    const search = {
      location: server.url,
      term: '^(str|bytes)\\.',
      match_mode: 'regex',
      results_max: 51,
    } as const;
    const { objects } = await docvore.queryInventory(search);
    const [first, ...others] = objects.filter(({ uri }) => uri.startsWith(PAGE));
    await docvore.queryContent({ content_id: first?.content_id });
    const before = server.requests.length;
    const times: number[] = [];
    for (const { content_id } of others) {
      const start = performance.now();
      await docvore.queryContent({ content_id });
      times.push(performance.now() - start);
    }
    const fetches = server.requests.length - before;
    report({
      name: `${others.length} further objects of that page, through the library over HTTP`,
      ours: `${ms(quantile(times, 0.5))} each`,
      result: `${fetches} fetches`,
      target: 'none',
      met: fetches === 0 && others.length > 0,
    });
  } finally {
    await docvore.close();
    await server.close();
  }
}

/** Runs in a process of its own, so that neither way of reading inherits the other's heap. */
async function printCostOfFiveLines(times: number, convertsAll: boolean): Promise<void> {
  const budget = { linesMax: 5, charsMax: 8000 };
  const page = pageOf(enlarged(times).toString());
  extract(bytes, '');
  globalThis.gc?.();
  const before = { heap: process.memoryUsage().heapUsed, cpu: process.cpuUsage() };
  const found = await (convertsAll
    ? extractFrom(page, '')
    : extractOpening(page, budget.charsMax, (view) => extractFrom(view, '')));
  const { text } = cutMarkdown(found?.markdown ?? '', budget);
  const { user, system } = process.cpuUsage(before.cpu);
  const megabytes = (process.memoryUsage().heapUsed - before.heap) / 2 ** 20;
  console.log(JSON.stringify({ text, time: (user + system) / 1000, megabytes }));
}

function fiveLines(): void {
  for (const times of [10, 40]) {
    const [opening, all] = ['opening', 'all'].map((part) => {
      const command = [
        ...process.execArgv,
        '--expose-gc',
        import.meta.filename,
        '--five-lines',
        String(times),
        part,
      ];
      return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
    });
    const describe = ({ time, megabytes }: typeof all): string =>
      `${ms(time)} of CPU, heap ${megabytes.toFixed(0)} MB larger`;
    report({
      name: `Five lines of a page of ${((times * bytes.length) / 1e6).toFixed(0)} MB`,
      ours: describe(opening),
      peer: `converting all of it ${describe(all)}`,
      result: `${((100 * opening.time) / all.time).toFixed(0)} % of the time`,
      target: 'the same text in at most 25 %',
      met: opening.text !== '' && opening.text === all.text && opening.time / all.time <= 0.25,
    });
  }
}

const [flag, times, part] = process.argv.slice(2);
if (flag === '--five-lines') await printCostOfFiveLines(Number(times), part === 'all');
else {
  oneMethod();
  wholePage();
  converters();
  growth();
  fiveLines();
  await furtherObjects();
}
