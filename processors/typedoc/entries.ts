import { type Entry, isRecord } from '../../src/plugins/api.js';

const ROLE_OF_KIND = new Map<unknown, string>([
  [2, 'module'],
  [4, 'namespace'],
  [8, 'enum'],
  [16, 'enum-member'],
  [32, 'variable'],
  [64, 'function'],
  [128, 'class'],
  [256, 'interface'],
  [512, 'constructor'],
  [1024, 'property'],
  [2048, 'method'],
  [262144, 'property'],
]);
const TYPE_LITERAL = 65536;
const DOCUMENT = 8388608;
const MINOR = 2;
const ALIAS = -1;
const NESTING_MAX = 50;

export interface Row {
  name: string;
  url: string;
  kind?: unknown;
  parent?: unknown;
  classes?: unknown;
}

export const isRow = (row: unknown): row is Row =>
  isRecord(row) && typeof row.name === 'string' && row.name !== '' && typeof row.url === 'string';

/** `undefined` for a type that has no name of its own. */
export function entryOf({ name, url: uri, kind, parent, classes }: Row): Entry | undefined {
  if (kind === TYPE_LITERAL || name === '__type' || name === '__namedParameters') return undefined;
  // The numbers of type aliases, references and documents have changed. Of these, only a reference has no page.
  const hasPage = !uri.includes('#');
  if (kind === DOCUMENT && hasPage) return { name, uri, domain: 'page', role: 'doc', kind: 'page' };
  const role = ROLE_OF_KIND.get(kind) ?? (hasPage ? 'type' : 'reference');
  const owner = typeof parent === 'string' ? parent.replace(/\.__type\b/g, '') : '';
  const isMinor = role === 'reference' || /tsd-is-(?:inherited|private|external)/.test(String(classes));
  const fullName = owner ? `${owner}.${name}` : name;
  return { name: fullName, uri, domain: 'js', role, kind: 'api', ...(isMinor && { priority: MINOR }) };
}

/**
 * A module is often named after the class that it exports. Code then writes `Shelf.put` for what TypeDoc calls
 * `Shelf.Shelf.put`, so that becomes the name, and TypeDoc's an alias.
 */
export function withoutRepeatedModules(entries: readonly Entry[]): Entry[] {
  const modules = new Set(entries.filter(({ role }) => role === 'module').map(({ name }) => name));
  const names = new Set(entries.map(({ name }) => name));
  return entries.flatMap((entry) => {
    const { name, role } = entry;
    if (role === 'module' && names.has(`${name}.${name.split('/').at(-1)}`))
      return { ...entry, priority: MINOR };
    const [first = '', second] = name.split('.', 2);
    return first === second && modules.has(first)
      ? [
          { ...entry, name: name.slice(first.length + 1) },
          { ...entry, priority: ALIAS },
        ]
      : entry;
  });
}

/** The sidebar's tree as rows. A node with no page only groups others. */
export function rowsOfNavigation(nodes: unknown, parent = '', depth = 0): Row[] {
  if (!Array.isArray(nodes) || depth > NESTING_MAX) return [];
  return nodes.filter(isRecord).flatMap(({ text: name, path: url, kind, children }) => {
    const row = { name, url, kind, parent };
    if (!isRow(row)) return rowsOfNavigation(children, parent, depth + 1);
    return [row, ...rowsOfNavigation(children, parent ? `${parent}.${row.name}` : row.name, depth + 1)];
  });
}
