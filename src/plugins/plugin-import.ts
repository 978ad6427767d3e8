import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { resolve } from 'import-meta-resolve';
import { statOf } from '../sources/folder.js';
import { importModule } from './import-module.js';
import { redirectImports } from './redirect-imports.js';

const PLUGIN_INTERFACE = 'docvore/plugin';

const urlIn = (folder: string, path: string): string => pathToFileURL(join(folder, path)).href;

/** The entry file of a package's folder. A package with `exports` can be resolved from inside by its own name. */
function entryOf(folder: string): string {
  const { name, exports, main = 'index.js' } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  if (exports && name) return resolve(name, urlIn(folder, 'package.json'));
  let entry = exports?.['.'] ?? exports;
  while (entry && typeof entry === 'object') entry = entry.node ?? entry.import ?? entry.default;
  return urlIn(folder, entry ?? main);
}

/** A plugin that has no docvore installed beside it, such as a lone file, gets the one that is running. */
function lendInterfaceTo(url: string): void {
  try {
    resolve(PLUGIN_INTERFACE, url);
  } catch {
    redirectImports(
      PLUGIN_INTERFACE,
      pathToFileURL(createRequire(import.meta.url).resolve(PLUGIN_INTERFACE)).href,
    );
  }
}

/** A package is looked for from the working folder, and then beside docvore. */
function locate(plugin: string): string {
  if (isAbsolute(plugin)) return statOf(plugin)?.isDirectory() ? entryOf(plugin) : pathToFileURL(plugin).href;
  if (/^[a-z]+:/i.test(plugin)) throw new Error('it is neither a path nor the name of a package');
  try {
    return resolve(plugin, urlIn(process.cwd(), 'index.js'));
  } catch {
    return resolve(plugin, import.meta.url);
  }
}

/** The default export of a file, a package's folder, or an installed package. */
export async function importPlugin(plugin: string): Promise<unknown> {
  const url = locate(plugin);
  lendInterfaceTo(url);
  return (await importModule(url)).default;
}
