import { readFileSync, writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';

const OUTFILE = 'dist/commands.cjs';

/** Reading an entry needs these, and Node takes longer to find their many files than to read their code. */
const OFTEN_NEEDED = [
  'css-select',
  'css-what',
  'domhandler',
  'pako',
  'commander',
  'robots-parser',
  'ipaddr.js',
];

/** Not every supported Node can `require` an ES module, so those packages are bundled too. */
const isEsModule = (name) =>
  JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).type === 'module';

/** The launcher runs `serve` and `mcp` from the ES build, and lends this script its `import()`. */
const withoutServers = {
  name: 'without-servers',
  setup(build) {
    build.onResolve({ filter: /\/(?:http\/server|mcp\/stdio|workers\/worker-pool)\.js$/ }, () => ({
      external: true,
    }));
    build.onLoad({ filter: /import-module\.ts$/ }, () => ({
      contents: 'export const importModule = lentImport;',
    }));
  },
};

/** Node takes milliseconds to load each of these, and a lookup seldom calls them. They load on their first call. */
const lazyBuiltIns = {
  name: 'lazy-built-ins',
  setup(build) {
    build.onResolve({ filter: /^node:(?:child_process|fs\/promises)$/ }, ({ path }) => ({
      path,
      namespace: 'lazy',
    }));
    build.onLoad({ filter: /./, namespace: 'lazy' }, async ({ path }) => ({
      contents: Object.entries(await import(path))
        .filter(([, value]) => typeof value === 'function')
        .map(
          ([name]) =>
            `export const ${name} = (...all) => process.getBuiltinModule('${path}').${name}(...all);`,
        )
        .join('\n'),
    }));
  },
};

/** Builds the short commands as one script, which `src/cli/launch.ts` compiles once. Gives esbuild's metafile. */
export async function buildCommands(options, dependencies) {
  const { metafile } = await esbuild.build({
    ...options,
    stdin: { contents: "import './uncompiled-schemas.ts'; import './main.ts';", resolveDir: 'src/cli' },
    outfile: OUTFILE,
    format: 'cjs',
    external: dependencies.filter((name) => !OFTEN_NEEDED.includes(name) && !isEsModule(name)),
    plugins: [withoutServers, lazyBuiltIns],
    // This build of it loads no diagnostics channel.
    alias: { 'lru-cache': './node_modules/lru-cache/dist/esm/browser/index.js' },
    supported: { 'dynamic-import': false },
    define: { ...options.define, 'import.meta.url': 'launcherUrl' },
    minify: true,
    lineLimit: 500,
    banner: { js: "(function (require, launcherUrl, lentImport) { 'use strict'; var module = {};" },
    footer: { js: '})' },
  });
  // esbuild leaves regular expressions as they are. One letter beyond ASCII makes the whole script slow to decode.
  const escapeOf = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(OUTFILE, readFileSync(OUTFILE, 'utf8').replace(/[\u0080-\uffff]/g, escapeOf));
  return metafile;
}
