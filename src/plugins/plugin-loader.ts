import { withDeadline } from '../async/deadline.js';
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
      const exported =
        typeof plugin === 'string'
          ? await withDeadline(
              import('./plugin-import.js').then(({ importPlugin }) => importPlugin(plugin)),
              timeoutMs,
              () => new Error('it never finished loading'),
            )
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
