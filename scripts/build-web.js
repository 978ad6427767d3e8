import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';

const FOLDER = 'dist/web';

/** The licence of each package that has code in the bundle. */
function licencesOf({ inputs }) {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version}\n\n${readFileSync(`${folder}/${file}`, 'utf8').trim()}\n`;
  });
}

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
  writeFileSync(`${FOLDER}/licences.txt`, licencesOf(metafile).join('\n----\n\n'));
}
