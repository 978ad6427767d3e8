import {
  type Entry,
  limitExceeded,
  loadPlainText,
  type Passage,
  type Site,
  splitUri,
} from '../../src/plugins/api.js';
import { forEachInSteps } from '../shared/steps.js';
import { ITEM_ROLES, type Item, MEMBER_ROLES } from './item.js';
import { outranks, priorityOf } from './priority.js';
import { bestPathOf, bestPathsOf, crateOf, findReexports } from './reexports.js';

const TWINS_MAX = 4;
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
  // Old versions list the standard library's built-in derives as macros.
  if (kind === 'macro' && /^[A-Z]/.test(name) && /^(std|core)$/.test(crateOf(module))) return 'derive';
  return (owner ? MEMBER_ROLES : ITEM_ROLES).get(kind);
}

/** The index lists each member under just one of its owner's paths, and which one changes between versions. */
function membersOfTwins(items: readonly Item[], twins: readonly Item[][]): Item[] {
  const twinsByPage = new Map(twins.flatMap((group) => group.map((twin) => [uriOf(twin), group])));
  const twinNames = new Set(twins.map(([twin]) => twin?.name));
  const members = items.filter(({ owner }) => owner && twinNames.has(owner.name));
  const listed = new Set(members.map(uriOf));
  return members.flatMap((member) => {
    const group = twinsByPage.get(splitUri(uriOf(member)).path) ?? [];
    const copies = group.slice(0, TWINS_MAX).map(({ module }) => ({ ...member, module }));
    return copies.filter((copy) => !listed.has(uriOf(copy)));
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
 * One entry for each crate, and for each page or anchor that documents an item. Members that share a name share an entry.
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
  const bestPaths = bestPathsOf(twins);
  const crateSet = new Set(crates);
  const byUri = new Map<string, Entry>();
  for (const crate of crates) {
    const uri = `${crate}/index.html`.slice(folder.length);
    byUri.set(uri, { name: crate, uri, domain: 'rust', role: 'crate', kind: 'api', priority: 0 });
  }
  await forEachInSteps(items.concat(membersOfTwins(items, twins)), site, (item) => {
    const role = roleOf(item);
    if (!role || !crateSet.has(crateOf(item.module))) return;
    const uri = uriOf(item).slice(folder.length);
    const pagePath = `${item.module}::${(item.owner ?? item).name}`;
    const known = byUri.get(uri)?.priority;
    const priority = priorityOf(item, role, {
      isDuplicate: bestPaths.has(pagePath) || isInAnotherCrate(item, crateSet),
      isOverloaded: known !== undefined,
      isInPrelude: inPrelude.has(item),
    });
    if (known !== undefined && !outranks(priority, known)) return;
    const name = item.owner ? `${pagePath}::${item.name}` : pagePath;
    const state = item.deprecated ? DEPRECATED : item.unstable ? UNSTABLE : undefined;
    const bestPath = bestPathOf(pagePath, bestPaths, crateSet);
    const specifics = bestPath ? { ...state, same_as: bestPath + name.slice(pagePath.length) } : state;
    byUri.set(uri, { name, uri, domain: 'rust', role, kind: 'api', priority, specifics });
    if (byUri.size > site.limits.objectsMax) throw limitExceeded(site.root, 'objectsMax', site.limits);
  });
  return [...byUri.values()];
}

/** The summaries of the items that are not hidden. */
export async function passagesOf(
  items: readonly Item[],
  crates: readonly string[],
  folder: string,
  site: Site,
): Promise<Passage[]> {
  const plainText = await loadPlainText();
  const described = items.filter(({ summary }) => summary);
  const summaries = new Map(described.map((item) => [uriOf(item).slice(folder.length), item.summary]));
  const passages: Passage[] = [];
  await forEachInSteps(await entriesOf(items, crates, folder, site), site, ({ uri, name, priority }) => {
    const summary = priority !== -1 && summaries.get(uri);
    if (summary) passages.push({ uri, title: name, text: plainText(summary) });
  });
  return passages;
}
