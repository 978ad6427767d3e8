import { spawnSync } from 'node:child_process';
import { corpusPath } from '../test/support/corpus.js';
import { BIN } from '../test/support/service.js';
import { quantile, report } from './report.js';

const RUNS = 21;

function millisecondsOf(args: string[]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args);
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${stderr}`);
  return performance.now() - start;
}

for (const term of ['json.dumps', 'path join', 'asyncio.gahter']) {
  const [bare, ours]: [number[], number[]] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    bare.push(millisecondsOf(['-e', '0']));
    ours.push(millisecondsOf([BIN, 'search', corpusPath('python'), term]));
  }
  const ratio = quantile(ours, 0.5) / quantile(bare, 0.5);
  report({
    name: `docvore search "${term}" on the python folder, as a whole process (median of ${RUNS})`,
    ours: `${quantile(ours, 0.5).toFixed(0)} ms`,
    peer: `node -e 0 ${quantile(bare, 0.5).toFixed(0)} ms`,
    result: `${ratio.toFixed(1)} times`,
    target: 'at most 6 times',
    met: ratio <= 6,
  });
}
