import type { Node } from '@vscode/tree-sitter-wasm';
import { withDefaults } from './defaults.js';
import {
  dottedName,
  field,
  leadingDocstring,
  lenderIn,
  oneLine,
  partsOf,
  stringValue,
} from './expressions.js';
import type { Binding, FunctionDefinition, Signature } from './outline.js';

export type Decoration = Pick<FunctionDefinition, 'decorators' | 'docFrom' | 'docValues' | 'deprecation'>;

/** `deprecated` and its kin, but not those that deprecate an argument. */
const DEPRECATES = /(?:^|\.)_?deprecated?(?:_(?:function|func|method|class|property|\d+))?$/i;

export function decorationOf(nodes: readonly Node[]): Decoration {
  const decoration: Decoration = { decorators: [] };
  for (const node of nodes) {
    const [expression] = partsOf(node);
    const name = dottedName(field(expression, 'function') ?? expression) ?? '?';
    decoration.decorators.push(name);
    const parts = partsOf(field(expression, 'arguments'));
    const texts = parts.map((part) => stringValue(field(part, 'value') ?? part));
    if (DEPRECATES.test(name)) decoration.deprecation = texts.find((text) => text?.includes(' ')) ?? '';
    else decoration.docFrom = lenderIn(parts[0]) ?? decoration.docFrom;
    for (const [at, part] of /doc|subst/i.test(name) ? parts.entries() : []) {
      const [key, text] = [field(part, 'name')?.text, texts[at]];
      if (key && text !== undefined) decoration.docValues = [...(decoration.docValues ?? []), [key, text]];
    }
  }
  return decoration;
}

export const optionalText = (node: Node | undefined): string | undefined => node && oneLine(node.text);

export function readFunction(node: Node, decoration: Decoration): FunctionDefinition {
  const signature: Signature = {
    typeParameters: optionalText(field(node, 'type_parameters')),
    parameters: partsOf(field(node, 'parameters')).map(({ text }) => oneLine(text)),
    returns: optionalText(field(node, 'return_type')),
  };
  return {
    kind: 'function',
    name: field(node, 'name')?.text ?? '',
    line: node.startPosition.row + 1,
    signatures: [signature],
    isAsync: node.firstChild?.type === 'async' || undefined,
    doc: leadingDocstring(field(node, 'body')),
    ...decoration,
  };
}

const isOverload = ({ decorators }: FunctionDefinition): boolean =>
  decorators.some((name) => /(?:^|\.)overload$/.test(name));

/** Folds an overload, its implementation or a property's setter into the definition that it continues. */
export function continues(earlier: Binding | undefined, later: FunctionDefinition): boolean {
  if (earlier?.kind !== 'function') return false;
  if (isOverload(earlier)) {
    if (isOverload(later)) earlier.signatures.push(...later.signatures);
    else {
      const { decorators, deprecation, docFrom, docValues, line, condition } = later;
      const signatures = withDefaults(earlier.signatures, later.signatures);
      Object.assign(earlier, { decorators, deprecation, docFrom, docValues, line, condition, signatures });
    }
    // One deprecated overload does not deprecate the function.
    if (later.deprecation === undefined) earlier.deprecation = undefined;
    earlier.doc = later.doc ?? earlier.doc;
    return true;
  }
  if (!later.decorators.some((name) => name.startsWith(`${later.name}.`))) return false;
  earlier.doc ??= later.doc;
  return true;
}
