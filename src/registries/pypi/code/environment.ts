import { readdir } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { statOf } from '../../../sources/folder.js';
import type { Dependency, RegistryContext } from '../../lookup.js';
import { normaliseName } from '../names.js';

/** A distribution in a virtual environment. */
export interface Installed {
  name: string;
  version: string;
  /** The path of its `.dist-info` or `.egg-info` folder. */
  metadata: string;
}

const USUAL_NAMES = ['.venv', 'venv', 'env', '.env'];
const METADATA_FOLDER = /^(.+?)-(\d[^-]*)(?:-py[\d.]+.*)?\.(?:dist|egg)-info$/;

const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

async function sitePackagesOf(environment: string): Promise<string[]> {
  const libraries = (await namesIn(environment)).filter((name) => /^lib(?:64)?$/i.test(name)).sort();
  const folders: string[] = [];
  for (const library of libraries.map((name) => join(environment, name))) {
    const versions = (await namesIn(library)).filter((name) => /^(?:python|pypy)\d/.test(name));
    versions.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
    folders.push(...['', ...versions].map((version) => join(library, version, 'site-packages')));
  }
  return folders.filter((folder) => statOf(folder)?.isDirectory());
}

/**
 * The `site-packages` folders of the project's environment. That is one in the project's folder, else the one
 * that is active, as with Poetry and Conda, which keep theirs elsewhere.
 */
export async function findSitePackages({ settings, environment }: RegistryContext): Promise<string[]> {
  const { project } = settings;
  if (!project) return [];
  const marked = (await namesIn(project)).sort().filter((name) => statOf(join(project, name, 'pyvenv.cfg')));
  const conda = environment.CONDA_DEFAULT_ENV === 'base' ? undefined : environment.CONDA_PREFIX;
  const candidates = [
    environment.UV_PROJECT_ENVIRONMENT,
    ...USUAL_NAMES,
    ...marked,
    environment.VIRTUAL_ENV,
    conda,
  ];
  for (const candidate of candidates) {
    const folders = candidate ? await sitePackagesOf(resolve(project, candidate)) : [];
    if (folders.length > 0) return folders;
  }
  return [];
}

/** Goes by the names of the metadata folders, as pip does. */
export async function listInstalled(context: RegistryContext): Promise<Installed[]> {
  const installed: Installed[] = [];
  for (const folder of await findSitePackages(context)) {
    for (const entry of (await namesIn(folder)).sort()) {
      const [, name, version] = METADATA_FOLDER.exec(entry) ?? [];
      if (name && version)
        installed.push({ name: normaliseName(name), version, metadata: join(folder, entry) });
    }
  }
  return installed;
}

/** What is installed gives its version to a package that no lock file pins. */
export async function installedPins(context: RegistryContext): Promise<Dependency[]> {
  return (await listInstalled(context)).map(({ name, version, metadata }) => ({
    name,
    version,
    file: relative(context.settings.project ?? '', metadata).replaceAll('\\', '/'),
    isDirect: false,
  }));
}
