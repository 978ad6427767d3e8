import type { Dependency } from '../lookup.js';
import type { ProjectFolder } from '../project-folder.js';
import { readLockFiles } from './lock-files.js';
import { readManifests } from './manifests.js';
import { normaliseName } from './names.js';
import { readRequirementsFiles } from './requirements-files.js';

/** A Python project's dependencies. A lock file's version wins over a requirements file's, and that over a manifest's. */
export async function readDependencies(project: ProjectFolder): Promise<Dependency[]> {
  const normalised = (dependencies: Dependency[]): Dependency[] =>
    dependencies
      .filter(({ name }) => /^[a-z\d][\w.-]*$/i.test(name))
      .map((dependency) => ({ ...dependency, name: normaliseName(dependency.name) }));
  const locked = normalised(await readLockFiles(project));
  const required = normalised(await readRequirementsFiles(project));
  const declared = normalised(await readManifests(project));
  const all = [...locked, ...required, ...declared];

  const namesOf = (dependencies: Dependency[]): Set<string> => new Set(dependencies.map(({ name }) => name));
  // Beside a manifest and its lock file, a requirements file is usually an export of the whole lock.
  const exported = namesOf(declared.length > 0 ? locked : []);
  const direct = namesOf(
    [...locked, ...required.filter(({ name }) => !exported.has(name)), ...declared].filter(
      ({ isDirect }) => isDirect,
    ),
  );
  const pinned = namesOf(all.filter(({ version }) => version));
  // Some files do not record an index, while another one does.
  const indexes = new Map(
    all.toReversed().flatMap(({ name, index }) => (index ? [[name, index] as const] : [])),
  );
  return all
    .filter(({ name, version }) => version || (direct.has(name) && !pinned.has(name)))
    .map((it) => ({ ...it, isDirect: direct.has(it.name), index: it.index ?? indexes.get(it.name) }));
}
