import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const corpusRoot =
  process.env.DOCVORE_CORPUS ??
  join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'docvore-corpus');
const sharedRoot = fileURLToPath(new URL('../../../shared', import.meta.url));

function existing(path, remedy) {
  if (!existsSync(path)) throw new Error(`${path} is missing. ${remedy}`);
  return path;
}

/** The folder of a real site, or of a part of it. Fails rather than skips if it is not laid out. */
export const corpusPath = (...parts) =>
  existing(join(corpusRoot, ...parts), 'Run node scripts/fetch-sites.js first.');

export const sharedPath = (...parts) =>
  existing(join(sharedRoot, ...parts), 'This suite needs the shared folder beside the checkout.');

/** A contributor has no such folder. Where it is there, nothing that reads it may be left out. */
export const hasShared = existsSync(sharedRoot);

/** The rows of one of the shared folder's tables, or none if there is no such folder. */
export const sharedRows = (...parts) =>
  (hasShared ? readFileSync(sharedPath(...parts), 'utf8').split(/\r?\n/) : [])
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => line.split('\t'));

/** The folder of `objects.inv` files from many projects, or one of them. */
export const inventoryPath = (...parts) =>
  hasShared ? sharedPath('data/inventories', ...parts) : corpusPath('inventories', ...parts);
