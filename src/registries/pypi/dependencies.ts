import type { Dependency } from '../lookup.js';
import { malformed, type ProjectFolder } from '../project-folder.js';
import { readTomlLock, type Table, tableOf } from '../toml-lock.js';
import { normaliseName } from './names.js';
import { readRequirements } from './requirements.js';

/** For each lock file, in order of precedence, whether one of its packages is from a registry. */
const LOCK_FILES: Record<string, (table: Table) => boolean> = {
  'uv.lock': ({ source }) => 'registry' in tableOf(source),
  'poetry.lock': ({ source }) => source === undefined || tableOf(source).type === 'legacy',
};

export async function readDependencies(project: ProjectFolder): Promise<Dependency[]> {
  const found: Dependency[] = [];
  for (const [file, isFromRegistry] of Object.entries(LOCK_FILES)) {
    if (!project.files.includes(file)) continue;
    const { packages } = await readTomlLock(project, file, isFromRegistry);
    found.push(...packages.map(({ name, version }) => ({ name, version, file, isDirect: false })));
  }
  // By length, so that requirements.txt comes before requirements-dev.txt.
  const requirementsFiles = project.files
    .filter((name) => /^requirements.*\.txt$/i.test(name))
    .sort()
    .sort((left, right) => left.length - right.length);
  for (const file of requirementsFiles) {
    const pins = readRequirements(await project.read(file), (line, cause) => malformed(file, line, cause));
    found.push(...pins.map((pin) => ({ ...pin, file, isDirect: true })));
  }
  return found.map((dependency) => ({ ...dependency, name: normaliseName(dependency.name) }));
}
