import type { Site } from '../../src/plugins/api.js';
import { isPackageFolder, type ModuleFile, moduleFileOf } from './module-files.js';

/** How a distribution's files are laid out, and where its metadata is, relative to the site's root. */
export interface Layout {
  /** A `package` is one package's source folder, as an editable install has it. It has no real metadata. */
  kind: 'installed' | 'wheel' | 'sdist' | 'package';
  metadata: string;
}

export interface Distribution {
  name: string;
  version: string | undefined;
  files: ModuleFile[];
}

const FOLDER_DEPTH_MAX = 24;
/** Where an sdist may keep its packages. Its build script says which, but is never run. */
const SOURCE_FOLDERS = ['src/', 'lib/', 'Lib/', 'python/', 'py_src/', ''];
const NOT_INSTALLED =
  /^(?:tests?|testing|docs?|examples?|samples?|demos?|bench\w*|scripts?|tools?|build|ci|setup|conftest|noxfile|tasks|versioneer)$/;

const topLevelOf = (path: string): string => /^[^./-]*/.exec(path)?.[0] ?? '';
/** `PyYAML`, `python-dateutil` and `flask_login` as `yaml`, `dateutil` and `flasklogin`. */
const stemOf = (name: string): string =>
  name.toLowerCase().replace(/^(?:python|py)|[-_.]|(?:python|py|\d)$/g, '');

async function linesOf(site: Site, path: string): Promise<string[]> {
  return ((await site.find(path))?.text() ?? '').split(/[\r\n]+/).filter(Boolean);
}

/** The modules in some of the files and folders of `root`, which is where imports start. */
async function modulesUnder(
  site: Site,
  root: string,
  paths: readonly string[],
  depth = 0,
): Promise<ModuleFile[]> {
  const files: ModuleFile[] = [];
  for (const path of paths) {
    if (!path.endsWith('/')) files.push(...[moduleFileOf(root, path) ?? []].flat());
    else if (depth < FOLDER_DEPTH_MAX && isPackageFolder(path)) {
      const names = (await site.list?.(root + encodeURI(path))) ?? [];
      const inner = await modulesUnder(
        site,
        root,
        names.map((name) => path + name),
        depth + 1,
      );
      for (const file of inner) files.push(file);
    }
  }
  return files;
}

async function wheelModules(site: Site): Promise<ModuleFile[]> {
  const data = (await site.list?.(''))?.find((name) => name.endsWith('.data/'));
  const roots = ['', ...(data ? ['purelib/', 'platlib/'].map((name) => encodeURI(data) + name) : [])];
  const found = roots.map(async (root) => modulesUnder(site, root, (await site.list?.(root)) ?? []));
  return (await Promise.all(found)).flat();
}

/** `RECORD` lists the files. Some systems' packages have only the top-level names, or not even those. */
async function installedModules(site: Site, name: string): Promise<ModuleFile[]> {
  const record = await linesOf(site, 'RECORD');
  const paths = record.map((line) => /^"([^"]*)"|^[^,]*/.exec(line) as RegExpExecArray);
  const recorded = paths.flatMap(
    ([plain, quoted]) => moduleFileOf('../', (quoted ?? plain).replaceAll('\\', '/')) ?? [],
  );
  if (recorded.length > 0) return recorded;
  const declared = (await linesOf(site, 'top_level.txt')).map((line) => line.trim());
  const isOwn = (path: string): boolean =>
    declared.length > 0 ? declared.includes(topLevelOf(path)) : stemOf(topLevelOf(path)) === stemOf(name);
  return modulesUnder(site, '../', ((await site.list?.('../')) ?? []).filter(isOwn));
}

async function sdistModules(site: Site, name: string): Promise<ModuleFile[]> {
  const listings = await Promise.all(
    SOURCE_FOLDERS.map(async (root) => ({ root, paths: (await site.list?.(root)) ?? [] })),
  );
  const [eggInfo] = listings.flatMap(({ root, paths }) =>
    paths.filter((path) => path.endsWith('.egg-info/')).map((path) => root + encodeURI(path)),
  );
  const declared = eggInfo ? await linesOf(site, `${eggInfo}top_level.txt`) : [];
  const tests = [
    (path: string) => declared.includes(topLevelOf(path)),
    (path: string) => stemOf(topLevelOf(path)) === stemOf(name),
    (path: string, root: string) => !NOT_INSTALLED.test(topLevelOf(path)) && (!!root || path.endsWith('/')),
  ];
  for (const isOwn of tests) {
    for (const { root, paths } of listings) {
      const files = await modulesUnder(
        site,
        root,
        paths.filter((path) => isOwn(path, root)),
      );
      if (files.length > 0) return files;
    }
  }
  return [];
}

async function packageInFolder(site: Site): Promise<Distribution | undefined> {
  const name = decodeURIComponent(site.root.split('/').at(-2) ?? '');
  const files = await modulesUnder(site, '../', [`${name}/`]);
  return files.length > 0 ? { name, version: undefined, files } : undefined;
}

/** A distribution's name, version and module files. `undefined` if it has no Python source or stub. */
export async function findDistribution(
  site: Site,
  { kind, metadata }: Layout,
): Promise<Distribution | undefined> {
  if (kind === 'package') return packageInFolder(site);
  const headers = (await site.find(metadata))?.text().split(/\r?\n\r?\n/, 1)[0] ?? '';
  const name = /^Name:[ \t]*(\S+)/im.exec(headers)?.[1];
  if (!name) return undefined;
  const files = await { installed: installedModules, wheel: wheelModules, sdist: sdistModules }[kind](
    site,
    name,
  );
  if (files.every(({ form }) => form === 'compiled')) return undefined;
  return { name, version: /^Version:[ \t]*(\S+)/im.exec(headers)?.[1], files };
}
