/** A file that Python would import. */
export interface ModuleFile {
  /** The module's full name. */
  name: string;
  /** Relative to the site's root. */
  uri: string;
  form: 'source' | 'stub' | 'compiled';
  isPackage: boolean;
}

const IDENTIFIER = /^\p{ID_Continue}+$/u;
const FILE_NAME = /^(\p{ID_Continue}+)\.(?:(py)|(pyi)|(?:[\w-]+\.)?(?:so|pyd)|pyc|pyx)$/u;

/** A stub-only distribution holds `name-stubs` (PEP 561). */
const packagesOf = (folders: string): string[] =>
  folders
    .replace(/^([^/]+)-stubs\//, '$1/')
    .split('/')
    .slice(0, -1);

/** Whether a path that ends in a slash could be that of a package. */
export const isPackageFolder = (path: string): boolean =>
  packagesOf(path).every((name) => IDENTIFIER.test(name) && name !== '__pycache__');

/** `path` is relative to `root`, which is where imports start. */
export function moduleFileOf(root: string, path: string): ModuleFile | undefined {
  const folders = path.slice(0, path.lastIndexOf('/') + 1);
  const [, stem, source, stub] = FILE_NAME.exec(path.slice(folders.length)) ?? [];
  if (!stem || !isPackageFolder(folders) || stem.startsWith('__editable__')) return undefined;
  const isPackage = stem === '__init__';
  const name = [...packagesOf(folders), ...(isPackage ? [] : [stem])].join('.');
  const form = source ? 'source' : stub ? 'stub' : 'compiled';
  return name ? { name, uri: root + encodeURI(path), form, isPackage } : undefined;
}
