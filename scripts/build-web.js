import { rmSync } from 'node:fs';
import * as esbuild from 'esbuild';
import { writeLicences } from './licences.js';

const FOLDER = 'dist/web';

/** Bundles the search page into one flat folder. */
export async function buildWeb() {
  rmSync(FOLDER, { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    entryPoints: ['web/index.html', 'web/icon.svg', 'web/main.ts', 'web/styles/page.css'],
    outdir: FOLDER,
    entryNames: '[name]',
    loader: { '.html': 'copy', '.svg': 'copy' },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['chrome123', 'firefox120', 'safari17.5'],
    legalComments: 'eof',
    metafile: true,
    logLevel: 'warning',
  });
  writeLicences(FOLDER, metafile);
}
