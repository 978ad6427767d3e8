import { type Entry, splitUri } from '../../model/entry.js';
import { attempt, DocvoreError } from '../../model/errors.js';
import type { Extraction } from '../../plugins/processor.js';
import {
  type ApiItem,
  ApiNames,
  distinctObjects,
  isSameObject,
  isSamePath,
  segmentsOf,
} from './api-names.js';
import { resolveBase, resolveSourceBase } from './resolve-base.js';
import type { TypeEntries } from './type-entries.js';

/** The most pages that one name may cost, and the most types that it may visit. */
const PAGES_MAX = 16;
const TYPES_MAX = 64;
/** The most types whose source one name may have read. */
const SOURCES_MAX = 8;

/** A member, with its overloads, and the type that documents it. */
export interface Inheritance {
  base: ApiItem;
  members: ApiItem[];
}

const isConstructor = ({ entry, path, leaf }: ApiItem): boolean =>
  /constructor/.test(entry.role) || leaf === path.at(-1);

/** The walk over bases for one member's name. It reads a type's entry only when it has to go past that type. */
export class Lineage {
  readonly warnings = new Set<string>();
  /** The stated bases that the site does not document. */
  readonly outside = new Set<string>();
  /** The listed members of that name, of any type. */
  readonly namesakes: ApiItem[];
  readonly names: ApiNames;
  private readonly pages = new Set<string>();
  private readonly visited = new Set<Entry>();
  /** The bases in the source of the types whose source was asked for. They replace those that an entry states. */
  private readonly inSource = new Map<Entry, Extraction['bases']>();

  constructor(
    private readonly entries: TypeEntries,
    readonly member: string,
  ) {
    this.names = entries.names;
    this.namesakes = this.names.withLeaf(member).filter((item) => this.names.typeOf(item));
  }

  /** A type's entry, unless it cannot be read or the name has used up its bound. */
  async entryOf(type: ApiItem): Promise<Extraction | undefined> {
    const page = splitUri(type.entry.uri).path;
    if (!this.visited.has(type.entry)) {
      // Text that an inventory holds costs no page.
      const isNewPage = !type.inventory.extract && !this.pages.has(page);
      if (this.visited.size >= TYPES_MAX || (isNewPage && this.pages.size >= PAGES_MAX)) {
        this.warnings.add(
          `Not all bases were searched for ${this.member}: the bound is ${PAGES_MAX} pages and ${TYPES_MAX} types.`,
        );
        return undefined;
      }
      if (isNewPage) this.pages.add(page);
      this.visited.add(type.entry);
    }
    const read = await this.entries.read(type);
    if (!(read instanceof DocvoreError)) return read;
    this.warnings.add(`The bases of ${type.entry.name} are not known: ${read.message}`);
    return undefined;
  }

  /** The bases that a type's source or entry states. `undefined` where neither says. */
  async statedBases(type: ApiItem): Promise<Extraction['bases']> {
    return this.inSource.get(type.entry) ?? (await this.entryOf(type))?.bases;
  }

  /** The stated bases that the site documents. */
  async basesOf(type: ApiItem): Promise<ApiItem[]> {
    const bases: ApiItem[] = [];
    for (const base of (await this.statedBases(type))?.slice(0, TYPES_MAX) ?? []) {
      const item = await (this.inSource.has(type.entry) ? resolveSourceBase : resolveBase)(
        this.names,
        base,
        type,
      );
      if (item) bases.push(this.names.advertised(item));
      else this.outside.add(base.name);
    }
    return bases;
  }

  /** All of a type's documented ancestors, the nearest first. */
  async ancestorsOf(type: ApiItem): Promise<ApiItem[]> {
    const found = new Map([[type.entry, type]]);
    for (const next of found.values()) {
      for (const base of await this.basesOf(next)) if (!found.has(base.entry)) found.set(base.entry, base);
    }
    return [...found.values()].slice(1);
  }

  /** The member as a type itself documents it, under any of the type's names. Several are overloads. */
  async ownMembers(type: ApiItem): Promise<ApiItem[]> {
    const paths = this.names.aliasesOf(type).map(segmentsOf);
    const isOwn = (item: ApiItem): boolean => paths.some((path) => isSamePath(path, item.path));
    const listed = this.namesakes.filter(isOwn);
    // A list of members costs the type's page, so it falls under the same bound.
    if (listed.length > 0 || !type.inventory.members || !(await this.entryOf(type))) return listed;
    const catalog = await attempt(Promise.resolve(this.names.catalog.membersOf(type)));
    if (catalog instanceof DocvoreError)
      this.warnings.add(`The members of ${type.entry.name} were not searched: ${catalog.message}`);
    else if (catalog) return (await ApiNames.of(catalog)).withLeaf(this.member).filter(isOwn);
    return [];
  }

  /** The member as the nearest stated base that has it documents it. */
  async inherited(type: ApiItem, seen = new Set([type.entry])): Promise<Inheritance | undefined> {
    let nearest: Inheritance | undefined;
    for (const base of await this.basesOf(type)) {
      if (seen.has(base.entry)) continue;
      seen.add(base.entry);
      const members = await this.passedOn(base);
      if (members.length > 0 && !nearest) return { base, members };
      const found = members.length > 0 ? { base, members } : await this.inherited(base, seen);
      if (!found) continue;
      // Where two bases share an ancestor, what the later one overrides comes before the ancestor's own.
      if (!nearest || (await this.descendsFrom(found.base, nearest.base))) nearest = found;
      if (distinctObjects(this.namesakes).length <= 1) break;
    }
    return nearest;
  }

  /** Like `inherited`, after reading the source of the type and its ancestors, up to the first that has the member. */
  async inheritedInSource(type: ApiItem): Promise<Inheritance | undefined> {
    if (!type.inventory.sourceBases) return undefined;
    const found = new Map([[type.entry, type]]);
    for (const next of found.values()) {
      if (this.inSource.size >= SOURCES_MAX || !(await this.entryOf(next))) break;
      const bases = await this.entries.readSourceBases(next);
      if (bases instanceof DocvoreError) {
        this.warnings.add(
          `The source of ${next.entry.name} was not searched for its bases: ${bases.message}`,
        );
        break;
      }
      if (bases) {
        this.inSource.set(next.entry, bases);
        const inherited = await this.inherited(type);
        if (inherited) return inherited;
      }
      for (const base of await this.basesOf(next)) if (!found.has(base.entry)) found.set(base.entry, base);
    }
    return undefined;
  }

  /** What a base's heirs get of its member: no constructor, and no static method of an interface. */
  async passedOn(base: ApiItem): Promise<ApiItem[]> {
    const members = (await this.ownMembers(base)).filter((item) => !isConstructor(item));
    if (base.entry.role !== 'interface') return members;
    const reads = await Promise.all(members.map((member) => this.entries.read(member)));
    const isStatic = reads.map(
      (read) => !(read instanceof DocvoreError) && /^[^(:]*\bstatic .*\(/m.test(read.signature),
    );
    return members.filter((_, at) => !isStatic[at]);
  }

  private async descendsFrom(type: ApiItem, ancestor: ApiItem): Promise<boolean> {
    return (await this.ancestorsOf(type)).some((other) => isSameObject(other, ancestor));
  }
}
