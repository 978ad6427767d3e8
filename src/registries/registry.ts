import type * as z from 'zod';
import type { Source, SourceTools } from '../sources/source.js';
import type { Dependency, Documentation, Lookup, RegistryContext } from './lookup.js';
import type { ProjectFolder } from './project-folder.js';

type Values<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/**
 * One kind of package location, such as `pypi:flask@3.0`. Every command loads all the registries, so each
 * keeps only its declarations in its `index.ts` and uses `import()` for the work.
 */
export interface Registry<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** What is typed before the colon. The first is used in answers. */
  prefixes: readonly [string, ...string[]];
  /** Set if the prefix stands alone, with no colon and no name: `python@3.12`. */
  isPrefixOnly?: boolean;
  /** How many colons a name has: one in `GROUP:ARTIFACT`. */
  colonsInName?: number;
  /** Shown in errors. */
  example: string;
  /** The name in its normal spelling, or `undefined` if it is not valid. Not called if `isPrefixOnly`. */
  parseName?(text: string): string | undefined;
  /** Likewise for a version or a series. `latest` is always valid, and does not reach this. */
  parseVersion(text: string): string | undefined;
  /** Equal for two spellings of one package's name, where `parseName` keeps them apart. */
  nameKey?(name: string): string;

  /** Each becomes a flag, a `DOCVORE_*` variable, a config key and a library option. */
  settings: Shape;
  /** The starts of the URLs that its settings name. They may be private. robots.txt does not apply to an API. */
  urls?(settings: Values<Shape>): { url: string; isApi?: boolean }[];
  /** The local folders that its locations may be in. A server lets every caller read them. */
  folders?(context: RegistryContext<Values<Shape>>): string[] | Promise<string[]>;
  /** A source for a URL scheme of its own, such as `npm:/rxjs@7.8.1/`. */
  createSource?(tools: SourceTools & RegistryContext<Values<Shape>>): Source;

  /** A project's dependencies, from its manifests and lock files. Of several of one name, the first is used. */
  readDependencies?(project: ProjectFolder, context: RegistryContext<Values<Shape>>): Promise<Dependency[]>;
  /** Set if `warm --project` stores the indirect dependencies too, and not only the direct ones. */
  warmsIndirect?: boolean;
  /** What code imports a dependency as, where that is not its name. */
  importNames?(name: string, context: RegistryContext<Values<Shape>>): Promise<string[]>;
  /** Finds where a package is documented. Throws a `DocvoreError` if nowhere. */
  resolve(name: string, lookup: Lookup<Values<Shape>>): Promise<Documentation>;
}

/** Infers the types of a registry's settings, for its own functions and for the library's options. */
export const defineRegistry = <Shape extends z.ZodRawShape>(registry: Registry<Shape>): Registry<Shape> =>
  registry;

/** For a grammar: the text if it matches the pattern, else `undefined`. */
export const matching = (pattern: RegExp, text: string): string | undefined =>
  pattern.test(text) ? text : undefined;

/** For a grammar: `v3.0` and `3.0.x` both mean `3.0`. */
export const bareVersion = (text: string): string =>
  text.replace(/^v(?=\d)/i, '').replace(/(?:\.[x*]){1,2}$/i, '');
