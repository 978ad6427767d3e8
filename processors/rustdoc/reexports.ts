import { groupBy } from '../shared/group-by.js';
import type { Item } from './item.js';

/** What re-exports tell about the items that stand in modules. */
export interface Reexports {
  /** The items that have pages under several paths, the best-known path first. */
  twins: Item[][];
  /** The items that a prelude brings into scope. */
  inPrelude: Set<Item>;
}

export const crateOf = (path: string): string => path.split('::', 1)[0] ?? '';

const isPrelude = (module: string): boolean => /::prelude(::|$)/.test(module);
const obscurityOf = ({ module }: Item): number => module.split('::').length + (isPrelude(module) ? 100 : 0);

/** An index without origins shows a re-export only as the same name and summary, further up the same path. */
function findTwins(pages: readonly Item[]): Item[][] {
  const groups = groupBy(
    pages.filter(({ kind, origin, summary }) => kind !== 'mod' && (origin || summary)),
    ({ module, kind, name, origin, summary }) => `${crateOf(module)} ${kind} ${name} ${origin ?? summary}`,
  );
  return [...groups.values()]
    .filter((group) => group.length > 1)
    .map((group) => {
      const [best, ...others] = group.sort((a, b) => obscurityOf(a) - obscurityOf(b)) as [Item, ...Item[]];
      return [
        best,
        ...others.filter(({ origin, module }) => origin || module.startsWith(`${best.module}::`)),
      ];
    });
}

/** The best-known path of an item, by each of its other paths. */
export function bestPathsOf(twins: Reexports['twins']): Map<string, string> {
  const pathOf = ({ module, name }: Item): string => `${module}::${name}`;
  return new Map(
    twins.flatMap(([best, ...others]) => others.map((twin) => [pathOf(twin), pathOf(best as Item)])),
  );
}

/** The path that a search should show in place of this one, if any. `std` re-exports `core` and `alloc`. */
export function bestPathOf(
  path: string,
  bestPaths: ReadonlyMap<string, string>,
  crates: ReadonlySet<string>,
): string | undefined {
  const inStd = crates.has('std') ? path.replace(/^(?:core|alloc)::/, 'std::') : path;
  return bestPaths.get(inStd) ?? (inStd === path ? undefined : inStd);
}

export function findReexports(items: readonly Item[]): Reexports {
  const pages = items.filter(({ owner, kind }) => !owner && kind !== 'import');
  const keyOf = ({ name, origin }: Item): string => `${name} ${origin}`;
  const imported = new Set(
    items.filter((item) => item.kind === 'import' && isPrelude(item.module)).map(keyOf),
  );
  // Without origins only the name can be matched, and of its bearers an alias is seldom the one meant.
  const inPrelude = pages.filter(
    (item) => imported.has(keyOf(item)) && (item.origin || item.kind !== 'type'),
  );
  return { twins: findTwins(pages), inPrelude: new Set(inPrelude) };
}
