import type { Node } from '@vscode/tree-sitter-wasm';
import { dottedName, field, partsOf, stringValue } from './expressions.js';
import type { ExportList } from './outline.js';

const COLLECTIONS = /^(?:list|tuple|set|expression_list|parenthesized_expression|list_splat)$/;

/** Adds to `__all__` what an expression holds, as far as that shows without running it. */
export function addExports(list: ExportList, node: Node | undefined): void {
  if (!node) return;
  const [text, name] = [stringValue(node), dottedName(node)];
  const callee = field(node, 'function');
  if (text !== undefined) list.names.push(text);
  else if (name) list.includes.push(name);
  else if (COLLECTIONS.test(node.type)) for (const part of partsOf(node)) addExports(list, part);
  else if (node.type === 'binary_operator' && /^[+|]$/.test(field(node, 'operator')?.text ?? '')) {
    for (const part of partsOf(node)) addExports(list, part);
  } else if (/^(?:list|tuple|set|sorted)$/.test(callee?.text ?? '')) {
    addExports(list, partsOf(field(node, 'arguments'))[0]);
  } else if (field(callee, 'attribute')?.text === 'copy') addExports(list, field(callee, 'object'));
  else list.isPartial = true;
}
