import { sep } from 'node:path';
import type { Dependency } from '../lookup.js';
import type { ProjectFolder } from '../project-folder.js';
import { NAME, pinOf } from './coordinates.js';
import { readGradleDependencies } from './gradle.js';
import { localRepositoryOf, type MavenContext } from './local-repository.js';
import { type EffectivePom, PomReader } from './pom.js';

const MODULES_MAX = 1000;

/** The project's POM and those of all its modules, by file. */
async function readModules(reader: PomReader, project: ProjectFolder): Promise<Map<string, EffectivePom>> {
  const poms = new Map<string, EffectivePom>();
  const files = new Set(['pom.xml']);
  for (const file of files) {
    const pom = await reader.read(file);
    poms.set(file.replaceAll(sep, '/'), pom);
    for (const module of pom.modules) {
      if (!reader.exists(module)) project.warn(`${file} has a module whose ${module} is missing.`);
      else if (files.size < MODULES_MAX) files.add(module);
    }
  }
  return poms;
}

async function readPomDependencies(project: ProjectFolder, context: MavenContext): Promise<Dependency[]> {
  if (!project.files.includes('pom.xml')) return [];
  const reader = new PomReader(project, await localRepositoryOf(context));
  const poms = [...(await readModules(reader, project))];
  const own = new Set(poms.map(([, { name }]) => name));
  const isLibrary = ({ name }: Dependency): boolean => NAME.test(name) && !own.has(name);
  const direct = poms
    .flatMap(([file, { dependencies, managed }]) =>
      dependencies.map(({ name, version }) => ({
        name,
        version: pinOf(version || managed.get(name) || ''),
        file,
        isDirect: true,
      })),
    )
    .filter(isLibrary);
  const unpinned = new Set(direct.filter(({ version }) => !version).map(({ name }) => name));
  if (unpinned.size > 0 && reader.missing.size > 0) {
    project.warn(
      `No version is known for ${[...unpinned].join(', ')}: the local Maven repository lacks ${[...reader.missing].join(', ')}. Build the project once with Maven.`,
    );
  }
  // A managed version holds for the dependencies of dependencies too.
  const managed = poms.flatMap(([file, pom]) =>
    [...pom.managed].map(([name, version]) => ({ name, version: pinOf(version), file, isDirect: false })),
  );
  return [...direct, ...managed.filter(isLibrary)];
}

export async function readDependencies(project: ProjectFolder, context: MavenContext): Promise<Dependency[]> {
  return [...(await readPomDependencies(project, context)), ...(await readGradleDependencies(project))];
}
