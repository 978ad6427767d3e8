import { type ContentAddress, roleHashOf, uriHashOf } from '../content/content-id.js';
import { decodeLeniently, type Entry, placeOf, splitUri } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import type { Item, LoadedInventory } from '../sites/catalog.js';
import type { OpenSite } from './locator.js';
import { memberCatalogs } from './members.js';

const KINDS_BEST_FIRST = ['api', 'page', 'section'];

/** An alias or hidden entry stands behind the one that the site advertises. */
const standingOf = ({ kind, priority }: Entry): number =>
  KINDS_BEST_FIRST.indexOf(kind) * 3 + (priority === -1 ? 2 : priority === 2 ? 1 : 0);

const bestOf = (items: Item[]): Item | undefined =>
  items.toSorted((a, b) => standingOf(a.entry) - standingOf(b.entry))[0];

/** The object that a uri leads to, or else the page or section itself, which the inventory does not list. */
export async function itemAtPlace(
  { catalog }: OpenSite,
  uri: string,
  inventory: LoadedInventory,
  title?: string,
): Promise<Item> {
  const [places, names] = await Promise.all([catalog.places(), catalog.names()]);
  const listed = bestOf((places.get(placeOf(uri)) ?? []).map((position) => catalog.itemAt(position, names)));
  if (listed) return listed;
  const { path, anchor } = splitUri(uri);
  // Some inventories list a page by its first heading's anchor.
  const pageTitle = (): string | undefined =>
    catalog.entries.find((it) => it.kind === 'page' && placeOf(splitUri(it.uri).path) === placeOf(path))
      ?.name;
  const name = title || (!anchor && pageTitle()) || decodeLeniently(anchor || path) || inventory.base;
  const entry: Entry = {
    name,
    uri,
    domain: 'page',
    role: anchor ? 'section' : 'doc',
    kind: anchor ? 'section' : 'page',
  };
  return { entry, inventory, twin: 0, isUnlisted: true };
}

/** The uri of the page or anchor that a location names within its site, unless it names only the site. */
export function uriNamedBy({ named, location, resolution, catalog }: OpenSite): string | undefined {
  const [page = '', anchor] = named.href.split(/#(.*)/);
  if (resolution) return undefined;
  // The page may have been named at an address that redirects to the site.
  const isInside = page.startsWith(location) || `${page}/` === location;
  const path = isInside ? page.slice(location.length) : page;
  const isPage =
    isInside && /(?:^|\/)[^./]*$|\.(?:x?html?|md)$/i.test(path) && (path !== '' || !location.endsWith('/'));
  if (!anchor && !isPage && !/\.x?html?$/i.test(path)) return undefined;
  const isListed = (spelt: string): boolean => catalog.primary.entries.some(({ uri }) => uri === spelt);
  // An address without an extension is a folder's, unless the site lists it as a page.
  const spelt = /(?:^|\/)[^./:]+$/.test(path) ? ([path, `${path}.html`].find(isListed) ?? `${path}/`) : path;
  return anchor ? `${spelt}#${anchor}` : spelt;
}

/** The object that a content id stands for. If its page has moved, its name and role still find it. */
export async function itemAtAddress(site: OpenSite, address: ContentAddress): Promise<Item> {
  const { catalog } = site;
  const { name, roleHash, uriHash } = address;
  if (address.uri !== undefined) {
    const inventory = catalog.inventories.find(({ base }) => base === address.location) ?? catalog.primary;
    return itemAtPlace(site, address.uri, inventory, name);
  }
  const namedIn = async (searched: typeof catalog): Promise<Item[]> => {
    const names = await searched.names();
    const items = names.named(name).map((position) => searched.itemAt(position, names));
    return items.filter((item) => roleHash === undefined || roleHashOf(item) === roleHash);
  };
  let items = await namedIn(catalog);
  if (items.length === 0) {
    const { catalogs, warnings } = await memberCatalogs(catalog, name);
    items = (await Promise.all(catalogs.map(namedIn))).flat();
    if (items.length === 0 && warnings[0]) throw new DocvoreError('content_inaccessible', warnings[0]);
  }
  // Headings of one title on different pages are different things, so only an API object can have moved.
  const moved = items.length === 1 && items[0]?.entry.kind === 'api' ? items[0] : undefined;
  const item =
    uriHash === undefined ? bestOf(items) : (items.find((it) => uriHashOf(it) === uriHash) ?? moved);
  if (item) return item;
  throw new DocvoreError(
    'content_id_object_not_found',
    `The inventory of ${site.location} has no "${name}" of that kind.`,
  );
}
