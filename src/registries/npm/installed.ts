import { readdirSync, readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import satisfies from 'semver/functions/satisfies.js';
import { decodeText } from '../../sources/charset.js';
import { createFolderSource, pathOf, statOf } from '../../sources/folder.js';
import type { ReadResult } from '../../sources/read-result.js';
import type { ReadRequest, SourceTools } from '../../sources/source.js';
import { fieldsOf, textsOf } from './manifest.js';

export interface Installed {
  /** With its links followed. */
  folder: string;
  version: string | undefined;
}

/** pnpm's and Bun's stores, and Yarn's in its pnpm mode. Each has a folder for every package and version. */
const STORES = ['.pnpm', '.bun', '.store'];

const entriesIn = (folder: string) =>
  statOf(folder)?.isDirectory() ? readdirSync(folder, { withFileTypes: true }) : [];

/** A folder and those above it, nearest first. */
export function foldersUpFrom(start: string): string[] {
  const folders = [resolve(start)];
  for (let at = resolve(start); dirname(at) !== at; at = dirname(at)) folders.push(dirname(at));
  return folders;
}

/** A folder's `package.json`. It is empty if there is none, or none that parses. */
export function manifestIn(folder: string): Record<string, unknown> {
  try {
    return fieldsOf(JSON.parse(decodeText(readFileSync(join(folder, 'package.json')))));
  } catch {
    return {};
  }
}

/** Where the project's imports are looked up. A workspace's are also in those of the folders above it. */
const moduleFolders = (project: string): string[] =>
  foldersUpFrom(project)
    .map((folder) => join(folder, 'node_modules'))
    .filter((folder) => statOf(folder)?.isDirectory());

/** The folders that hold a project's packages: `node_modules`, and the workspaces that are linked into it. */
export function packageFolders(project: string): string[] {
  const linkedFrom = (folder: string): string[] =>
    entriesIn(folder).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) return [resolve(folder, readlinkSync(path))];
      return entry.name.startsWith('@') && !folder.split(sep).at(-1)?.startsWith('@') ? linkedFrom(path) : [];
    });
  const folders = moduleFolders(project);
  const workspaces = folders
    .flatMap(linkedFrom)
    .filter(
      (target) => !folders.some((it) => target.startsWith(it + sep)) && statOf(join(target, 'package.json')),
    );
  return [...folders, ...workspaces];
}

function* placesOf(project: string, name: string): Generator<string> {
  const folders = moduleFolders(project);
  for (const folder of folders) yield join(folder, name);
  const flatName = name.replace('/', '+');
  for (const folder of folders) {
    for (const store of STORES.map((it) => join(folder, it))) {
      for (const { name: entry } of entriesIn(store)) {
        if (entry.startsWith(`${flatName}@`)) yield join(store, entry, 'node_modules', name);
        else if (entry.startsWith(`${name.replace('/', '-')}-npm-`)) yield join(store, entry, 'package');
      }
    }
    // npm and Yarn keep a second version inside the package that needs it.
    for (const { name: owner } of entriesIn(folder)) {
      const owners = owner.startsWith('@')
        ? entriesIn(join(folder, owner)).map((it) => join(owner, it.name))
        : [owner];
      for (const it of owners) yield join(folder, it, 'node_modules', name);
    }
  }
}

/** The project's copy of a package, of a version or series if one is given. What the project imports comes first. */
export function findInstalled(project: string, name: string, wanted?: string): Installed | undefined {
  for (const folder of placesOf(project, name)) {
    if (!statOf(join(folder, 'package.json'))) continue;
    const version = textsOf(manifestIn(folder)).get('version');
    if (wanted === undefined || (version && satisfies(version, wanted, { includePrerelease: true })))
      return { folder: realpathSync(folder), version };
  }
  return undefined;
}

/**
 * Reads an installed package's `package.json` as if its link were a redirect. With pnpm, only the folder that
 * the link leads to has the package's own dependencies beside it.
 */
export async function readInstalledManifest(
  url: string,
  request: ReadRequest,
  tools: SourceTools,
): Promise<ReadResult> {
  const result = await createFolderSource(tools).read(url, request);
  if (!result.resource) return result;
  const real = pathToFileURL(join(realpathSync(dirname(pathOf(url))), 'package.json')).href;
  return { ...result, url: real, resource: { ...result.resource, url: real } };
}
