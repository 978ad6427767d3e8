import { readdirSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import valid from 'semver/functions/valid.js';
import { statOf } from '../../sources/folder.js';
import type { Dependency } from '../lookup.js';
import type { ProjectFolder } from '../project-folder.js';
import { findInstalled, foldersUpFrom, manifestIn } from './installed.js';
import { checkMerged, type Lock, parseJson } from './locks/lock.js';
import { fieldsOf, publishedAs, specsOf } from './manifest.js';
import { describedBy, isPackageName } from './package-url.js';

type LockReader = (text: string, file: string) => Lock;

const readNpmLock = async (): Promise<LockReader> =>
  (await import('./locks/package-lock.js')).readPackageLock;

/** Of several lock files, the first is used, unless `packageManager` in `package.json` names another's tool. */
const LOCK_FILES: readonly { file: string; tool: string; reader(): Promise<LockReader> }[] = [
  {
    file: 'pnpm-lock.yaml',
    tool: 'pnpm',
    reader: async () => (await import('./locks/pnpm-lock.js')).readPnpmLock,
  },
  { file: 'bun.lock', tool: 'bun', reader: async () => (await import('./locks/bun-lock.js')).readBunLock },
  {
    file: 'yarn.lock',
    tool: 'yarn',
    reader: async () => (await import('./locks/yarn-lock.js')).readYarnLock,
  },
  { file: 'npm-shrinkwrap.json', tool: 'npm', reader: readNpmLock },
  { file: 'package-lock.json', tool: 'npm', reader: readNpmLock },
];

interface FoundLock {
  lock: Lock;
  /** From the project's folder. */
  file: string;
  folder: string;
  /** The project's own workspace and those inside it, from `folder`. */
  workspaces: string[];
}

/** The folders that `workspaces` in a `package.json` names, with `*` for a whole segment. */
function declaredWorkspaces(root: string): string[] {
  const { workspaces } = manifestIn(root);
  const patterns = [fieldsOf(workspaces).packages ?? workspaces]
    .flat()
    .filter((it) => typeof it === 'string');
  const inside = (folder: string, segment: string): string[] => {
    if (!/^\*+$/.test(segment)) return [segment];
    return statOf(join(root, folder))?.isDirectory() ? readdirSync(join(root, folder)) : [];
  };
  return patterns.flatMap((pattern) =>
    pattern
      .split('/')
      .filter((segment) => !/^\.{0,2}$/.test(segment))
      .reduce(
        (folders, segment) =>
          folders.flatMap((it) => inside(it, segment).map((name) => (it ? `${it}/${name}` : name))),
        [''],
      ),
  );
}

/** The project's lock file. That of a workspace is in a folder above it. */
async function findLock(project: ProjectFolder): Promise<FoundLock | undefined> {
  const folders = project.files.includes('package.json')
    ? foldersUpFrom(project.path)
    : [resolve(project.path)];
  for (const folder of folders) {
    const present = LOCK_FILES.filter(({ file }) => statOf(join(folder, file))?.isFile());
    const [first] = present;
    if (!first) continue;
    const manager = String(manifestIn(folder).packageManager).split('@')[0];
    const chosen = present.find(({ tool }) => tool === manager) ?? first;
    const file = relative(project.path, join(folder, chosen.file));
    const text = await project.read(file);
    checkMerged(text, file);
    const lock = (await chosen.reader())(text, file);
    const own = relative(folder, project.path).replaceAll(sep, '/');
    const all = lock.workspaces ?? declaredWorkspaces(folder);
    if (own && !all.includes(own)) return undefined;
    return { lock, file, folder, workspaces: own ? [own] : [...new Set(['', ...all])] };
  }
  if (project.files.includes('bun.lockb'))
    project.warn('bun.lockb is not read. "bun install --save-text-lockfile" writes bun.lock, which is.');
  return undefined;
}

/** The series that a range stays in: `7` for `^7.8.0`, and `0.3` for `^0.3.1`. */
function seriesOf(range: string): string | undefined {
  const [, caret, tilde] = /^\^(0\.0\.\d+|0\.\d+|\d+)[\w.-]*$|^~(\d+(?:\.\d+)?)[\w.-]*$/.exec(range) ?? [];
  return valid(range) ?? caret ?? tilde ?? /^(\d+(?:\.\d+)?)(?:\.[x*])*$/.exec(range)?.[1];
}

/** A direct dependency's version: as locked, else as installed, else as far as `package.json` fixes it. */
function directDependency(
  project: ProjectFolder,
  name: string,
  spec: string,
  locked: Omit<Dependency, 'name' | 'isDirect'> | undefined,
): Dependency {
  if (locked && valid(locked.version)) return { name, isDirect: true, ...locked };
  const installed = findInstalled(project.path, name);
  if (installed) {
    const file = relative(project.path, join(installed.folder, 'package.json'));
    return { name, isDirect: true, version: valid(installed.version) ?? undefined, file };
  }
  return {
    name,
    isDirect: true,
    version: seriesOf(publishedAs(name, spec)?.range ?? ''),
    file: 'package.json',
  };
}

/** What a project's `package.json` asks for, and its workspaces' too, then all else in its lock file. */
export async function readDependencies(project: ProjectFolder): Promise<Dependency[]> {
  const manifest = project.files.includes('package.json')
    ? parseJson(await project.read('package.json'), 'package.json')
    : {};
  const found = await findLock(project);
  const direct = (found?.workspaces ?? ['']).flatMap((workspace, at) =>
    Array.from(specsOf(at === 0 ? manifest : manifestIn(join(found?.folder ?? '', workspace))))
      .filter(([name]) => isPackageName(name))
      .map(([name, spec]) =>
        directDependency(
          project,
          name,
          spec,
          found && { version: found.lock.versionFor(workspace, name, spec), file: found.file },
        ),
      ),
  );
  const names = new Set(direct.map(({ name }) => name));
  const locked = (found?.lock.packages ?? []).filter(
    ({ name, version }) => isPackageName(name) && valid(version),
  );
  return [
    // An `@types` package is read as part of the package that it describes.
    ...direct.map((it) => ({ ...it, isDirect: !names.has(describedBy(it.name) ?? '') })),
    ...locked.map((it) => ({ ...it, file: found?.file ?? '', isDirect: false })),
  ];
}
