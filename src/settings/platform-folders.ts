import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';
import type { Environment } from '../sources/web/proxy-rules.js';

const NAME = 'docvore';

/** `XDG_CACHE_HOME` is honoured on every platform, not only on Linux. */
export const userCacheFolder = ({ XDG_CACHE_HOME }: Environment): string =>
  XDG_CACHE_HOME ? join(XDG_CACHE_HOME, NAME) : envPaths(NAME, { suffix: '' }).cache;

/** `~/.config/docvore`, `~/Library/Application Support/docvore` or `%APPDATA%\docvore`. */
export function userConfigFolder({ XDG_CONFIG_HOME }: Environment): string {
  if (XDG_CONFIG_HOME) return join(XDG_CONFIG_HOME, NAME);
  const { config, data } = envPaths(NAME, { suffix: '' });
  if (process.platform === 'darwin') return data;
  return process.platform === 'win32' ? dirname(config) : config;
}

/** A folder that the build puts in the package, found alike from the source and from the bundle. */
export function bundledFolder(name: 'sample' | 'web' | 'worker.js'): string {
  let root = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(root, 'package.json')) && dirname(root) !== root) root = dirname(root);
  return join(root, 'dist', name);
}
