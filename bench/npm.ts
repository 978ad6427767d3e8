import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { realPackages } from '../test/support/npm-packages.js';
import { writeFiles } from '../test/support/npm-registry.js';
import { BIN } from '../test/support/service.js';
import { quantile, report } from './report.js';

const RUNS = 3;
const RATIO_MAX = 1.5;
const DEPENDENCIES = 100;
const HEAP_MEGABYTES = 1024;

/** Loaded into each process, so that the times do not depend on what else the machine is doing. */
const PRINT_USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('usage', JSON.stringify(process.resourceUsage())));`;

function run(args: string[]): { cpuMs: number; megabytes: number; stdout: string } {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', PRINT_USAGE, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${stdout}${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(/^usage (.*)/m.exec(stderr)?.[1] ?? '');
  return { cpuMs: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024, stdout };
}

const medianCpuMs = (args: string[]): number =>
  quantile(
    Array.from({ length: RUNS }, () => run(args).cpuMs),
    0.5,
  );

const project = realPackages();
const modules = join(project, 'node_modules');
const work = mkdtempSync(join(tmpdir(), 'docvore-bench-'));
try {
  for (const [name, term] of [
    ['rxjs', 'debounceTime'],
    ['vue', 'ref'],
    ['zod', 'object'],
  ] as const) {
    const search = [BIN, 'search', `npm:${name}`, term, '--offline', '--project', project];
    const { types } = JSON.parse(readFileSync(join(modules, name, 'package.json'), 'utf8'));
    const declarations = join(modules, name, name === 'rxjs' ? 'dist/types/index.d.ts' : types);
    // This parses the files and follows their imports, and checks nothing.
    writeFiles(work, {
      'tsconfig.json': { compilerOptions: { module: 'nodenext', types: [] }, files: [declarations] },
    });
    const load = [join(modules, 'typescript/bin/tsc'), '--listFilesOnly', '--project', work];
    const [tsc, bare] = [medianCpuMs(load), medianCpuMs([...load, '--noLib'])];
    const first = medianCpuMs([...search, '--no-disk-cache']);
    run([...search, '--cache-dir', work]);
    const repeated = medianCpuMs([...search, '--cache-dir', work]);
    const isTarget = name === 'rxjs';
    report({
      name: `A first search of ${name}, as a whole process, in CPU time`,
      ours: `${first.toFixed(0)} ms (${repeated.toFixed(0)} ms when repeated in a new process)`,
      peer: `tsc 5 --listFilesOnly ${tsc.toFixed(0)} ms (${bare.toFixed(0)} ms with --noLib)`,
      result: `${(first / tsc).toFixed(2)} times`,
      ...(isTarget && { target: `at most ${RATIO_MAX} times`, met: first / tsc <= RATIO_MAX }),
    });
  }

  const { dependencies } = JSON.parse(readFileSync(join(project, 'package.json'), 'utf8'));
  const others = readdirSync(modules).filter((name) => !/^[.@]/.test(name));
  const names = [...new Set([...Object.keys(dependencies), ...others])]
    .filter((name) => !name.startsWith('@types/'))
    .slice(0, DEPENDENCIES);
  writeFiles(work, {
    'package.json': { dependencies: Object.fromEntries(names.map((name) => [name, '*'])) },
  });
  symlinkSync(modules, join(work, 'node_modules'));
  const question = [
    'show',
    'project:',
    'debounce an observable',
    '--offline',
    '--no-disk-cache',
    '--project',
    work,
  ];
  const { cpuMs, megabytes, stdout } = run([`--max-old-space-size=${HEAP_MEGABYTES}`, BIN, ...question]);
  report({
    name: `A question to a project with ${names.length} direct dependencies, under a heap of ${HEAP_MEGABYTES} MB`,
    ours: `${(cpuMs / 1000).toFixed(1)} s of CPU, at most ${megabytes.toFixed(0)} MB resident`,
    result: /^## (.*)/m.exec(stdout)?.[1] ?? 'no answer',
    target: 'an answer',
    met: names.length === DEPENDENCIES && /^## `debounce/m.test(stdout),
  });
} finally {
  rmSync(work, { recursive: true, force: true });
}
