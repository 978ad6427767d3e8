import type { Node } from '@vscode/tree-sitter-wasm';
import { field, partsOf } from './expressions.js';
import type { Import, StarImport } from './outline.js';

const compact = (node: Node | undefined): string => node?.text.replace(/[\s\\]/g, '') ?? '';

/** The names that an `import` or `from` statement binds. */
export function readImports(statement: Node): (Import | StarImport)[] {
  const line = statement.startPosition.row + 1;
  const parts = partsOf(statement);
  const from = statement.type === 'import_from_statement' ? compact(parts.shift()) : undefined;
  return parts.map((part) => {
    if (part.type === 'wildcard_import') return { kind: 'star', name: '*', line, module: from ?? '' };
    const alias = field(part, 'alias')?.text;
    const path = compact(alias ? field(part, 'name') : part);
    if (from) {
      const isExplicit = alias === path || undefined;
      return { kind: 'import', name: alias ?? path, line, module: from, attribute: path, isExplicit };
    }
    const name = alias ?? (path.split('.')[0] as string);
    return { kind: 'import', name, line, module: alias ? path : name };
  });
}
