import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parser as lezer } from '@lezer/python';
import { createDocvore } from '../src/index.js';
import { debianDistribution, installDebianPackages } from '../test/support/debian-python.js';
import { install } from '../test/support/python-packages.js';
import { report } from './report.js';

const PACKAGES = ['python3-django', 'python3-sqlalchemy', 'python3-rich'];
installDebianPackages(PACKAGES);
const distributions = PACKAGES.map(debianDistribution);

/** Milliseconds of CPU, on all threads. */
async function cpuOf(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return Math.round((user + system) / 1000);
}

async function grammars(): Promise<void> {
  const require = createRequire(import.meta.url);
  const { Parser, Language } = require('@vscode/tree-sitter-wasm');
  await Parser.init();
  const treeSitter = new Parser();
  treeSitter.setLanguage(
    await Language.load(require.resolve('@vscode/tree-sitter-wasm/wasm/tree-sitter-python.wasm')),
  );
  const texts = distributions.flatMap(({ files }) => Object.values(files).map(String));
  let [oursRejected, peerRejected] = [0, 0];
  const ours = await cpuOf(() => {
    for (const text of texts) {
      const tree = treeSitter.parse(text);
      oursRejected += Number(tree.rootNode.hasError);
      tree.delete();
    }
  });
  const peer = await cpuOf(() => {
    for (const text of texts) lezer.parse(text);
  });
  for (const text of texts) {
    let hasError = false;
    lezer.parse(text).iterate({
      enter({ type }) {
        hasError ||= type.isError;
      },
    });
    peerRejected += Number(hasError);
  }
  report({
    name: `Parsing ${texts.length} valid Python files, ${(texts.join('').length / 1e6).toFixed(1)} MB`,
    ours: `(tree-sitter) ${ours} ms of CPU, ${oursRejected} with errors`,
    peer: `Lezer ${peer} ms, ${peerRejected} with errors`,
    result: `${(peer / ours).toFixed(1)} times as fast`,
  });
}

async function wholePackage(): Promise<void> {
  const { name, version, files } = distributions[0];
  const project = mkdtempSync(join(tmpdir(), 'docvore-bench-'));
  install(project, name, version, files);
  const open = () => createDocvore({ project, offline: true, cacheDir: join(project, 'cache') });
  const request = { location: `pypi:${name}`, term: 'QuerySet.filter' };
  const first = await open();
  const cold = await cpuOf(() => first.queryContent(request));
  const repeated = await cpuOf(() => first.queryContent(request));
  await first.close();
  globalThis.gc?.();
  const heapBefore = process.memoryUsage().heapUsed;
  const second = await open();
  const stored = await cpuOf(() => second.queryContent(request));
  globalThis.gc?.();
  const megabytes = (process.memoryUsage().heapUsed - heapBefore) / 2 ** 20;
  await second.close();
  rmSync(project, { recursive: true });
  report({
    name: `The first entry of ${name} ${version} from a virtual environment`,
    ours: `${cold} ms of CPU, ${stored} ms from the disk cache, ${repeated} ms when repeated`,
    result: `${megabytes.toFixed(0)} MB of heap kept`,
  });
}

await wholePackage();
await grammars();
