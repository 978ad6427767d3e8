import { isBuiltin } from 'node:module';
import { DocvoreError, type Resource, type Site } from '../../../src/plugins/api.js';
import {
  exportsOf,
  type Manifest,
  mainPaths,
  mappedTargets,
  readManifest,
  splitSpecifier,
  textOf,
  typesPackageOf,
  versionedPaths,
} from './manifest.js';

export interface Package {
  /** Its folder's URL. */
  root: string;
  /** Where that folder really is, if it is a link. Its dependencies are installed around there. */
  realRoot?: string;
  manifest: Manifest;
}

/** A module's file, and the package that it is in. */
export interface Located {
  file: Resource;
  owner: Package;
}

export type Language = 'typescript' | 'javascript';

const PACKAGE_NAME = /^(?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/;

export const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

/** The names that a file may have, the likeliest first. */
function spellingsOf(path: string, language: Language): string[] {
  const [, stem = path, flavour = ''] = /^(.*?)(?:\.d)?\.([cm]?)[jt]sx?$/.exec(path) ?? [];
  if (language === 'javascript') {
    if (/\.[cm]?jsx?$/.test(path)) return [path];
    return stem === path ? ['.js', '.cjs', '.mjs'].map((it) => path + it) : [];
  }
  return [`${stem}.d.${flavour}ts`, `${stem}.${flavour}ts`, ...(flavour ? [] : [`${stem}.tsx`])];
}

/** Finds the file that an import names, as TypeScript and Node do. No path leads out of its package. */
export class Resolver {
  private readonly packages = new Map<string, Promise<Package | undefined>>();
  /** Why a dependency could not be read, by its name. */
  readonly failures = new Map<string, string>();

  constructor(private readonly site: Site) {}

  async resolve(
    specifier: string,
    from: string,
    owner: Package,
    language: Language,
  ): Promise<Located | undefined> {
    if (isRelative(specifier)) return this.fileOrFolder(owner, specifier, from, language);
    if (specifier.startsWith('#')) {
      const targets = mappedTargets(owner.manifest.imports, specifier).filter((it) => !it.startsWith('#'));
      return firstOf(targets, (it) => this.resolve(it, owner.root, owner, language));
    }
    const { name, subpath } = splitSpecifier(specifier);
    if (name === owner.manifest.name) return this.entry(owner, subpath, language);
    if (isBuiltin(specifier)) {
      // Each of Node's own modules has a file there, so the rest of that large package need not be read.
      const types = language === 'typescript' ? await this.dependency('@types/node', owner) : undefined;
      return types && this.fileOrFolder(types, specifier.replace(/^node:/, ''), types.root, language);
    }
    const names = language === 'typescript' ? [name, typesPackageOf(name)] : [name];
    return firstOf(names, async (it) => {
      const dependency = await this.dependency(it, owner);
      return dependency && this.entry(dependency, subpath, language);
    });
  }

  /** The file behind a package's subpath, such as `.` or `./operators`. */
  entry(owner: Package, subpath: string, language: Language): Promise<Located | undefined> {
    const { manifest, root } = owner;
    const exported = mappedTargets(exportsOf(manifest), subpath);
    const listed = subpath === '.' ? mainPaths(manifest) : [subpath];
    const paths = language === 'typescript' ? listed.flatMap((it) => versionedPaths(manifest, it)) : listed;
    return firstOf([...exported, ...paths], (path) => this.fileOrFolder(owner, path, root, language));
  }

  /** The package that `owner` gets when it imports `name`: the nearest in a `node_modules` at or above it. */
  dependency(name: string, owner: Package): Promise<Package | undefined> {
    const key = `${owner.root} ${name}`;
    if (!this.packages.has(key)) this.packages.set(key, this.findDependency(name, owner));
    return this.packages.get(key) as Promise<Package | undefined>;
  }

  private async findDependency(name: string, owner: Package): Promise<Package | undefined> {
    const root = owner.realRoot ?? owner.root;
    if (!PACKAGE_NAME.test(name)) return undefined;
    const folders = [root];
    // Only a folder on disk has others around it.
    for (let folder = root; root.startsWith('file:') && !root.includes('!/') && folder !== 'file:///'; ) {
      folder = new URL('..', folder).href;
      if (!/\/(?:node_modules|@[^/]+)\/$/.test(folder)) folders.push(folder);
    }
    for (const folder of folders) {
      try {
        // Most folders further up have no `node_modules`, and one look at that does for every name.
        const isNear = folder === root || root.startsWith(`${folder}node_modules/`);
        if (!isNear && !(await this.site.list?.(`${folder}node_modules/`))) continue;
        const file = await this.site.find(`${folder}node_modules/${name}/package.json`);
        if (file) return { root: new URL('.', file.url).href, manifest: readManifest(file) };
      } catch (error) {
        if (!(error instanceof DocvoreError)) throw error;
        if (error.type !== 'location_forbidden') this.failures.set(name, error.message);
        else if (folder !== root) continue;
        return undefined;
      }
    }
    return undefined;
  }

  private async fileOrFolder(
    owner: Package,
    path: string,
    base: string,
    language: Language,
  ): Promise<Located | undefined> {
    const url = new URL(`./${path.replace(/[%#?\\]/g, encodeURIComponent)}`, base).href;
    const folder = url.endsWith('/') ? url : `${url}/`;
    if (!folder.startsWith(owner.root)) return undefined;
    const find = (it: string): Promise<Resource | undefined> =>
      firstOf(spellingsOf(it, language), (spelling) => this.site.find(spelling));
    let file = url === folder ? undefined : await find(url);
    if (!file && !/\.[cm]?[jt]s$/.test(url))
      file = (await find(`${folder}index`)) ?? (await this.mainOf(folder, owner, find));
    return file && { file, owner };
  }

  /** A folder may have a `package.json` of its own that only says where its entry point is. */
  private async mainOf(
    folder: string,
    owner: Package,
    find: (url: string) => Promise<Resource | undefined>,
  ): Promise<Resource | undefined> {
    const file = await this.site.find(`${folder}package.json`);
    const urls = (file ? mainPaths(readManifest(file)) : []).map((it) => new URL(`./${it}`, folder).href);
    return firstOf(
      urls.filter((url) => url.startsWith(owner.root)),
      find,
    );
  }
}

export const nameOfPackage = ({ manifest }: Package): string => textOf(manifest.name) ?? 'package';

async function firstOf<Item, Found>(
  items: readonly Item[],
  find: (item: Item) => Promise<Found | undefined>,
): Promise<Found | undefined> {
  for (const item of items) {
    const found = await find(item);
    if (found) return found;
  }
  return undefined;
}
