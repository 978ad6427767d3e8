/** A server with a 512 MB heap and full caches converts huge pages, while other callers keep asking. */
import { readFileSync } from 'node:fs';
import { corpusPath } from '../test/support/corpus.js';
import { objectsInv, tinySite } from '../test/support/inventories.js';
import { serve, staticFiles } from '../test/support/loopback.js';
import { quantile, report } from './report.js';
import { startBenchService } from './service.js';

const FILLING_SITES = ['python', 'pandas', 'twisted/api', 'rust-1.63/std', 'rust-1.85/std', 'jdk17'];
const WHOLE = { chars_max: 10_000_000 };

/** Python's page of built-in types, with its main section repeated. */
function pageOf(copies: number): Buffer {
  const html = readFileSync(corpusPath('python', 'library/stdtypes.html'), 'utf8');
  const [start, end] = [html.indexOf('<section id='), html.lastIndexOf('</section>') + '</section>'.length];
  const sections = Array.from({ length: copies }, (_, copy) =>
    html.slice(start, end).replaceAll(' id="', ` id="c${copy}-`),
  );
  return Buffer.from(html.slice(0, start) + sections.join('') + html.slice(end));
}

const files: Record<string, Buffer | string> = {
  ...tinySite(undefined, '/small/'),
  '/huge/objects.inv': objectsInv(['large std:doc -1 large.html Large', 'huge std:doc -1 huge.html Huge']),
  '/huge/large.html': pageOf(11),
  '/huge/huge.html': pageOf(43),
};
const corpus = staticFiles(corpusPath());
const site = await serve((request, response) =>
  request.url in files ? response.end(files[request.url]) : corpus(request, response),
);
const service = await startBenchService(site.origin, ['--max-old-space-size=512']);

async function time(route: string, parameters: object): Promise<number> {
  const start = performance.now();
  // The body is not parsed, which would hold up this process's own warm queries.
  const response = await fetch(`${service.url}${route}?${new URLSearchParams(parameters as never)}`);
  const body = await response.arrayBuffer();
  if (!response.ok) throw new Error(`${JSON.stringify(parameters)} gave ${Buffer.from(body)}`);
  return performance.now() - start;
}
const warmQuery = (): Promise<number> =>
  time('/v1/inventory', { location: `${site.url}small/`, term: 'demo.run' });

async function measure(page: string): Promise<void> {
  const size = `${((files[`/huge/${page}`] as Buffer).length / 1e6).toFixed(0)} MB`;
  const request = { location: `${site.url}huge/${page}`, ...WHOLE };
  let isConverting = true;
  const converting = time('/v1/content', request).finally(() => {
    isConverting = false;
  });
  const waits: number[] = [];
  while (isConverting) waits.push(await warmQuery());
  const [first, longest] = [await converting, quantile(waits, 1)];
  report({
    name: `The longest of ${waits.length} warm queries while a page of ${size} is read whole`,
    ours: `${longest.toFixed(0)} ms`,
    peer: `the page ${first.toFixed(0)} ms`,
    result: `${((longest / first) * 100).toFixed(1)} %`,
    target: '10 % or less',
    met: longest <= first / 10,
  });
  const second = await time('/v1/content', request);
  report({
    name: `The page of ${size} a second time`,
    ours: `${second.toFixed(0)} ms`,
    peer: `the first time ${first.toFixed(0)} ms`,
    result: `${(first / second).toFixed(1)} times faster`,
  });
}

try {
  for (const name of FILLING_SITES)
    for (const term of ['read a file line by line', 'a nmae'])
      await time('/v1/content', { location: `${site.url}${name}/`, term });
  for (let warmUp = 0; warmUp < 50; warmUp++) await warmQuery();
  await measure('large.html');
  await measure('huge.html');
} finally {
  await Promise.all([service.close(), site.close()]);
}
