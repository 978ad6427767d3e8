import { spawnSync } from 'node:child_process';
import { corpusPath } from '../test/support/corpus.js';
import { BIN } from '../test/support/service.js';
import { quantile, report } from './report.js';

const RUNS = 15;
const RATIO_MAX = 6;

function millisecondsOf(args: string[], env: NodeJS.ProcessEnv): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env });
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${stderr}`);
  return performance.now() - start;
}

// Node reads these certificates at every start, which slows both sides alike and so flatters the ratio.
const { NODE_EXTRA_CA_CERTS, ...plain } = process.env;
const environments = new Map([['', plain]]);
if (NODE_EXTRA_CA_CERTS) environments.set(', with NODE_EXTRA_CA_CERTS as it is set here', process.env);

for (const [condition, env] of environments) {
  for (const term of ['json.dumps', 'path join', 'asyncio.gahter']) {
    const [bare, ours]: [number[], number[]] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      bare.push(millisecondsOf(['-e', '0'], env));
      ours.push(millisecondsOf([BIN, 'search', corpusPath('python'), term], env));
    }
    const ratio = quantile(ours, 0.5) / quantile(bare, 0.5);
    report({
      name: `docvore search "${term}" on the python folder, as a whole process${condition}`,
      ours: `${quantile(ours, 0.5).toFixed(0)} ms`,
      peer: `node -e 0 ${quantile(bare, 0.5).toFixed(0)} ms`,
      result: `${ratio.toFixed(1)} times`,
      target: `at most ${RATIO_MAX} times`,
      met: ratio <= RATIO_MAX,
    });
  }
}
