import { readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { statOf } from '../sources/folder.js';

const PLUGIN_INTERFACE = 'docvore/plugin';

/** The entry file of a package's folder. Node offers no way to resolve an ES-only package from elsewhere. */
function entryOf(folder: string): string {
  const { exports, main = 'index.js' } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  let entry = exports?.['.'] ?? exports;
  while (entry && typeof entry === 'object') entry = entry.node ?? entry.import ?? entry.default;
  return join(folder, entry ?? main);
}

/** A plugin that has no docvore installed beside it, such as a lone file, gets the one that is running. */
function lendInterfaceTo(file: string): void {
  try {
    createRequire(file).resolve(PLUGIN_INTERFACE);
  } catch {
    const own = pathToFileURL(createRequire(import.meta.url).resolve(PLUGIN_INTERFACE)).href;
    const hook = `export const resolve = (name, context, next) =>
      next(name === ${JSON.stringify(PLUGIN_INTERFACE)} ? ${JSON.stringify(own)} : name, context);`;
    Module.register(`data:text/javascript,${encodeURIComponent(hook)}`);
  }
}

/** The default export of a file, a package's folder, or a package installed in the working folder or beside docvore. */
export async function importPlugin(plugin: string): Promise<unknown> {
  const folders = createRequire(join(process.cwd(), 'index.js')).resolve.paths(plugin) ?? [];
  const path = isAbsolute(plugin) ? plugin : folders.map((folder) => join(folder, plugin)).find(statOf);
  if (!path) {
    if (/^[a-z]+:/i.test(plugin)) throw new Error('it is neither a path nor the name of a package');
    return (await import(plugin)).default;
  }
  const file = statOf(path)?.isDirectory() ? entryOf(path) : path;
  lendInterfaceTo(file);
  return (await import(pathToFileURL(file).href)).default;
}
