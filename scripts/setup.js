// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const SOURCE_FOLDERS = ['src', 'processors', 'web', 'scripts', 'fixtures/sites/sample'];
const LAST_BUILT = 'dist/types/src/index.d.ts';

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json')?.packages ?? {};
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const installed = readJson(`node_modules/${name}/package.json`)?.version;
    return installed && installed === (locked[`node_modules/${name}`]?.version ?? installed);
  });
}

function install() {
  console.error('Installing dependencies...');
  const flags = ['install', '--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  // An outer `npm install -g` or `npm pack --dry-run` hands its flags down through the environment.
  flags.push('--global=false', '--dry-run=false', '--prefix=.');
  const npm = /npm-cli\.js$/.test(process.env.npm_execpath ?? '') && process.env.npm_execpath;
  const stdio = ['ignore', process.stderr, process.stderr];
  const { status } = npm
    ? spawnSync(process.execPath, [npm, ...flags], { stdio })
    : spawnSync('npm', flags, { stdio, shell: process.platform === 'win32' });
  if (status !== 0) process.exit(status ?? 1);
}

function isBuilt() {
  if (!existsSync(LAST_BUILT)) return false;
  const builtAt = statSync(LAST_BUILT).mtimeMs;
  const sources = SOURCE_FOLDERS.filter(existsSync).flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  );
  return [...sources, 'package.json'].every((path) => statSync(path).mtimeMs <= builtAt);
}

if (!isInstalled()) install();
if (process.argv.includes('--rebuild') || !isBuilt()) await (await import('./build.js')).build();
