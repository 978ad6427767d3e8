import { readdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseXml, textAt } from '../../formats/xml.js';
import { decodeText } from '../../sources/charset.js';
import type { RegistryContext } from '../lookup.js';
import { malformed } from '../project-folder.js';
import { artifactOf, folderOf } from './coordinates.js';

export interface MavenContext extends RegistryContext {
  settings: RegistryContext['settings'] & { mavenLocalRepository?: string | undefined };
}

const homeOf = ({ environment }: MavenContext): string =>
  environment.HOME ?? environment.USERPROFILE ?? homedir();

const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

/** The folder that the setting names, else the one in Maven's `settings.xml`, else Maven's default. */
export async function localRepositoryOf(context: MavenContext): Promise<string> {
  const home = homeOf(context);
  const expand = (path: string): string =>
    resolve(
      path
        .replace(/^~(?=[\\/])|\$\{user\.home\}/g, () => home)
        .replace(/\$\{env\.(\w+)\}/g, (_, name: string) => context.environment[name] ?? ''),
    );
  if (context.settings.mavenLocalRepository) return expand(context.settings.mavenLocalRepository);
  const file = join(home, '.m2', 'settings.xml');
  const text = await readFile(file).then(decodeText, () => '');
  const fail = (line: number, cause: string): Error => malformed("Maven's settings.xml", line, cause);
  const named = text.includes('localRepository') && textAt(await parseXml(text, { fail }), 'localRepository');
  return named ? expand(named) : join(home, '.m2', 'repository');
}

const gradleCacheOf = (context: MavenContext): string =>
  join(
    context.environment.GRADLE_USER_HOME ?? join(homeOf(context), '.gradle'),
    'caches/modules-2/files-2.1',
  );

/**
 * The local repository and Gradle's cache, as far as they may be read. They hold private artifacts too, so a
 * server shows them to its callers only where its settings ask for that.
 */
export async function localFolders(context: MavenContext): Promise<string[]> {
  const { project, mavenLocalRepository } = context.settings;
  if (!context.trustsCaller && !project && !mavenLocalRepository) return [];
  // Every local location comes through here, so a broken settings.xml must not stop one that is not Maven's.
  const repository = await localRepositoryOf(context).catch(() => join(homeOf(context), '.m2', 'repository'));
  return context.trustsCaller || project ? [repository, gradleCacheOf(context)] : [repository];
}

/** The path of each javadoc jar of an artifact that Maven or Gradle has downloaded or installed, by version. */
export async function localJarsOf(name: string, context: MavenContext): Promise<Map<string, string>> {
  const [repository, gradleCache] = await localFolders(context);
  const jars = new Map<string, string>();
  const look = async (version: string, folder: string): Promise<void> => {
    const file = `${artifactOf(name)}-${version}-javadoc.jar`;
    if (!jars.has(version) && (await namesIn(folder)).includes(file)) jars.set(version, join(folder, file));
  };
  if (repository) {
    const folder = join(repository, folderOf(name));
    for (const version of await namesIn(folder)) await look(version, join(folder, version));
  }
  if (gradleCache) {
    // Gradle keeps each file in a folder that is named after its hash.
    const folder = join(gradleCache, ...name.split(':'));
    for (const version of await namesIn(folder))
      for (const hash of await namesIn(join(folder, version)))
        await look(version, join(folder, version, hash));
  }
  return jars;
}
