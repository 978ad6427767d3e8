import type { Site } from '../../../src/plugins/api.js';
import { exportsOf, mappedTargets } from './manifest.js';
import type { Language, Package } from './resolver.js';

/** Subpaths that a package lets through without offering them. */
const INTERNAL =
  /(?:^|\/)(?:_[^/]*|internals?|private|dist|src|lib|build|esm?|cjs|umd|bin|tests?|node_modules|ts\d[\d.]*)(?:\/|$)/;
const NOT_CODE = /\.(?:json|css|scss|md|html|svg|wasm|map|node)$/;
const DECLARATIONS = /\.d\.[cm]?ts$/;
const SCRIPT = /\.[cm]?js$/;

const folderUrl = ({ root }: Package, path: string): string => new URL(`./${path}`, root).href;

/** The subpaths that a key such as `./locales/*` stands for, in the one folder that its target names. */
async function expand(site: Site, owner: Package, key: string, language: Language): Promise<string[]> {
  const withoutEnding = (path: string): string => path.replace(DECLARATIONS, '').replace(SCRIPT, '');
  for (const target of mappedTargets(exportsOf(owner.manifest), key)) {
    const [, folder, start, end = ''] = /^(.*\/)([^/*]*)\*(.*)$/.exec(target) ?? [];
    if (folder === undefined || !folderUrl(owner, folder).startsWith(owner.root)) continue;
    const names = (await site.list?.(folderUrl(owner, folder))) ?? [];
    const stars = names.flatMap((name) => {
      const isFolder = end.startsWith('/');
      const fits = isFolder
        ? name.endsWith('/')
        : (language === 'typescript' ? DECLARATIONS : SCRIPT).test(name);
      const stem = isFolder ? name.slice(0, -1) : withoutEnding(name);
      const suffix = isFolder ? '' : withoutEnding(end);
      if (!fits || !stem.startsWith(start ?? '') || !stem.endsWith(suffix)) return [];
      // Where the pattern has no ending, the import must have it.
      return [stem.slice(start?.length, stem.length - suffix.length) + (end ? '' : '.js')];
    });
    if (stars.length > 0) return [...new Set(stars)].map((star) => key.replace('*', () => star));
  }
  return [];
}

export interface Subpaths {
  /** Those that `exports` names, other than `.`. */
  named: string[];
  /** Those that a pattern lets through or, with no `exports`, the declaration files at the package's top. */
  implied: string[];
}

/** What can be imported from a package besides its main module. */
export async function subpathsOf(site: Site, owner: Package, language: Language): Promise<Subpaths> {
  const table = exportsOf(owner.manifest);
  if (!table) {
    const names = (language === 'typescript' && (await site.list?.(owner.root))) || [];
    const implied = names.flatMap((name) =>
      DECLARATIONS.test(name) || name.endsWith('/')
        ? [`./${name.replace(DECLARATIONS, '').replace(/\/$/, '')}`]
        : [],
    );
    return {
      named: [],
      implied: [...new Set(implied)].filter((it) => it !== './index' && !INTERNAL.test(it)),
    };
  }
  const keys = Object.keys(table).filter(
    (key) => key !== '.' && table[key] && !NOT_CODE.test(key) && !key.endsWith('/'),
  );
  const patterns = keys.filter((key) => key.includes('*') && !INTERNAL.test(key));
  const implied = (await Promise.all(patterns.map((key) => expand(site, owner, key, language)))).flat();
  return {
    named: keys.filter((key) => !key.includes('*')),
    implied: implied.filter((it) => !INTERNAL.test(it) && mappedTargets(table, it).length > 0),
  };
}
