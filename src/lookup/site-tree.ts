import { createPause } from '../async/pause.js';
import { inSteps } from '../async/steps.js';
import { type Entry, placeOf, splitUri } from '../model/entry.js';
import type { NameIndex } from '../search/name-index.js';
import type { Catalog } from '../sites/catalog.js';

export interface TreeNode {
  /** From the top: a domain or the pages, then the segments of a name or of a page's path. */
  path: string[];
  label: string;
  hasChildren: boolean;
  /** The position of the entry that stands here, if one does. */
  position?: number;
}

/** No domain has a space in its name, so this cannot be one. */
const PAGES = ' pages';

function pathOf(entry: Entry, position: number, names: NameIndex): string[] {
  if (entry.kind === 'api') {
    const segments = names.segmentsAt(position);
    const parameters = entry.specifics?.parameters;
    // Each overload is a leaf of its own.
    return [
      entry.domain,
      ...(parameters === undefined ? segments : segments.with(-1, `${segments.at(-1)}(${parameters})`)),
    ];
  }
  const { path, anchor } = splitUri(placeOf(entry.uri));
  const page = path
    .replace(/\.(?:x?html?|md)$/, '')
    .split('/')
    .filter(Boolean);
  const own = anchor && entry.kind !== 'page' ? [`#${anchor}`] : [];
  return [PAGES, ...(page.length > 0 ? page : ['']), ...own];
}

/** The nodes under `parent`. Where all of a site is in one group, the top is that group's own nodes. */
export async function childrenOf(catalog: Catalog, parent: readonly string[]): Promise<TreeNode[]> {
  const [names, listing] = await Promise.all([catalog.names(), catalog.listing()]);
  const children = new Map<string, TreeNode>();
  await inSteps(listing.length, createPause(), (at) => {
    const position = listing[at] as number;
    const entry = catalog.entries[position] as Entry;
    const group = entry.kind === 'api' ? entry.domain : PAGES;
    // An alias would show its object a second time.
    if (
      (entry.kind === 'api' && entry.priority === -1 && /\.|::/.test(entry.name)) ||
      (parent.length > 0 && parent[0] !== group)
    )
      return;
    const path = parent.length === 0 ? [group, ''] : pathOf(entry, position, names);
    const segment = path[parent.length];
    if (segment === undefined || parent.some((own, depth) => own !== path[depth])) return;
    const node = children.get(segment) ?? {
      path: [...parent, segment],
      label: labelOf(segment, parent),
      hasChildren: false,
    };
    children.set(segment, node);
    if (path.length > node.path.length) node.hasChildren = true;
    else if (node.position === undefined || entry.kind === 'page') {
      node.position = position;
      if (entry.kind !== 'api') node.label = entry.displayName ?? entry.name;
    }
  });
  const nodes = [...children.values()];
  const [only] = nodes;
  if (parent.length === 0 && only && nodes.length === 1) return childrenOf(catalog, only.path);
  // Pages and sections keep the inventory's order, which is often the order of reading.
  if (parent[0] === PAGES) return nodes;
  const rankOf = ({ path, hasChildren }: TreeNode): number => (path[0] === PAGES ? 0 : hasChildren ? 1 : 2);
  const { compare } = new Intl.Collator('en');
  const keyOf = ({ label }: TreeNode): string => label.replace(/^_/, '\uffff');
  return nodes.sort((a, b) => rankOf(a) - rankOf(b) || compare(keyOf(a), keyOf(b)));
}

function labelOf(segment: string, parent: readonly string[]): string {
  if (parent.length > 0) return segment || 'Front page';
  return segment === PAGES ? 'Pages' : `Reference (${segment})`;
}
