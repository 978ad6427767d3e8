import type { Entry } from '../../src/plugins/api.js';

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

function priorityOf(packageName: string): number {
  if (CORE_PACKAGE.test(packageName)) return 0;
  return INTERNAL_PACKAGE.test(packageName) ? 2 : 1;
}

export const fullNameOf = ({ packageName, label }: JavaType): string =>
  packageName ? `${packageName}.${label}` : label;

/** `List<Map<K, V>>[]` as `List[]`. */
export function eraseTypeArguments(text: string): string {
  if (!text.includes('<')) return text;
  let depth = 0;
  return text.replace(/[<>]|[^<>]+/g, (part) => {
    if (part === '<') depth++;
    else if (part === '>') depth--;
    else if (depth === 0) return part;
    return '';
  });
}

/** `(java.util.List<T>,int)` as `List, int`, so that every version of Javadoc gives the same. */
function parameterTypesOf(parameters: string): string {
  return eraseTypeArguments(parameters.slice(1, parameters.lastIndexOf(')')))
    .split(',')
    .map((type) => type.trim().replace(/^(?:[a-z_]\w*\.(?!\.))+/, ''))
    .join(', ');
}

interface Owner {
  prefix: string;
  pageAndHash: string;
  simpleName: string;
  priority: number;
  anchors: Set<string>;
  /** Overloads share one copy of their name. */
  names: Map<string, string>;
}

/**
 * Collects entries, each once. The JDK has 55,000, and V8 keeps the result of `+` as two pointers. So uris and
 * display names are joined from parts that many entries share, and nothing here reads them back.
 */
export class EntryList {
  readonly entries: Entry[] = [];
  readonly types: JavaType[] = [];
  private readonly owners = new Map<JavaType, Owner>();
  private readonly uris = new Set<string>();
  private readonly anchors = new Map<string, string>();
  private readonly parameterLists = new Map<string, { text: string; specifics: Record<string, string> }>();

  add(name: string, uri: string, role: string, priority = 1, kind: Entry['kind'] = 'api'): void {
    if (this.uris.size === this.uris.add(uri).size) return;
    this.push({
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
    if (owner.anchors.size === owner.anchors.add(anchor).size) return;
    const open = label.indexOf('(');
    const leaf = open < 0 ? label : label.slice(0, open);
    // Javadoc 8 names a nested class's constructor `Outer.Inner(...)`.
    const ownName = leaf.slice(leaf.lastIndexOf('.') + 1);
    if (!owner.names.has(ownName)) owner.names.set(ownName, [owner.prefix, ownName].join('.'));
    if (!this.anchors.has(anchor)) this.anchors.set(anchor, anchor);
    const name = owner.names.get(ownName) as string;
    const parameters = open < 0 ? undefined : this.parameterListOf(label.slice(open));
    this.push({
      name,
      displayName: parameters && name + parameters.text,
      uri: owner.pageAndHash + this.anchors.get(anchor),
      domain: 'java',
      role: !parameters ? 'field' : ownName === owner.simpleName ? 'constructor' : 'method',
      kind: 'api',
      priority: owner.priority,
      specifics: parameters?.specifics,
    });
  }

  private push(entry: Entry): void {
    if (entry.name) this.entries.push(entry);
  }

  private ownerOf(type: JavaType): Owner {
    let owner = this.owners.get(type);
    if (!owner) {
      owner = {
        prefix: fullNameOf(type),
        pageAndHash: `${type.page}#`,
        simpleName: type.label.slice(type.label.lastIndexOf('.') + 1),
        priority: priorityOf(type.packageName),
        anchors: new Set(),
        names: new Map(),
      };
      this.owners.set(type, owner);
    }
    return owner;
  }

  private parameterListOf(text: string): { text: string; specifics: Record<string, string> } {
    let list = this.parameterLists.get(text);
    if (!list) {
      list = { text, specifics: { parameters: parameterTypesOf(text) } };
      this.parameterLists.set(text, list);
    }
    return list;
  }
}
