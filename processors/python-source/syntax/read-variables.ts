import type { Node } from '@vscode/tree-sitter-wasm';
import {
  cleanDocstring,
  docstringIn,
  docstringOf,
  dottedName,
  field,
  oneLine,
  partsOf,
  stringValue,
} from './expressions.js';
import type { Variable } from './outline.js';
import { optionalText } from './read-function.js';

const VALUE_CHARS_MAX = 160;
const PATTERNS = /^(?:\w+_list|\w+_pattern|tuple|list|as_pattern_target)$/;

/** The single targets in `a, (b, *c)`. */
export const targetsIn = (node: Node | undefined): Node[] =>
  !node ? [] : PATTERNS.test(node.type) ? partsOf(node).flatMap(targetsIn) : [node];

/** The left sides of `a = b = value`, and the value. */
export function sidesOf(assignment: Node): { targets: Node[]; value: Node | undefined } {
  const targets: Node[] = [];
  let value: Node | undefined = assignment;
  for (; value?.type === 'assignment'; value = field(value, 'right'))
    targets.push(field(value, 'left') as Node);
  return { targets, value };
}

/** Sphinx's conventions: a string after the statement, or `#:` comments before or beside it. */
function variableDoc(statement: Node, lines: readonly string[]): string | undefined {
  const following = docstringOf(statement.nextNamedSibling);
  if (following) return following;
  const { row, column } = statement.endPosition;
  const beside = /^\s*#:(.*)/.exec(lines[row]?.slice(column) ?? '')?.[1]?.trim();
  if (beside) return beside;
  const comments: string[] = [];
  for (let at = statement.startPosition.row - 1; /^\s*#:/.test(lines[at] ?? ''); at--) {
    comments.unshift((lines[at] as string).trimStart().slice(2));
  }
  return cleanDocstring(`\n${comments.join('\n')}`) || undefined;
}

function shortened(code: string): string {
  const text = oneLine(code.slice(0, 20 * VALUE_CHARS_MAX));
  return text.length > VALUE_CHARS_MAX ? `${text.slice(0, VALUE_CHARS_MAX).trimEnd()} ...` : text;
}

function factsOf(name: string, value: Node | undefined): Partial<Variable> {
  if (!value) return {};
  const facts: Partial<Variable> = { value: shortened(value.text), aliasOf: dottedName(value) };
  if (/doc/i.test(name) && value.text.includes('\n')) facts.text = docstringIn(value);
  if (value.type === 'call') {
    facts.callee = dottedName(field(value, 'function'));
    const parts = partsOf(field(value, 'arguments'));
    // `property(getter, doc="...")`, and descriptors and fields that are made in the same way.
    const isProperty = /property$/.test(facts.callee ?? '');
    const keyword = parts.find((part) => /^(?:doc|description)$/.test(field(part, 'name')?.text ?? ''));
    const doc = stringValue(
      field(keyword, 'value') ??
        (isProperty ? parts.findLast((part) => stringValue(part)?.includes(' ')) : undefined),
    );
    facts.doc = doc && cleanDocstring(doc);
    // A capital marks a class, whose instance is not what it was given.
    if (/(?:^|\.)_*[a-z]\w*$/.test(facts.callee ?? '')) facts.docFrom = dottedName(parts[0]);
  } else if (/all|slots|export|public/i.test(name) && /^(?:list|tuple|expression_list)$/.test(value.type)) {
    const strings = partsOf(value).map(stringValue);
    if (strings.every((text) => text !== undefined)) facts.strings = strings;
  }
  return facts;
}

/** The variables that an assignment binds. With `owner`, those that it gives to that name, as in `self.x = 1`. */
export function readVariables(assignment: Node, lines: readonly string[], owner?: string): Variable[] {
  const { targets, value } = sidesOf(assignment);
  const nameOf = (node: Node): string | undefined => {
    if (!owner) return node.type === 'identifier' ? node.text : undefined;
    return field(node, 'object')?.text === owner ? field(node, 'attribute')?.text : undefined;
  };
  return targets.flatMap((target) =>
    targetsIn(target).flatMap((node): Variable[] => {
      const name = nameOf(node);
      if (!name) return [];
      const facts = node === target && !owner ? factsOf(name, value) : {};
      return [
        {
          kind: 'variable',
          name,
          line: assignment.startPosition.row + 1,
          annotation: optionalText(field(assignment, 'type')),
          isInstance: owner ? true : undefined,
          ...facts,
          doc: variableDoc(assignment.parent ?? assignment, lines) ?? facts.doc,
        },
      ];
    }),
  );
}
