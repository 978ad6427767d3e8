import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import { DocvoreError, isRecord, type Resource } from '../../../src/plugins/api.js';

/** The fields of a `package.json`. */
export type Manifest = Record<string, unknown>;

/** Where a package has declarations for several compilers, those for the current ones are read. */
const COMPILERS = '>=5.9';
const CONDITIONS = ['types', 'import', 'node', 'default'];
/** Tried where the usual conditions lead to no file. */
const OTHER_CONDITIONS = ['types', 'require', 'node', 'browser', 'module', 'default'];

export const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' && value ? value : undefined;

export function readManifest(file: Resource): Manifest {
  try {
    const manifest: unknown = JSON.parse(file.text());
    if (isRecord(manifest)) return manifest;
    throw new Error('it is not an object');
  } catch (cause) {
    throw new DocvoreError('inventory_invalid', `${file.url} is not valid: ${(cause as Error).message}.`, {
      suggestion: 'Install the package again, or correct the file if the package is yours.',
    });
  }
}

/** The specifier's package, and the path within it as `exports` spells it: `.` or `./operators`. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const parts = specifier.split('/');
  const name = parts.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
  return { name, subpath: ['.', ...parts].join('/') };
}

export const typesPackageOf = (name: string): string => `@types/${name.replace(/^@(.*)\//, '$1__')}`;

/** The package that an `@types` package describes. Any other describes itself. */
export const describedBy = (name: string): string =>
  name.startsWith('@types/') ? name.slice('@types/'.length).replace(/^(.+)__/, '@$1/') : name;

const isForCurrentCompilers = (range: string): boolean => !!validRange(range) && intersects(range, COMPILERS);

/** The value of the key that fits `path` best, and what the key's `*` stands for. */
function matchPattern(table: Record<string, unknown>, path: string): [unknown, string] | undefined {
  if (Object.hasOwn(table, path)) return [table[path], '*'];
  const [best] = Object.keys(table)
    .map((key) => key.split('*') as [string, string?])
    .filter(
      ([start, end]) => end !== undefined && path.startsWith(start) && path.slice(start.length).endsWith(end),
    )
    .sort((a, b) => b[0].length - a[0].length || b.join().length - a.join().length);
  return best && [table[best.join('*')], path.slice(best[0].length, path.length - (best[1]?.length ?? 0))];
}

function targetsIn(value: unknown, conditions: readonly string[]): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap((it) => targetsIn(it, conditions));
  return Object.entries(isRecord(value) ? value : {}).flatMap(([key, it]) =>
    conditions.includes(key) ||
    (key.startsWith('types@') && isForCurrentCompilers(key.slice('types@'.length)))
      ? targetsIn(it, conditions)
      : [],
  );
}

/** The files, best first, to which an `exports` or `imports` table maps a path. */
export function mappedTargets(table: unknown, path: string): string[] {
  const [value, star = ''] = (isRecord(table) && matchPattern(table, path)) || [];
  const targets = [...targetsIn(value, CONDITIONS), ...targetsIn(value, OTHER_CONDITIONS)];
  return [...new Set(targets)].map((target) => target.replaceAll('*', () => star));
}

/** `exports` in its long form, as a table of subpaths. */
export function exportsOf({ exports }: Manifest): Record<string, unknown> | undefined {
  if (!exports) return undefined;
  return isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'))
    ? exports
    : { '.': exports };
}

/** The paths that `typesVersions` puts in place of one, and then the path itself. */
export function versionedPaths({ typesVersions }: Manifest, path: string): string[] {
  const [, table] =
    Object.entries(isRecord(typesVersions) ? typesVersions : {}).find(([range]) =>
      isForCurrentCompilers(range),
    ) ?? [];
  const [paths, star = ''] = (isRecord(table) && matchPattern(table, path.replace(/^\.\//, ''))) || [];
  return [...targetsIn(paths, []).map((it) => it.replace('*', () => star)), path];
}

/** The files that the fields from before `exports` name as a folder's entry point. */
export function mainPaths(manifest: Manifest): string[] {
  const { types, typings, main, module } = manifest;
  return [types, typings, main, module, 'index'].flatMap((it) => textOf(it) ?? []);
}
