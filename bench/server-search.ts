/** `search_time_ms` of distinct queries sent one at a time to a running server, beside MiniSearch on the same. */
import { readFileSync } from 'node:fs';
import { corpusPath } from '../test/support/corpus.js';
import { serveFolder } from '../test/support/loopback.js';
import { load, termsFor } from './name-index.js';
import { buildMiniSearch } from './peers.js';
import { quantile, report } from './report.js';
import { type Service, startBenchService } from './service.js';

const SPEED_UP_MIN = 5;

async function compare(name: string, service: Service, location: string): Promise<void> {
  const { entries } = await load(readFileSync(corpusPath(name, 'objects.inv')));
  const peer = buildMiniSearch(entries);
  const { warmUp, timed } = termsFor(entries);
  // The two take turns, so that a busy moment falls on both, and neither runs in a hot loop.
  const timeBoth = async (term: string): Promise<{ ours: number; theirs: number }> => {
    const { status, body } = await service.get('/v1/inventory', { location, term });
    if (status !== 200) throw new Error(`"${term}" failed: ${body.message}`);
    const start = performance.now();
    peer.search(term);
    return { ours: body.search_metadata.search_time_ms, theirs: performance.now() - start };
  };
  for (const term of warmUp) await timeBoth(term);
  const times = [];
  for (const term of timed) times.push(await timeBoth(term));

  for (const [figure, share] of Object.entries({ median: 0.5, p99: 0.99 })) {
    const [ours, theirs] = [times.map((time) => time.ours), times.map((time) => time.theirs)].map((samples) =>
      quantile(samples, share),
    ) as [number, number];
    report({
      name: `${name}: search_time_ms in a running server, ${figure} of ${timed.length} distinct queries`,
      ours: `${ours.toFixed(2)} ms`,
      peer: `MiniSearch ${theirs.toFixed(2)} ms`,
      result: `${(theirs / ours).toFixed(1)} times faster`,
      target: `${SPEED_UP_MIN} or more`,
      met: theirs / ours >= SPEED_UP_MIN,
    });
  }
}

const sites = await serveFolder(corpusPath());
const service = await startBenchService(sites.origin);
try {
  for (const name of ['python', 'pandas']) await compare(name, service, `${sites.url}${name}/`);
} finally {
  await Promise.all([service.close(), sites.close()]);
}
