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
}

/** What a project depends on, in the given registries. */
export async function readDependencies(
  folder: string,
  context: RegistryContext<Record<string, unknown>>,
  registries = REGISTRIES,
): Promise<ProjectDependencies> {
  const warnings = new Set<string>();
  const project = await openProjectFolder(folder, (message) => warnings.add(message));
  const dependencies = new Map<string, ProjectDependency>();
  for (const registry of registries) {
    for (const found of (await registry.readDependencies?.(project, context)) ?? []) {
      const dependency = { ...found, registry: registry.prefixes[0] };
      const key = locationOf(dependency);
      if (!dependencies.has(key)) dependencies.set(key, dependency);
    }
  }
  return { dependencies: [...dependencies.values()], warnings: [...warnings] };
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
