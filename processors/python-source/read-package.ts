import { DocvoreError, limitExceeded, type Site } from '../../src/plugins/api.js';
import { groupBy } from '../shared/group-by.js';
import type { Distribution } from './distribution.js';
import type { ModuleFile } from './module-files.js';
import { listEntries } from './names/entries.js';
import { Resolver } from './names/resolver.js';
import { parentOf } from './names/targets.js';
import type { Module, PackageData } from './package-data.js';
import { decodeSource } from './syntax/decode.js';
import { mergeStub } from './syntax/merge-stub.js';
import type { Outline } from './syntax/outline.js';
import type { ParseModule } from './syntax/parser.js';

const READS_AT_ONCE = 16;
const WARNINGS_MAX = 10;
/** Larger modules are generated tables. The parser's memory grows with its largest file, and never shrinks. */
const MODULE_BYTES_MAX = 8 * 1024 * 1024;

/** A package's own tests can be most of its source, and are no part of its API. */
const isTest = ({ name, isPackage }: ModuleFile): boolean =>
  /(?:^|\.)tests\.|(?:^|\.)conftest$/.test(isPackage ? `${name}.` : name);

/** Reads and parses a distribution's modules. A file that cannot be read or parsed is a warning. */
export async function readPackage(
  site: Site,
  distribution: Distribution,
  parse: ParseModule,
): Promise<PackageData> {
  const warnings: string[] = [];
  let bytesRead = 0;

  async function outlineOf(file: ModuleFile | undefined): Promise<Outline | undefined> {
    if (!file) return undefined;
    const warn = (text: string): undefined =>
      void warnings.push(`${file.uri.replace(/^\.\.\//, '')} ${text}`);
    let resource: Awaited<ReturnType<Site['find']>>;
    try {
      resource = await site.find(file.uri);
    } catch (error) {
      if (!(error instanceof DocvoreError)) throw error;
      return warn(`was skipped: ${error.message}`);
    }
    if (!resource) return warn('is missing, or is not Python.');
    bytesRead += resource.bytes.length;
    if (bytesRead > site.limits.inflatedBytesMax)
      throw limitExceeded(site.root, 'inflatedBytesMax', site.limits);
    if (resource.bytes.length > MODULE_BYTES_MAX) return warn('was skipped: it is larger than 8 MB.');
    await site.pause();
    const { text, unknownEncoding } = decodeSource(resource);
    if (unknownEncoding) warn(`is in the unknown encoding ${unknownEncoding}, so its text may be garbled.`);
    try {
      const outline = parse(text);
      if (outline.errorLine)
        warn(`does not parse at line ${outline.errorLine}, so names of it may be missing.`);
      return outline;
    } catch (error) {
      return warn(`was skipped: it does not parse (${(error as Error).message}).`);
    }
  }

  async function readModule(files: ModuleFile[]): Promise<Module> {
    const [source, stub, compiled] = ['source', 'stub', 'compiled'].map((form) => {
      const ofForm = files.filter((file) => file.form === form);
      return ofForm.find(({ isPackage }) => isPackage) ?? ofForm[0];
    });
    const main = (source ?? stub ?? compiled) as ModuleFile;
    const [code, declared] = isTest(main) ? [] : [await outlineOf(source), await outlineOf(stub)];
    return {
      name: main.name,
      uri: main.uri,
      stubUri: stub?.uri,
      isPackage: main.isPackage,
      isTest: isTest(main) || undefined,
      outline: declared ? mergeStub(code, declared) : code,
    };
  }

  const groups = [...groupBy(distribution.files, ({ name }) => name).values()];
  const modules: Module[] = [];
  for (let at = 0; at < groups.length; at += READS_AT_ONCE) {
    modules.push(...(await Promise.all(groups.slice(at, at + READS_AT_ONCE).map(readModule))));
  }
  addNamespacePackages(modules);
  modules.sort((a, b) => (a.name < b.name ? -1 : 1));

  const untold = warnings.sort().splice(WARNINGS_MAX).length;
  if (untold > 0) warnings.push(`${untold} more file(s) could not be read whole.`);
  const entries = await listEntries(modules, new Resolver(modules), site);
  return {
    base: site.root,
    project: distribution.name,
    version: distribution.version,
    modules,
    entries,
    warnings,
  };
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
