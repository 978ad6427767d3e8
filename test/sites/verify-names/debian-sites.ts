import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'docvore-verify');
const ORACLE = fileURLToPath(new URL('import-oracle.py', import.meta.url));

const run = (command, options, more = {}) =>
  execFileSync(command, options, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe'],
    ...more,
  });

/** Unpacks a Debian library, the Python packages that it needs and its documentation, without installing them. */
function unpack(library, documentation) {
  const folder = join(CACHE, library);
  if (existsSync(join(folder, 'unpacked'))) return folder;
  mkdirSync(folder, { recursive: true });
  if (spawnSync('apt-cache', ['show', documentation]).status !== 0) run('apt-get', ['update', '-qq']);
  const planned = run('apt-get', ['install', '--simulate', '--no-install-recommends', library]);
  const needed = planned.match(/(?<=^Inst )python3-\S+/gm) ?? [];
  run('apt-get', ['download', ...new Set([library, documentation, ...needed])], { cwd: folder });
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.deb'))) {
    run('dpkg-deb', ['-x', file, '.'], { cwd: folder });
    rmSync(join(folder, file));
  }
  writeFileSync(join(folder, 'unpacked'), '');
  return folder;
}

/** A package's site, and the names that importing the package gives, each as `{kind, name, accepted}`. */
export function siteWithNames({ name, library = `python3-${name}`, documentation = `python-${name}-doc` }) {
  const folder = unpack(library, documentation);
  const docs = join(folder, 'usr/share/doc');
  const inventory = join(
    docs,
    readdirSync(docs, { recursive: true }).find((path) => path.endsWith('/objects.inv')),
  );
  const env = { ...process.env, PYTHONPATH: join(folder, 'usr/lib/python3/dist-packages') };
  const lines = run('/usr/bin/python3', [ORACLE, inventory, name], { env, cwd: folder }).trim().split('\n');
  return { location: join(inventory, '..'), cases: lines.map((line) => JSON.parse(line)) };
}
