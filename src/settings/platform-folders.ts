import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Environment } from '../sources/web/proxy-rules.js';

export function userCacheFolder(environment: Environment): string {
  if (environment.XDG_CACHE_HOME) return join(environment.XDG_CACHE_HOME, 'docvore');
  if (process.platform === 'win32') {
    return join(environment.LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'docvore', 'Cache');
  }
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'docvore');
}

export function userConfigFolder(environment: Environment): string {
  if (environment.XDG_CONFIG_HOME) return join(environment.XDG_CONFIG_HOME, 'docvore');
  if (process.platform === 'win32')
    return join(environment.APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'docvore');
  return join(
    homedir(),
    process.platform === 'darwin' ? 'Library/Application Support' : '.config',
    'docvore',
  );
}

/** A folder that the build puts in the package, found alike from the source and from the bundle. */
export function bundledFolder(name: 'sample' | 'web'): string {
  return join(dirname(createRequire(import.meta.url).resolve('docvore/package.json')), 'dist', name);
}
