import { attempt, DocvoreError } from '../model/errors.js';
import { REGISTRIES } from './all.js';
import type { Dependency, RegistryContext } from './lookup.js';
import { locationOf, type PackageSpec, registryOf } from './package-spec.js';
import { openProjectFolder } from './project-folder.js';

export interface ProjectDependency extends Dependency {
  /** The registry's first prefix. */
  registry: string;
}

export interface ProjectDependencies {
  /** Of several versions of one package, the one to use is first. */
  dependencies: ProjectDependency[];
  warnings: string[];
  /** Set if one registry's files could not be read, so that its dependencies are missing. */
  isIncomplete?: boolean;
}

/** What a project depends on, in the given registries. A broken file is an error only if nothing else is found. */
export async function readDependencies(
  folder: string,
  context: RegistryContext<Record<string, unknown>>,
  registries = REGISTRIES,
): Promise<ProjectDependencies> {
  const warnings = new Set<string>();
  const project = await openProjectFolder(folder, (message) => warnings.add(message));
  const dependencies = new Map<string, ProjectDependency>();
  const failures: DocvoreError[] = [];
  for (const registry of registries) {
    const read = await attempt(registry.readDependencies?.(project, context) ?? Promise.resolve([]));
    if (read instanceof DocvoreError) failures.push(read);
    for (const found of read instanceof DocvoreError ? [] : read) {
      const dependency = { ...found, registry: registry.prefixes[0] };
      const key = locationOf(dependency);
      if (!dependencies.has(key)) dependencies.set(key, dependency);
    }
  }
  if (failures[0] && dependencies.size === 0) throw failures[0];
  for (const { message } of failures) warnings.add(`Some dependencies are left out: ${message}`);
  return {
    dependencies: [...dependencies.values()],
    warnings: [...warnings],
    ...(failures.length > 0 && { isIncomplete: true }),
  };
}

/** The dependency that gives its version to a package that is named without one. */
export function findPin(
  dependencies: readonly ProjectDependency[],
  spec: PackageSpec,
): ProjectDependency | undefined {
  if (spec.version !== undefined) return undefined;
  const key = keyOf(spec);
  return dependencies.find((dependency) => dependency.version && keyOf(dependency) === key);
}

/** The dependency that a package stands for: the pinned one, else one without a pin, or that of its version. */
export function findDependency(
  dependencies: readonly ProjectDependency[],
  spec: PackageSpec,
): ProjectDependency | undefined {
  const key = keyOf(spec);
  return (
    findPin(dependencies, spec) ?? dependencies.find((it) => it.version === spec.version && keyOf(it) === key)
  );
}

/** The packages that the project itself asks for, each once. */
export function directDependencies(dependencies: readonly ProjectDependency[]): ProjectDependency[] {
  const direct = new Map<string, ProjectDependency>();
  for (const dependency of dependencies.filter(({ isDirect }) => isDirect)) {
    if (!direct.get(keyOf(dependency))?.version) direct.set(keyOf(dependency), dependency);
  }
  return [...direct.values()];
}

const keyOf = (spec: PackageSpec): string =>
  `${spec.registry}:${registryOf(spec).nameKey?.(spec.name) ?? spec.name}`;
