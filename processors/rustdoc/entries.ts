import { type Entry, limitExceeded, type Site } from '../../src/plugin.js';
import { ITEM_ROLES, type Item, MEMBER_ROLES } from './item.js';
import { priorityOf } from './priority.js';
import { crateOf, findReexports } from './reexports.js';

const ITEMS_PER_PAUSE = 1024;
const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;
const PATH = /^[\p{ID_Continue}:]+$/u;
const DEPRECATED = Object.freeze({ deprecated: 'true' });
const UNSTABLE = Object.freeze({ unstable: 'true' });

/** The page of an item that stands in a module, from the root of the documentation. */
function pageOf(module: string, kind: string, name: string): string {
  const folder = module.replaceAll('::', '/');
  if (kind === 'mod') return `${folder}/${name}/index.html`;
  return kind === 'import' ? `${folder}/index.html#reexport.${name}` : `${folder}/${kind}.${name}.html`;
}

function uriOf({ kind, name, module, owner }: Item): string {
  if (!owner) return pageOf(module, kind, name);
  if (owner.kind !== 'variant') return `${pageOf(module, owner.kind, owner.name)}#${kind}.${name}`;
  const cut = module.lastIndexOf('::');
  return `${pageOf(module.slice(0, cut), 'enum', module.slice(cut + 2))}#variant.${owner.name}.field.${name}`;
}

/** A tuple's fields and `use ... as _` have no name to ask for. */
function roleOf({ kind, name, module, owner }: Item): string | undefined {
  if (!IDENTIFIER.test(name) || name === '_' || !PATH.test(module + (owner?.name ?? ''))) return undefined;
  // Some versions index the impls for `&T`, but none shows them on its page.
  if (owner?.kind === 'primitive' && owner.name === 'reference') return undefined;
  return (owner ? MEMBER_ROLES : ITEM_ROLES).get(kind);
}

/** The index lists a type's members under just one of its paths, and which one changes between versions. */
function membersOfTwins(items: readonly Item[], twins: readonly Item[][]): Item[] {
  const pageOfItem = ({ module, kind, name }: Item): string => pageOf(module, kind, name);
  const members = new Map(twins.flat().map((twin) => [pageOfItem(twin), [] as Item[]]));
  const twinNames = new Set(twins.map(([twin]) => twin?.name));
  for (const item of items) {
    if (item.owner && twinNames.has(item.owner.name))
      members.get(pageOfItem({ ...item, ...item.owner }))?.push(item);
  }
  return twins.flatMap((group) => {
    const lists = group.map((twin) => members.get(pageOfItem(twin)) ?? []);
    const listed = lists.find((list) => list.length > 0) ?? [];
    return group.flatMap(({ module }, at) =>
      lists[at]?.length === 0 ? listed.map((member) => ({ ...member, module })) : [],
    );
  });
}

/** Whether another of the crates has the same item. `core` and `alloc` are best known through `std`. */
function isInAnotherCrate({ module, origin }: Item, crates: ReadonlySet<string>): boolean {
  const crate = crateOf(module);
  if (crates.size === 1 || crate === 'std') return false;
  if (crates.has('std') && (crate === 'core' || crate === 'alloc')) return true;
  return origin !== undefined && crateOf(origin) !== crate && crates.has(crateOf(origin));
}

/**
 * One entry for each crate and each place that the items stand at. Members that share a name share an entry.
 * `folder` is the inventory's base, from the root of the documentation: empty, or one crate's.
 */
export async function entriesOf(
  items: readonly Item[],
  crates: readonly string[],
  folder: string,
  site: Site,
): Promise<Entry[]> {
  const { twins, inPrelude } = findReexports(items);
  await site.pause();
  const duplicates = new Set(
    twins.flatMap((group) => group.slice(1)).map((twin) => `${twin.module}::${twin.name}`),
  );
  const crateSet = new Set(crates);
  const byUri = new Map<string, Entry>();
  const add = (name: string, path: string, role: string, priority: number, item?: Item): void => {
    const uri = path.slice(folder.length);
    const known = byUri.get(uri)?.priority;
    if (known !== undefined && (priority === -1 || (known !== -1 && known <= priority))) return;
    const specifics = item?.deprecated ? DEPRECATED : item?.unstable ? UNSTABLE : undefined;
    byUri.set(uri, { name, uri, domain: 'rust', role, kind: 'api', priority, specifics });
    if (byUri.size > site.limits.objectsMax) throw limitExceeded(site.root, 'objectsMax', site.limits);
  };

  for (const crate of crates) add(crate, `${crate}/index.html`, 'crate', 0);
  for (const [count, item] of items.concat(membersOfTwins(items, twins)).entries()) {
    if (count % ITEMS_PER_PAUSE === 0) await site.pause();
    const role = roleOf(item);
    if (!role || !crateSet.has(crateOf(item.module))) continue;
    const pagePath = `${item.module}::${(item.owner ?? item).name}`;
    const priority = priorityOf(item, duplicates.has(pagePath) || isInAnotherCrate(item, crateSet));
    const name = item.owner ? `${pagePath}::${item.name}` : pagePath;
    add(name, uriOf(item), role, priority === 1 && inPrelude.has(item) ? 0 : priority, item);
  }
  return [...byUri.values()];
}
