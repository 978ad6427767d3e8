import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { statOf } from '../fetching/file-reader.js';
import { withDeadline } from '../model/deadline.js';
import { messageOf } from '../model/errors.js';
import type { Processor } from './processor.js';

const isFunction = (value: unknown): boolean => typeof value === 'function';
const isTextList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((it) => typeof it === 'string');

/** What is wrong with something that claims to be a processor, if anything. */
function faultOf(candidate: unknown, taken: readonly Processor[]): string | undefined {
  const { name, inventory, structure } = (candidate ?? {}) as Partial<Processor>;
  if (typeof name !== 'string' || !/^[a-z\d_-]+$/.test(name)) {
    return 'its default export is not a processor with a "name" of lower-case letters, digits, - and _';
  }
  if (taken.some((other) => other.name === name)) {
    return `the name "${name}" is taken (--disable-processor switches off a built-in one)`;
  }
  if (!inventory && !structure) return 'it has neither "inventory" nor "structure"';
  if (
    inventory &&
    !(typeof inventory.type === 'string' && isTextList(inventory.filters) && isFunction(inventory.detect))
  ) {
    return 'its "inventory" needs type, filters and detect';
  }
  const isStructureWhole =
    !structure ||
    ([structure.inventoryTypes, structure.themes].every(isTextList) &&
      [structure.recognise, structure.extract].every(isFunction));
  return isStructureWhole ? undefined : 'its "structure" needs inventoryTypes, themes, recognise and extract';
}

/** The entry file of a package's folder. Node offers no way to resolve an ES-only package from elsewhere. */
function entryOf(folder: string): string {
  const { exports, main = 'index.js' } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  let entry = exports?.['.'] ?? exports;
  while (entry && typeof entry === 'object') entry = entry.node ?? entry.import ?? entry.default;
  return join(folder, entry ?? main);
}

/** A file, a package's folder, or a package installed in the working folder or beside docvore. */
function specifierOf(plugin: string): string {
  const folders = createRequire(join(process.cwd(), 'index.js')).resolve.paths(plugin) ?? [];
  const path = isAbsolute(plugin) ? plugin : folders.map((folder) => join(folder, plugin)).find(statOf);
  if (!path) {
    if (/^[a-z]+:/i.test(plugin) && !plugin.startsWith('file:'))
      throw new Error('it is neither a file nor a package');
    return plugin;
  }
  return pathToFileURL(statOf(path)?.isDirectory() ? entryOf(path) : path).href;
}

/** Adds plugins to the built-in processors. One that fails to load is left out, with the reason. */
export async function loadPlugins(
  builtIn: readonly Processor[],
  plugins: readonly (string | Processor)[],
  timeoutMs: number,
): Promise<{ processors: Processor[]; failures: { plugin: string; reason: string }[] }> {
  const processors = [...builtIn];
  const failures: { plugin: string; reason: string }[] = [];
  for (const plugin of plugins) {
    try {
      const exported: unknown =
        typeof plugin === 'string'
          ? (
              await withDeadline(
                import(specifierOf(plugin)),
                timeoutMs,
                () => new Error('it never finished loading'),
              )
            ).default
          : plugin;
      for (const candidate of [exported].flat()) {
        const fault = faultOf(candidate, processors);
        if (fault) throw new Error(fault);
        processors.push(candidate as Processor);
      }
    } catch (error) {
      const reason =
        messageOf(error)
          .split('\n')[0]
          ?.replace(/ imported from .*/, '') ?? '';
      failures.push({ plugin: typeof plugin === 'string' ? plugin : String(plugin?.name), reason });
    }
  }
  return { processors, failures };
}
