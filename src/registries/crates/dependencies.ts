import type { Dependency } from '../lookup.js';
import type { ProjectFolder } from '../project-folder.js';
import { listOf, readTomlLock } from '../toml-lock.js';

const LOCK_FILE = 'Cargo.lock';

export async function readDependencies(project: ProjectFolder): Promise<Dependency[]> {
  if (!project.files.includes(LOCK_FILE)) return [];
  const { packages, others } = await readTomlLock(project, LOCK_FILE, ({ source }) =>
    /^(?:registry|sparse)\+/.test(String(source)),
  );
  // The project's own packages have no source. They list `name version` where the lock has several versions.
  const direct = new Set(others.flatMap(({ source, dependencies }) => (source ? [] : listOf(dependencies))));
  return packages
    .map(({ name, version }) => ({
      name,
      version,
      file: LOCK_FILE,
      isDirect: direct.has(name) || direct.has(`${name} ${version}`),
    }))
    .sort((left, right) => left.name.localeCompare(right.name, 'en') || +right.isDirect - +left.isDirect);
}
