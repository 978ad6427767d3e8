/** Whole runs of the CLI on a site that it has seen before, beside a Node process that does nothing. */
import { spawnSync } from 'node:child_process';
import { corpusPath } from '../test/support/corpus.js';
import { BIN, createCleanup } from '../test/support/service.js';
import { quantile, report } from './report.js';

const RUNS = 31;
const COMMANDS = [
  { command: 'search', term: 'json.dumps', ratioMax: 4 },
  { command: 'search', term: 'path join', ratioMax: 4 },
  { command: 'search', term: 'asyncio.gahter', ratioMax: 4 },
  { command: 'show', term: 'json.dumps', ratioMax: 6 },
];

const cleanup = createCleanup();
// Node reads these certificates at every start, which slows both sides alike and so flatters the ratio.
const { NODE_EXTRA_CA_CERTS: _, ...plain } = process.env;
const env = { ...plain, DOCVORE_CACHE_DIR: cleanup.folder() };

function millisecondsOf(args: string[]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env });
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${stderr}`);
  return performance.now() - start;
}

for (const { command, term, ratioMax } of COMMANDS) {
  const args = [BIN, command, corpusPath('python'), term];
  const first = millisecondsOf(args);
  const [bare, ours]: [number[], number[]] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    bare.push(millisecondsOf(['-e', '0']));
    ours.push(millisecondsOf(args));
  }
  const ratio = quantile(ours, 0.5) / quantile(bare, 0.5);
  report({
    name: `docvore ${command} "${term}" on the python folder, as a whole process`,
    ours: `${quantile(ours, 0.5).toFixed(0)} ms (the first time ${first.toFixed(0)} ms)`,
    peer: `node -e 0 ${quantile(bare, 0.5).toFixed(0)} ms`,
    result: `${ratio.toFixed(1)} times`,
    target: `at most ${ratioMax} times`,
    met: ratio <= ratioMax,
  });
}
await cleanup.run();
