import { DocvoreError, type Site } from '../../src/plugins/api.js';
import { subpathsOf } from './modules/entry-points.js';
import { describedBy, readManifest, textOf, typesPackageOf } from './modules/manifest.js';
import { ModuleLoader } from './modules/module-loader.js';
import { type Language, type Located, nameOfPackage, type Package, Resolver } from './modules/resolver.js';
import type { ApiModule, PackageApi } from './package-api.js';
import { readReadme } from './readme.js';
import type { Binding } from './symbols/binding.js';
import { Linker } from './symbols/linker.js';
import { SymbolTable } from './symbols/symbol-table.js';

interface EntryPoint {
  subpath: string;
  located: Located;
  isImplied: boolean;
}

interface Code {
  owner: Package;
  language: Language;
  entryPoints: EntryPoint[];
}

const READS_AT_ONCE = 32;
const NAMES_IN_WARNING = 5;

async function codeOf(
  site: Site,
  resolver: Resolver,
  owner: Package,
  language: Language,
): Promise<Code | undefined> {
  const { named, implied } = await subpathsOf(site, owner, language);
  const subpaths = ['.', ...named, ...implied];
  const entryPoints: EntryPoint[] = [];
  for (let start = 0; start < subpaths.length; start += READS_AT_ONCE) {
    const batch = subpaths.slice(start, start + READS_AT_ONCE).map(async (subpath, at) => {
      const located = await resolver.entry(owner, subpath, language);
      return located ? [{ subpath, located, isImplied: start + at > named.length }] : [];
    });
    entryPoints.push(...(await Promise.all(batch)).flat());
  }
  if (entryPoints.length === 0) return undefined;
  // A stray declaration file does not describe a package whose main module has none.
  const isPartial = entryPoints[0]?.subpath !== '.' && (await resolver.entry(owner, '.', 'javascript'));
  return isPartial ? undefined : { owner, language, entryPoints };
}

/** The package's own declarations, else those of its `@types` package, else its JavaScript. */
async function findCode(site: Site, resolver: Resolver, own: Package): Promise<Code | undefined> {
  const declared = await codeOf(site, resolver, own, 'typescript');
  if (declared) return declared;
  const types = await resolver.dependency(typesPackageOf(nameOfPackage(own)), own);
  return (
    (types && (await codeOf(site, resolver, types, 'typescript'))) ||
    codeOf(site, resolver, own, 'javascript')
  );
}

/** Each module that a program can import, by its specifier. */
async function openModules(
  name: string,
  code: Code,
  loader: ModuleLoader,
  linker: Linker,
): Promise<Map<string, Binding>> {
  const modules = new Map<string, Binding>();
  let partsOfMain = new Set<string>();
  for (const { subpath, located, isImplied } of code.entryPoints) {
    // With no `exports` to say so, a file that the main module is built from is not a module of its own.
    if (isImplied && !code.owner.manifest.exports && partsOfMain.has(located.file.url)) continue;
    const module = await linker.open(located);
    if (subpath === '.') partsOfMain = new Set(loader.files.keys());
    const isRepeat = [...modules.values()].includes(module);
    if (module.file?.outline.format !== 'script' && !(isImplied && isRepeat))
      modules.set(name + subpath.slice(1), module);
  }
  for (const [specifier, module] of linker.declaredModules)
    if (module.file?.owner === code.owner && !specifier.includes('*')) modules.set(specifier, module);
  return modules;
}

function missingModules({ missing }: Linker, { failures }: Resolver): string[] {
  const names =
    [...missing].slice(0, NAMES_IN_WARNING).join(', ') +
    (missing.size > NAMES_IN_WARNING ? ' and others' : '');
  return [
    ...(missing.size > 0
      ? [`What is re-exported from ${names} is not described, since it was not found.`]
      : []),
    ...Array.from(failures, ([name, cause]) => `The package ${name} was not read: ${cause}`),
  ];
}

/** Reads the API of the package at the site's root. None of its code is run. */
export async function readPackage(site: Site): Promise<PackageApi> {
  const file = await site.read('package.json');
  const own: Package = {
    root: site.root,
    realRoot: new URL('.', file.url).href,
    manifest: readManifest(file),
  };
  const name = describedBy(nameOfPackage(own));
  const resolver = new Resolver(site);
  const [code, readme] = await Promise.all([findCode(site, resolver, own), readReadme(site, own.root)]);
  if (!code && !readme) {
    throw new DocvoreError(
      'inventory_invalid',
      `${name} has no declarations, no JavaScript entry point and no README.`,
      {
        suggestion: 'If the package is yours, build it first, or set "types" in its package.json.',
      },
    );
  }
  const loader = new ModuleLoader(site, resolver);
  const linker = new Linker(loader);
  const table = new SymbolTable(linker, site);
  const modules: ApiModule[] = [];
  for (const [specifier, module] of code ? await openModules(name, code, loader, linker) : []) {
    const assigned = await linker.follow(module.assigned);
    modules[specifier === name ? 'unshift' : 'push']({
      specifier,
      symbol: table.add(module),
      assigned: assigned && table.add(assigned),
      globalName: module.file?.outline.globalName,
      isCommonJs: module.file?.outline.format === 'commonjs',
      isMain: specifier === name,
    });
  }
  const globals = code && linker.globalsOf(code.owner);
  if (globals) modules.push({ specifier: '', symbol: table.add(globals), isCommonJs: false, isMain: false });
  await table.fill();
  const types = code && code.owner !== own ? code.owner : undefined;
  return {
    base: own.root,
    name,
    version: textOf(own.manifest.version),
    language: code?.language ?? 'javascript',
    typesFrom: types && `${nameOfPackage(types)}@${types.manifest.version}`,
    modules,
    symbols: table.symbols,
    files: [...table.files.keys()],
    readme,
    warnings: [
      ...(code
        ? []
        : [`${name} has no declarations and no JavaScript entry point, so only its README was read.`]),
      ...loader.warnings,
      ...missingModules(linker, resolver),
    ],
  };
}
