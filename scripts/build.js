import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import * as esbuild from 'esbuild';
import { buildWeb } from './build-web.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

export async function build() {
  rmSync('dist', { recursive: true, force: true });
  // A few large files start much faster than hundreds of small ones. What is imported lazily stays apart.
  await esbuild.build({
    entryPoints: { docvore: 'src/cli/main.ts', index: 'src/index.ts', plugin: 'src/plugin.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(dependencies).filter((name) => name !== 'zod'),
    logLevel: 'warning',
  });
  chmodSync('dist/docvore.js', 0o755);
  await buildWeb();
  cpSync('fixtures/sites/sample', 'dist/sample', { recursive: true });
  const types = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], {
    stdio: 'inherit',
  });
  if (types.status !== 0) throw new Error('The type declarations could not be written.');
}
