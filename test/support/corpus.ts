import { existsSync } from 'node:fs';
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
export const corpusPath = (...parts) => existing(join(corpusRoot, ...parts), 'Run ../shared/corpus first.');

export const sharedPath = (...parts) =>
  existing(join(sharedRoot, ...parts), 'This suite needs the shared folder beside the checkout.');
