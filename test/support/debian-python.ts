import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const LIBRARY = '/usr/lib/python3/dist-packages/';
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'docvore-python-programs');

const run = (command, options, cwd) =>
  execFileSync(command, options, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });

export function installDebianPackages(names) {
  if (spawnSync('dpkg', ['--listfiles', ...names], { stdio: 'ignore' }).status === 0) return;
  run('apt-get', ['update', '-qq']);
  run('apt-get', ['-o', 'DPkg::Lock::Timeout=300', 'install', '-y', '--no-install-recommends', ...names]);
}

/** An installed Debian package as a distribution. Its compiled modules are there by name, but empty. */
export function debianDistribution(debianName) {
  const paths = run('dpkg', ['--listfiles', debianName])
    .split('\n')
    .filter((path) => path.startsWith(LIBRARY) && statSync(path, { throwIfNoEntry: false })?.isFile());
  const metadata = readFileSync(
    paths.find((path) => /-info\/(?:METADATA|PKG-INFO)$/.test(path)),
    'utf8',
  );
  const files = paths
    .filter((path) => /\.(?:pyi?|so)$/.test(path))
    .map((path) => [path.slice(LIBRARY.length), path.endsWith('.so') ? '' : readFileSync(path)]);
  return {
    name: /^Name: (.+)/m.exec(metadata)[1].toLowerCase(),
    version: /^Version: (.+)/m.exec(metadata)[1],
    files: Object.fromEntries(files),
  };
}

/** Unpacks Debian packages without installing them, and gives the folder of their Python files. */
export function unpackPrograms(names) {
  mkdirSync(CACHE, { recursive: true });
  const fileOf = (name) => readdirSync(CACHE).find((file) => file.startsWith(`${name}_`));
  const missing = names.filter((name) => !fileOf(name));
  if (missing.length > 0) run('apt-get', ['download', ...missing], CACHE);
  for (const name of existsSync(CACHE + LIBRARY) ? missing : names)
    run('dpkg-deb', ['-x', fileOf(name), '.'], CACHE);
  return CACHE + LIBRARY;
}

/** Runs a script with Debian's own Python, which sees Debian's packages, and parses what it prints. */
export const askPython = (script, ...options) =>
  JSON.parse(run('/usr/bin/python3', ['-B', script, ...options]));
