import type { ResolveAnswer } from '../model/answers.js';
import type { Documentation, Lookup, ResolveContext } from './context.js';
import { findCrate } from './docs-rs.js';
import { type PackageSpec, packageLabel } from './package-spec.js';
import { findPypiPackage } from './pypi.js';
import { findPython, findRustLibrary } from './standard-libraries.js';
import { matchVersion } from './versions.js';

export type { ResolveContext } from './context.js';

const FINDERS: Record<PackageSpec['registry'], (name: string, lookup: Lookup) => Promise<Documentation>> = {
  pypi: findPypiPackage,
  crate: findCrate,
  python: findPython,
  rust: findRustLibrary,
};

/** Finds where a package's version is documented, from its registry's own metadata. */
export async function resolvePackage(spec: PackageSpec, context: ResolveContext): Promise<ResolveAnswer> {
  const pinned = spec.version === undefined ? context.pinned : undefined;
  const version = spec.version === 'latest' ? undefined : (spec.version ?? pinned?.version);
  const evidence = pinned ? [`Version ${pinned.version} is pinned in ${pinned.file}.`] : [];
  const found = await FINDERS[spec.registry](spec.name, { ...context, pinned, version, evidence });

  const match = matchVersion(version, found.version);
  if (match === 'other') {
    evidence.push(`No documentation of ${version} was found: this is that of ${found.version}.`);
  } else if (version && !found.version) {
    evidence.push(`The site does not state its version, so it may not be that of ${version}.`);
  }
  return {
    package: packageLabel(spec),
    location: found.location,
    version_requested: version ?? null,
    version_found: found.version ?? null,
    version_match: match,
    evidence,
  };
}
