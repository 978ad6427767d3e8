import { registryOf } from '../../registries/package-spec.js';
import type { Dependency, Project } from './project.js';

/** What an import statement or a qualified name starts with. The first quoted text is an import's module. */
function pathIn(term: string): string | undefined {
  const code = term.trim().replace(/^`+|`+$/g, '');
  const isImport = /^(?:import|from|use|export)\b|\brequire\(/.test(code);
  const quoted = isImport ? /['"]([^'"\s]+)['"]/.exec(code)?.[1] : undefined;
  // A sentence that starts with a package's name, such as "react to a click", is not code.
  return (
    quoted ??
    /^(?:from (?=\S+ import )|import (?:static )?|use (?=\S+::)|new |await )?([^\s(]+)(?:$|[(;]| import | as |, )/.exec(
      code,
    )?.[1]
  );
}

/** The length of `name` if `path` is that name or goes on from it, else 0. A decorator's `@` is passed over. */
const lengthAtStartOf = (path: string, name: string): number =>
  [path, path.replace(/^@/, '')].some(
    (it) => it.startsWith(name) && /^(?:$|[.:/#])/.test(it.slice(name.length)),
  )
    ? name.length
    : 0;

/** Finds the dependencies whose import name a term starts with: `pyyaml` for `yaml.safe_load`. */
export async function createImportFinder({
  context,
  dependencies,
}: Project): Promise<(term: string) => Dependency[]> {
  const { settings, environment } = context;
  const importNames = await Promise.all(
    dependencies.map(async (dependency) => {
      const { name } = dependency;
      const stated = (await registryOf(dependency).importNames?.(name, { settings, environment })) ?? [];
      // Where a name has a group before a colon, as in Maven, the group is what code starts with.
      return [...stated, name.split(':')[0] as string, name.replaceAll('-', '_')];
    }),
  );
  return (term) => {
    const path = pathIn(term);
    const lengths = importNames.map((names) =>
      path ? Math.max(...names.map((name) => lengthAtStartOf(path, name))) : 0,
    );
    const longest = Math.max(1, ...lengths);
    return dependencies.filter((_, position) => lengths[position] === longest);
  };
}
