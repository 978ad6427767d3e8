import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as esbuild from 'esbuild';
import { buildWeb } from './build-web.js';
import { writeLicences } from './licences.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Every command needs these, and Node takes longer to find a package than to read its code. */
const BUNDLED = ['zod', 'lru-cache', 'p-map', 'p-timeout', 'env-paths'];

export async function build() {
  rmSync('dist', { recursive: true, force: true });
  // A few large files start much faster than hundreds of small ones. What is imported lazily stays apart.
  const { metafile } = await esbuild.build({
    entryPoints: { docvore: 'src/cli/main.ts', index: 'src/index.ts', plugin: 'src/plugin.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    metafile: true,
    logLevel: 'warning',
  });
  writeLicences('dist', metafile);
  chmodSync('dist/docvore.js', 0o755);
  await buildWeb();
  cpSync('fixtures/sites/sample', 'dist/sample', { recursive: true });
  writeDeclarations();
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
