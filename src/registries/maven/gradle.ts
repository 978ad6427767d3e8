import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Dependency } from '../lookup.js';
import { malformed, type ProjectFolder } from '../project-folder.js';
import { parseToml, type Table, tableOf } from '../toml-lock.js';
import { NAME, pinOf } from './coordinates.js';

const CATALOG = 'gradle/libs.versions.toml';
const BUILD_SCRIPTS = ['build.gradle', 'build.gradle.kts'];
/** `implementation("group:artifact:version")`, in Kotlin or Groovy, for any configuration. */
const DECLARATION = /^[ \t]*(?!classpath\b)\w+[ \t(]+(["'])([\w.-]+:[\w.-]+)(?::([^"':@]*))?[^"']*\1/gm;

const withoutComments = (script: string): string =>
  script.replace(/^[ \t]*\/\*[\s\S]*?(?:\*\/|$(?!\n))/gm, '');

const existing = ({ path }: ProjectFolder, files: readonly string[]): string[] =>
  files.filter((file) => existsSync(join(path, file)));

/** The root project's folder, as an empty text, and that of each subproject that its settings include. */
async function projectFoldersOf(project: ProjectFolder): Promise<string[]> {
  const [settings] = existing(project, ['settings.gradle', 'settings.gradle.kts']);
  const script = settings ? withoutComments(await project.read(settings)) : '';
  const included = (script.match(/^[ \t]*include\b[\s(]*(?:["'][\w:.-]+["'][\s,]*)+/gm) ?? []).flatMap(
    (statement) => statement.match(/(?<=["']:?)\w[\w:.-]*(?=["'])/g) ?? [],
  );
  return ['', ...included.map((name) => `${name.replaceAll(':', '/')}/`)];
}

/** The text of each build script, the root project's first. */
export async function readBuildScripts(project: ProjectFolder): Promise<{ file: string; script: string }[]> {
  const files = (await projectFoldersOf(project)).flatMap((folder) => BUILD_SCRIPTS.map((it) => folder + it));
  return Promise.all(
    existing(project, files).map(async (file) => ({
      file,
      script: withoutComments(await project.read(file)),
    })),
  );
}

/** Each line is `group:artifact:version=configurations`. */
function readLock(text: string, file: string): Dependency[] {
  const locked = text.split('\n').flatMap((written, at) => {
    const line = written.trim();
    if (!line || /^(?:#|empty=)/.test(line)) return [];
    const [, name = '', version = '', configurations = ''] =
      /^([^:]+:[^:]+):([^:=\s]+)\s*(?:=(.*))?$/.exec(line) ?? [];
    if (!NAME.test(name)) throw malformed(file, at + 1, 'it is not GROUP:ARTIFACT:VERSION=CONFIGURATIONS');
    return { name, version: pinOf(version), isCompiledWith: /\bcompileClasspath\b/.test(configurations) };
  });
  // Tests and tools may lock another version than the one that the code is compiled with.
  return locked
    .sort((left, right) => +right.isCompiledWith - +left.isCompiledWith)
    .map(({ name, version }) => ({ name, version, file, isDirect: false }));
}

/** A catalog's version is text, a reference to one of `versions`, or a table of constraints. */
function catalogVersionOf(value: unknown, versions: Table): string | undefined {
  if (typeof value === 'string') return pinOf(value.replace(/^.*!!(?=.)/, ''));
  const { ref, strictly, require, prefer } = tableOf(value);
  if (typeof ref === 'string') return catalogVersionOf(versions[ref], {});
  return [strictly, require, prefer]
    .map((it) => (typeof it === 'string' ? pinOf(it) : undefined))
    .find(Boolean);
}

function readCatalog(text: string): Dependency[] {
  const catalog = parseToml(text, CATALOG);
  const versions = tableOf(catalog.versions);
  return Object.entries(tableOf(catalog.libraries)).map(([alias, library]) => {
    const fail = (cause: string): Error => {
      const at = text.split('\n').findIndex((line) => line.trim().replace(/^["']/, '').startsWith(alias));
      return malformed(CATALOG, Math.max(at, 0) + 1, cause);
    };
    const table = tableOf(library);
    const notation =
      typeof library === 'string' ? library : (table.module ?? `${table.group ?? ''}:${table.name ?? ''}`);
    const [group, artifact = '', written] = String(notation).split(':');
    const name = `${group}:${artifact}`;
    if (!NAME.test(name)) throw fail(`the library ${alias} has no group and name`);
    const { ref } = tableOf(table.version);
    if (typeof ref === 'string' && !(ref in versions)) throw fail(`[versions] has no "${ref}"`);
    return {
      name,
      version: catalogVersionOf(written ?? table.version, versions),
      file: CATALOG,
      isDirect: true,
    };
  });
}

/** What the lock files say comes first, as that is what Gradle resolved. Build scripts are read, never run. */
export async function readGradleDependencies(project: ProjectFolder): Promise<Dependency[]> {
  const declared = existing(project, [CATALOG]).length > 0 ? readCatalog(await project.read(CATALOG)) : [];
  for (const { file, script } of await readBuildScripts(project)) {
    for (const [, , name = '', version = ''] of script.matchAll(DECLARATION))
      if (NAME.test(name)) declared.push({ name, version: pinOf(version), file, isDirect: true });
  }
  const lockFiles = (await projectFoldersOf(project)).map((folder) => `${folder}gradle.lockfile`);
  const locked: Dependency[] = [];
  for (const file of existing(project, lockFiles)) locked.push(...readLock(await project.read(file), file));
  const direct = new Set(declared.map(({ name }) => name));
  // With nothing to tell them apart by, all that is locked counts as the project's own.
  const isDirect = (name: string): boolean => direct.size === 0 || direct.has(name);
  return [...locked.map((it) => ({ ...it, isDirect: isDirect(it.name) })), ...declared];
}
