import type { Site } from '../../src/plugins/api.js';
import { groupBy } from '../shared/group-by.js';
import type { Distribution } from './distribution.js';
import type { ModuleFile } from './module-files.js';
import { listEntries } from './names/entries.js';
import { Resolver } from './names/resolver.js';
import { parentOf } from './names/targets.js';
import type { Module, PackageData } from './package-data.js';
import { readOutlines } from './read-outlines.js';
import { mergeStub } from './syntax/merge-stub.js';
import type { Outline } from './syntax/outline.js';

const WARNINGS_MAX = 10;

/** A package's own tests can be most of its source, and are no part of its API. */
const isTest = ({ name, isPackage }: ModuleFile): boolean =>
  /(?:^|\.)tests\.|(?:^|\.)conftest$/.test(isPackage ? `${name}.` : name);

/** One module from the files that have its name. A package hides a plain module, as it does on import. */
function moduleOf(files: readonly ModuleFile[], outlines: ReadonlyMap<ModuleFile, Outline>): Module {
  const [source, stub, compiled] = ['source', 'stub', 'compiled'].map((form) => {
    const ofForm = files.filter((file) => file.form === form);
    return ofForm.find(({ isPackage }) => isPackage) ?? ofForm[0];
  });
  const main = (source ?? stub ?? compiled) as ModuleFile;
  const [code, declared] = [source && outlines.get(source), stub && outlines.get(stub)];
  return {
    name: main.name,
    uri: main.uri,
    stubUri: stub?.uri,
    isPackage: main.isPackage,
    isTest: isTest(main) || undefined,
    outline: declared ? mergeStub(code, declared) : code,
  };
}

/** Reads a distribution's modules, and lists its public names. */
export async function readPackage(site: Site, { name, version, files }: Distribution): Promise<PackageData> {
  const readable = files.filter((file) => file.form !== 'compiled' && !isTest(file));
  const { outlines, warnings } = await readOutlines(site, readable);
  const modules = [...groupBy(files, (file) => file.name).values()].map((it) => moduleOf(it, outlines));
  addNamespacePackages(modules);
  modules.sort((a, b) => (a.name < b.name ? -1 : 1));

  const untold = warnings.sort().splice(WARNINGS_MAX).length;
  if (untold > 0) warnings.push(`${untold} more file(s) could not be read whole.`);
  const entries = await listEntries(modules, new Resolver(modules), site);
  return { base: site.root, project: name, version, modules, entries, warnings };
}

/** A folder without `__init__.py` is a package all the same (PEP 420). */
function addNamespacePackages(modules: Module[]): void {
  const names = new Set(modules.map(({ name }) => name));
  for (const { name, uri, isPackage, isTest } of modules) {
    const parent = parentOf(name);
    if (!parent || names.has(parent)) continue;
    names.add(parent);
    const folder = uri.replace(isPackage ? /[^/]+\/[^/]*$/ : /[^/]*$/, '');
    modules.push({ name: parent, uri: folder, isPackage: true, isTest });
  }
}
