import { placeOf } from '../../model/entry.js';
import type { NameIndex } from '../../search/name-index.js';
import { kindOfRole } from '../../search/names/roles.js';
import type { Catalog, Item } from '../../sites/catalog.js';

/** An API object, with its name divided as its own language divides it. */
export interface ApiItem extends Item {
  /** The segments of the class or module that it stands in. */
  path: readonly string[];
  /** Its own segment. */
  leaf: string;
}

export const segmentsOf = ({ path, leaf }: ApiItem): string[] => [...path, leaf];

export const endsWith = (segments: readonly string[], tail: readonly string[]): boolean =>
  tail.every((segment, at) => segment === segments[segments.length - tail.length + at]);

export const isSamePath = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && endsWith(a, b);

export const isModule = ({ entry }: Item): boolean => kindOfRole(entry.role) === 'module';

/** Another name for a type, whose one base is that type. */
export const isAlias = ({ entry }: Pick<Item, 'entry'>): boolean => /re-?export|alias/.test(entry.role);

export const isType = (item: Pick<Item, 'entry'>): boolean =>
  kindOfRole(item.entry.role) === 'type' || isAlias(item);

/** Overloads count as one object, and so do the names that lead to one place. */
export const isSameObject = (a: ApiItem, b: ApiItem): boolean =>
  (a.leaf === b.leaf && isSamePath(a.path, b.path)) || placeOf(a.entry.uri) === placeOf(b.entry.uri);

/** The first item of each object. */
export function distinctObjects(items: readonly ApiItem[]): ApiItem[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const keys = [segmentsOf(item).join('\n'), ` ${placeOf(item.entry.uri)}`];
    const isNew = !keys.some((key) => seen.has(key));
    for (const key of keys) seen.add(key);
    return isNew;
  });
}

/** A catalog's API objects by their exact names, for one request. Case matters, as it does to a compiler. */
export class ApiNames {
  private readonly byLeaf = new Map<string, ApiItem[]>();

  private constructor(
    readonly catalog: Catalog,
    readonly index: NameIndex,
  ) {}

  static async of(catalog: Catalog): Promise<ApiNames> {
    return new ApiNames(catalog, await catalog.names());
  }

  /** The segments of a name as code writes it. None for a phrase. */
  divide(code: string): string[] {
    return this.index.split(code).segments;
  }

  /** Those with this last segment, the best known first. */
  withLeaf(leaf: string): ApiItem[] {
    const items = this.byLeaf.get(leaf) ?? this.at(this.index.withLeaf(leaf));
    this.byLeaf.set(leaf, items);
    return items;
  }

  endingIn(tail: readonly string[]): ApiItem[] {
    const leaf = tail.at(-1);
    return leaf === undefined ? [] : this.withLeaf(leaf).filter((item) => endsWith(segmentsOf(item), tail));
  }

  named(segments: readonly string[]): ApiItem[] {
    return this.endingIn(segments).filter(({ path }) => path.length === segments.length - 1);
  }

  /** An object under each name that it is listed by. The one that the site advertises comes first. */
  aliasesOf(item: ApiItem): ApiItem[] {
    const { name, uri, role } = item.entry;
    const others = this.withLeaf(item.leaf).filter(
      ({ entry }) => entry.uri === uri && entry.role === role && entry.name !== name,
    );
    return [item, ...others].sort(
      (a, b) => Number(a.entry.priority === -1) - Number(b.entry.priority === -1),
    );
  }

  advertised(item: ApiItem): ApiItem {
    return item.entry.priority === -1 ? (this.aliasesOf(item)[0] as ApiItem) : item;
  }

  /** The type that an object is a member of. */
  typeOf({ path }: ApiItem): ApiItem | undefined {
    return this.named(path).find(isType);
  }

  at(positions: readonly number[]): ApiItem[] {
    return positions
      .filter((position) => this.catalog.entries[position]?.kind === 'api')
      .map((position) =>
        this.divided(this.catalog.itemAt(position, this.index), this.index.segmentsAt(position)),
      );
  }

  /** For an item that came by another way than these lookups. */
  divided(item: Item, segments: readonly string[] = this.divide(item.entry.name)): ApiItem {
    const { entry, inventory, twin } = item;
    return { entry, inventory, twin, path: segments.slice(0, -1), leaf: segments.at(-1) ?? item.entry.name };
  }
}
