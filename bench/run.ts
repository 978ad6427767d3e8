import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const ALL = [
  'ranking',
  'questions',
  'search',
  'python',
  'jdk',
  'npm',
  'server-search',
  'extraction',
  'cli-start',
  'throughput',
  'big-inventory',
  'huge-page',
  'load',
];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are ${ALL.join(', ')}.`);

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
// Each has a process of its own, so that none inherits another's heap or compiled code.
for (const name of asked.length > 0 ? asked : ALL) {
  console.log(`\n== ${name}`);
  const script = fileURLToPath(new URL(`${name}.ts`, import.meta.url));
  const { status } = spawnSync(process.execPath, ['--expose-gc', '--import', 'tsx', script], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
