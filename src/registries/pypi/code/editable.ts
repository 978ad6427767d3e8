import { readdir, readFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { statOf } from '../../../sources/folder.js';
import type { RegistryContext } from '../../lookup.js';
import { findSitePackages, type Installed, listInstalled } from './environment.js';

const textOf = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '');
const isPackage = (folder: string): boolean => !!statOf(join(folder, '__init__.py'));

/** A `.pth` file has a folder to import from on each line, unless the line is a comment or code. */
async function foldersOnPath(file: string): Promise<string[]> {
  const lines = (await textOf(file)).split(/\r?\n/).filter((line) => !/^(?:\s*$|#|import\s)/.test(line));
  const listed = lines.map(async (line) => {
    const root = resolve(dirname(file), line.trim());
    return (await readdir(root).catch(() => [])).sort().map((name) => join(root, name));
  });
  return (await Promise.all(listed)).flat();
}

/** Setuptools may write a module instead, with a table of each package's folder. */
async function foldersInFinder(file: string): Promise<string[]> {
  const table = /^MAPPING\b.*?= *\{(.*)\}/m.exec(await textOf(file))?.[1] ?? '';
  return [...table.matchAll(/: *(['"])(.+?)\1/g)].map((match) =>
    (match[2] as string).replaceAll('\\\\', '\\'),
  );
}

/**
 * The folder of the package that an editable install (PEP 660) points to. Of several, it is the one named like
 * the distribution. `undefined` for any other install.
 */
export async function findEditablePackage({ name, metadata }: Installed): Promise<string | undefined> {
  const origin = join(metadata, 'direct_url.json');
  if (!statOf(origin) || !/"editable"\s*:\s*true/.test(await textOf(origin))) return undefined;
  const files = (await textOf(join(metadata, 'RECORD'))).match(/^[^,/]+(?:\.pth|_finder\.py)(?=,)/gm) ?? [];
  const listed = files.map((file) =>
    (file.endsWith('.pth') ? foldersOnPath : foldersInFinder)(join(dirname(metadata), file)),
  );
  const packages = (await Promise.all(listed)).flat().filter(isPackage);
  return (
    packages.find((folder) => basename(folder).toLowerCase() === name.replaceAll('-', '_')) ??
    packages.find((folder) => !/^(?:tests?|docs?|examples?|scripts?)$/.test(basename(folder)))
  );
}

/** The folders that hold the code of a project's environment. */
export async function codeFolders(context: RegistryContext): Promise<string[]> {
  const editable = await Promise.all((await listInstalled(context)).map(findEditablePackage));
  return [...(await findSitePackages(context)), ...editable.filter((folder) => folder !== undefined)];
}
