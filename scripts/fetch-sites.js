// Fetches the real sites in sites.tsv from their public sources, and prints the folder that holds them.
// Usage: node scripts/fetch-sites.js [NAME...]. It needs git, and for Debian's packages apt-get and dpkg-deb.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
const corpus = process.env.DOCVORE_CORPUS ?? join(cache, 'docvore-corpus');
const sites = fs
  .readFileSync(new URL('sites.tsv', import.meta.url), 'utf8')
  .split(/\r?\n/)
  .filter((line) => line && !line.startsWith('#'))
  .map((line) => line.split('\t'));

const run = (cwd, command, ...words) => execFileSync(command, words, { cwd, stdio: ['ignore', 2, 2] });

function unpackDebian(name, work) {
  run(work, 'apt-get', 'download', '-qq', name);
  run(
    work,
    'dpkg-deb',
    '--extract',
    fs.readdirSync(work).find((file) => file.endsWith('.deb')),
    'files',
  );
}

function unpackCommit(source, folder, work) {
  const [repository, commit] = source.split('@');
  run(work, 'git', 'init', '--quiet', '--bare', 'repository');
  const git = (...words) => run(work, 'git', '--git-dir=repository', ...words);
  git('fetch', '--quiet', '--depth=1', `https://github.com/${repository}`, commit);
  git('--work-tree=files', 'checkout', '--quiet', commit, '--', folder);
}

function tidy(name, site) {
  for (const path of fs.readdirSync(site, { recursive: true }).map((file) => join(site, file))) {
    // Debian links a site's scripts and fonts to other packages, which are not here.
    if (!fs.existsSync(path)) fs.unlinkSync(path);
  }
  if (name !== 'inventories') return;
  for (const file of fs.readdirSync(site))
    fs.renameSync(join(site, file), join(site, file.replace(/^objects_/, '')));
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !sites.some(([known]) => known === name));
if (unknown) throw new Error(`There is no site "${unknown}". scripts/sites.tsv lists them.`);

fs.mkdirSync(corpus, { recursive: true });
for (const [name, source, folder] of sites) {
  if (fs.existsSync(join(corpus, name)) || (asked.length > 0 && !asked.includes(name))) continue;
  console.error(`Fetching ${name} from ${source}`);
  const work = fs.mkdtempSync(join(corpus, '.fetching-'));
  try {
    fs.mkdirSync(join(work, 'files'));
    if (source.startsWith('debian:')) unpackDebian(source.slice('debian:'.length), work);
    else unpackCommit(source, folder, work);
    tidy(name, join(work, 'files', folder));
    fs.renameSync(join(work, 'files', folder), join(corpus, name));
  } catch (error) {
    const remedy = source.startsWith('debian:')
      ? 'It needs Debian 12, after apt-get update.'
      : 'It needs git, and GitHub.';
    console.error(`${name} was not fetched: ${error.message.split('\n')[0]}. ${remedy}`);
    process.exitCode = 1;
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}
console.log(corpus);
