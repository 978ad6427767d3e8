import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import * as esbuild from 'esbuild';
import { buildCommands } from './build-commands.js';
import { buildWeb } from './build-web.js';
import { writeLicences } from './licences.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Every command needs these, and Node takes longer to find a package than to read its code. */
const BUNDLED = ['zod', 'lru-cache', 'p-map', 'env-paths'];

export async function build() {
  rmSync('dist', { recursive: true, force: true });
  const options = {
    bundle: true,
    platform: 'node',
    target: 'node20',
    define: { DOCVORE_BUILD_ID: JSON.stringify(hashOfSource()) },
    metafile: true,
    logLevel: 'warning',
  };
  // A few large files start much faster than hundreds of small ones. What is imported lazily stays apart.
  const { metafile } = await esbuild.build({
    ...options,
    entryPoints: {
      cli: 'src/cli/main.ts',
      index: 'src/index.ts',
      plugin: 'src/plugin.ts',
      worker: 'src/worker.ts',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    format: 'esm',
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  });
  const commands = await buildCommands(options, Object.keys(dependencies));
  await esbuild.build({
    ...options,
    entryPoints: ['src/cli/launch.ts'],
    // Node starts a CommonJS file sooner, since it need not set up its loader of ES modules.
    outfile: 'dist/docvore.cjs',
    format: 'cjs',
    define: { ...options.define, 'import.meta.url': 'launcherUrl' },
    banner: { js: "const launcherUrl = require('node:url').pathToFileURL(__filename).href;" },
  });
  // The first release's path, which users' service files and MCP settings may name.
  writeFileSync('dist/docvore.js', "#!/usr/bin/env node\nimport './docvore.cjs';\n");
  writeLicences('dist', { inputs: { ...metafile.inputs, ...commands.inputs } });
  for (const file of ['dist/docvore.cjs', 'dist/docvore.js']) chmodSync(file, 0o755);
  await buildWeb();
  cpSync('fixtures/sites/sample', 'dist/sample', { recursive: true });
  copyPythonParser();
  writeDeclarations();
}

function copyPythonParser() {
  const from = 'node_modules/@vscode/tree-sitter-wasm';
  cpSync(`${from}/wasm/tree-sitter.js`, 'dist/tree-sitter/tree-sitter.cjs');
  for (const path of ['wasm/tree-sitter.wasm', 'wasm/tree-sitter-python.wasm', 'LICENSE', 'cgmanifest.json'])
    cpSync(`${from}/${path}`, `dist/tree-sitter/${basename(path)}`);
}

function hashOfSource() {
  const hash = createHash('sha256').update(readFileSync('package.json'));
  for (const folder of ['src', 'processors']) {
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
    for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest('hex').slice(0, 16);
}

/** The compiler declares every module, but only those that the public types mention are kept. */
function writeDeclarations() {
  const types = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], {
    stdio: 'inherit',
  });
  if (types.status !== 0) throw new Error('The type declarations could not be written.');
  const declared = new Map();
  const collect = (path) => {
    if (declared.has(path)) return;
    declared.set(path, readFileSync(path, 'utf8'));
    for (const [, module] of declared.get(path).matchAll(/["'](\.{1,2}\/[\w./-]+)\.js["']/g))
      collect(join(dirname(path), `${module}.d.ts`));
  };
  for (const entry of ['index', 'plugin']) collect(join('dist/types/src', `${entry}.d.ts`));
  rmSync('dist/types', { recursive: true });
  for (const [path, text] of declared) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
