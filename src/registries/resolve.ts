import type { ResolveAnswer } from '../model/answers.js';
import { attempt, DocvoreError } from '../model/errors.js';
import { findDependency, readDependencies } from './dependencies.js';
import type { Documentation, Lookup, LookupTools, RegistryContext } from './lookup.js';
import { type PackageSpec, packageLabel, registryOf } from './package-spec.js';
import { matchVersion } from './versions.js';

export interface Resolution {
  answer: ResolveAnswer;
  /** Resolves the package's second location, if its registry offers one. */
  supplement?: (() => Promise<Resolution | undefined>) | undefined;
}

/** Finds where a package's version is documented. Without a version, the project's pin gives it. */
export async function resolvePackage(
  spec: PackageSpec,
  context: RegistryContext<Record<string, unknown>> & LookupTools,
): Promise<Resolution> {
  const registry = registryOf(spec);
  const { dependency, warnings } = await consultProject(spec, context);
  // A typed version counts as pinned if it is the project's own, as in `project:` and `warm --project`.
  const pinned = dependency?.version ? dependency : undefined;
  const version = spec.version === 'latest' ? undefined : (spec.version ?? pinned?.version);
  const evidence = pinned ? [`Version ${pinned.version} is pinned in ${pinned.file}.`] : [];
  const wantsLatest = spec.version === 'latest';
  const lookup = { ...context, pinned, dependency, version, wantsLatest, evidence, warnings };
  return resolutionOf(spec, await registry.resolve(spec.name, lookup), lookup);
}

async function consultProject(
  spec: PackageSpec,
  context: RegistryContext<Record<string, unknown>>,
): Promise<Pick<Lookup, 'dependency' | 'warnings'>> {
  const registry = registryOf(spec);
  const { project } = context.settings;
  const nothing = { dependency: undefined, warnings: [] };
  if (!project || !registry.readDependencies || spec.version === 'latest') return nothing;
  const read = await attempt(readDependencies(project, context, [registry]));
  // With a version typed, the project's files are not needed, so a broken one is no error.
  if (read instanceof DocvoreError) return spec.version ? nothing : Promise.reject(read);
  const dependency = findDependency(read.dependencies, spec);
  if (spec.version) return { dependency, warnings: [] };
  const unpinned = dependency?.version ? [] : [`The project pins no version of ${packageLabel(spec)}.`];
  return { dependency, warnings: [...read.warnings, ...unpinned] };
}

function resolutionOf(spec: PackageSpec, found: Documentation, lookup: Lookup): Resolution {
  const { version, pinned, warnings } = lookup;
  const evidence = [...lookup.evidence];
  const match = matchVersion(version, found.version);
  if (match === 'other') {
    evidence.push(`No documentation of ${version} was found: this is that of ${found.version}.`);
  } else if (version && !found.version) {
    evidence.push(`The site does not state its version, so it may not be that of ${version}.`);
  }
  const { supplement } = found;
  return {
    answer: {
      package: packageLabel(spec),
      location: found.location,
      version_requested: version ?? null,
      version_found: found.version ?? null,
      version_match: match,
      ...(pinned && { pinned_in: pinned.file }),
      evidence,
      ...(warnings.length > 0 && { warnings: [...warnings] }),
    },
    supplement:
      supplement &&
      (async () => {
        const second = await supplement();
        return second && resolutionOf(spec, second, lookup);
      }),
  };
}
