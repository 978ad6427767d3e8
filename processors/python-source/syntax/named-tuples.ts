import type { Node } from '@vscode/tree-sitter-wasm';
import { field, partsOf, stringValue } from './expressions.js';
import type { ClassDefinition, Variable } from './outline.js';

/** The fields of `namedtuple("Point", "x y")` or `namedtuple("Point", ["x", "y"])`, if the node is such a call. */
export function namedTupleFields(call: Node | undefined): Variable[] | undefined {
  if (!call || !/(?:^|\.)namedtuple$/.test(field(call, 'function')?.text ?? '')) return undefined;
  const given = partsOf(field(call, 'arguments'))[1];
  const names = stringValue(given)?.split(/[\s,]+/) ?? partsOf(given).map(stringValue);
  const line = call.startPosition.row + 1;
  return names.flatMap((name) => (name ? [{ kind: 'variable' as const, name, line }] : []));
}

/** The class that `Point = namedtuple(...)` makes. Any other variable stays as it is. */
export function asNamedTuple(variable: Variable, value: Node | undefined): Variable | ClassDefinition {
  const bindings = variable.callee ? namedTupleFields(value) : undefined;
  if (!bindings?.length) return variable;
  const { name, line, doc } = variable;
  return {
    kind: 'class',
    name,
    line,
    doc,
    bindings,
    bases: ['tuple'],
    decorators: [],
    used: [],
    isDynamic: true,
  };
}
