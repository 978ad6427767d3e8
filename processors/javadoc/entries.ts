import type { Entry } from '../../src/plugins/api.js';
import { eraseTypeArguments } from '../shared/type-arguments.js';

/** A class, interface, enum, record or annotation, and its page. */
export interface JavaType {
  /** Empty for the unnamed package. */
  packageName: string;
  /** With the types around it: `Map.Entry`. */
  label: string;
  page: string;
  role: string;
}

/** The packages of `java.base` that nearly every program uses, so that `List` is not `java.awt.List`. */
const CORE_PACKAGE = /^java\.(?:lang|util|io|nio|time|math|net|text)(?:\.|$)/;
const INTERNAL_PACKAGE = /(?:^|\.)(?:internal|impl|shaded)(?:\.|$)/;
/** Keeps the search for a repeated row short, whatever an index holds. */
const OVERLOADS_COMPARED_MAX = 100;

function priorityOf(packageName: string): number {
  if (CORE_PACKAGE.test(packageName)) return 0;
  return INTERNAL_PACKAGE.test(packageName) ? 2 : 1;
}

export const fullNameOf = ({ packageName, label }: JavaType): string =>
  packageName ? `${packageName}.${label}` : label;

/** `(java.util.List<T>,int)` as `List, int`, so that every version of Javadoc gives the same. */
function parameterTypesOf(parameters: string): string {
  return eraseTypeArguments(parameters.slice(1, parameters.lastIndexOf(')')))
    .split(',')
    .map((type) => type.trim().replace(/^(?:[a-z_]\w*\.(?!\.))+/, ''))
    .join(', ');
}

/** A member's row, as far as it does not depend on its type. */
interface Member {
  label: string;
  anchor: string;
  ownName: string;
  /** Empty for a field. */
  parameters: string;
  specifics: Entry['specifics'];
}

interface Owner {
  prefix: string;
  pageAndHash: string;
  simpleName: string;
  priority: number;
  /** The overloads so far, by name. */
  overloads: Map<string, { entry: Entry; member: Member }[]>;
}

/**
 * Collects entries, each once. The JDK has 55,000, and V8 keeps the result of `+` as two pointers. So uris are
 * joined from parts that many entries share, and nothing here reads them back.
 */
export class EntryList {
  readonly entries: Entry[] = [];
  readonly types: JavaType[] = [];
  private readonly owners = new Map<JavaType, Owner>();
  private readonly uris = new Set<string>();
  private readonly specifics = new Map<string, Entry['specifics']>();
  /** An index is sorted by label, so the rows that can share their parts follow each other. */
  private last: Member | undefined;

  add(name: string, uri: string, role: string, priority = 1, kind: Entry['kind'] = 'api'): void {
    if (!name || this.uris.size === this.uris.add(uri).size) return;
    this.entries.push({
      name,
      displayName: undefined,
      uri,
      domain: 'java',
      role,
      kind,
      priority,
      specifics: undefined,
    });
  }

  addPackage(name: string, page: string): void {
    this.add(name, page, 'package', priorityOf(name));
  }

  addType(type: JavaType): void {
    this.types.push(type);
    this.add(fullNameOf(type), type.page, type.role, priorityOf(type.packageName));
  }

  /** `label` is a field's name, or a method's with its parameter types: `put(String, int)`. */
  addMember(type: JavaType, label: string, anchor: string): void {
    const owner = this.ownerOf(type);
    const member = this.memberOf(label, anchor);
    const { ownName, parameters } = member;
    const others = owner.overloads.get(ownName);
    if (others?.some((other) => other.member.anchor === anchor)) return;
    const first = others?.[0];
    const name = first?.entry.name ?? [owner.prefix, ownName].join('.');
    const entry: Entry = {
      name,
      displayName: first && parameters ? name + parameters : undefined,
      uri: owner.pageAndHash + member.anchor,
      domain: 'java',
      role: !parameters ? 'field' : ownName === owner.simpleName ? 'constructor' : 'method',
      kind: 'api',
      priority: owner.priority,
      specifics: member.specifics,
    };
    if (first?.member.parameters) first.entry.displayName ??= name + first.member.parameters;
    if (!others) owner.overloads.set(ownName, [{ entry, member }]);
    else if (others.length < OVERLOADS_COMPARED_MAX) others.push({ entry, member });
    this.entries.push(entry);
  }

  private memberOf(label: string, anchor: string): Member {
    if (this.last?.label === label && this.last.anchor === anchor) return this.last;
    const open = label.indexOf('(');
    const leaf = open < 0 ? label : label.slice(0, open);
    const parameters = label.slice(leaf.length);
    if (parameters && !this.specifics.has(parameters))
      this.specifics.set(parameters, { parameters: parameterTypesOf(parameters) });
    // Javadoc 8 names a nested class's constructor `Outer.Inner(...)`.
    const ownName = leaf.slice(leaf.lastIndexOf('.') + 1);
    this.last = { label, anchor, ownName, parameters, specifics: this.specifics.get(parameters) };
    return this.last;
  }

  private ownerOf(type: JavaType): Owner {
    let owner = this.owners.get(type);
    if (!owner) {
      owner = {
        prefix: fullNameOf(type),
        pageAndHash: `${type.page}#`,
        simpleName: type.label.slice(type.label.lastIndexOf('.') + 1),
        priority: priorityOf(type.packageName),
        overloads: new Map(),
      };
      this.owners.set(type, owner);
    }
    return owner;
  }
}
