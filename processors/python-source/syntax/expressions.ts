import type { Node } from '@vscode/tree-sitter-wasm';

const DOTTED_NAME = /^[\p{ID_Start}_]\p{ID_Continue}*(?:\.[\p{ID_Start}_]\p{ID_Continue}*)*$/u;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(000[\da-fA-F]{5})|([0-7]{1,3})|(.))/gs;
const ESCAPED: Readonly<Record<string, string>> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  n: '\n',
  t: '\t',
  r: '\r',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
};
const STRING_OR_GAP =
  /("""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|(?:\s|\\\n|#[^\n]*)+/g;
const LINE_BREAK = '\0';

/** A node's named children, without comments. */
export const partsOf = (node: Node | null | undefined): Node[] =>
  (node?.namedChildren ?? []).filter((child): child is Node => !!child && child.type !== 'comment');

export const field = (node: Node | null | undefined, name: string): Node | undefined =>
  node?.childForFieldName(name) ?? undefined;

export function dottedName(node: Node | undefined): string | undefined {
  if (node?.type !== 'identifier' && node?.type !== 'attribute') return undefined;
  return DOTTED_NAME.test(node.text) ? node.text : undefined;
}

/** Code on one line, without its comments. */
export function oneLine(code: string): string {
  if (!code.includes('\n')) return code;
  return code
    .replace(STRING_OR_GAP, (gap, text?: string) =>
      text ? text.replace(/\s*\n\s*/g, ' ') : gap.includes('\n') ? LINE_BREAK : ' ',
    )
    .replace(/(?<=[([{])\0|,?\0(?=[)\]}])/g, '')
    .replaceAll(LINE_BREAK, ' ');
}

function literalValue(literal: string): string {
  const [start = '', prefix = '', quote = ''] = /^(\w*)("""|'''|"|')/.exec(literal) ?? [];
  const body = literal.slice(start.length, -quote.length);
  if (/r/i.test(prefix)) return body;
  return body.replace(ESCAPE, (written, byte, short, long, octal, other: string | undefined) =>
    other === undefined
      ? String.fromCodePoint(Number.parseInt(byte ?? short ?? long ?? octal, octal ? 8 : 16))
      : (ESCAPED[other] ?? written),
  );
}

/** The value of a string literal, or of several side by side. */
export function stringValue(written: Node | undefined): string | undefined {
  const node = written?.type === 'parenthesized_expression' ? partsOf(written)[0] : written;
  if (node?.type === 'string') return literalValue(node.text);
  return node?.type === 'concatenated_string' ? partsOf(node).map(stringValue).join('') : undefined;
}

/** A template without what fills it in: the `text` of `text % values` and `text.format(...)`. */
export function templateOf(node: Node | undefined): Node | undefined {
  if (node?.type === 'binary_operator') return templateOf(field(node, 'left'));
  const method = field(node, 'function');
  const isFilled = /^(?:format|replace|strip|lstrip)$/.test(field(method, 'attribute')?.text ?? '');
  if (isFilled) return templateOf(field(method, 'object'));
  return /(?:^|\.)dedent$/.test(method?.text ?? '') ? templateOf(partsOf(field(node, 'arguments'))[0]) : node;
}

/** A docstring that is given as a value, where it may be a template. */
export function docstringIn(node: Node | undefined): string | undefined {
  const text = stringValue(templateOf(node));
  return text && cleanDocstring(text);
}

/** What an expression takes a docstring from: `other`, `other.__doc__`, or an item such as `docs["sum"]`. */
export function lenderIn(node: Node | undefined): string | undefined {
  const lender = templateOf(node);
  if (lender?.type !== 'subscript') return dottedName(lender)?.replace(/\.__doc__$/, '');
  const [table, key] = [dottedName(field(lender, 'value')), stringValue(field(lender, 'subscript'))];
  return table && key && `${table.slice(table.lastIndexOf('.') + 1)}[${key}]`;
}

/** The text of a docstring that is not yet indented as it was in the source (PEP 257). */
export function cleanDocstring(text: string): string {
  const [first = '', ...rest] = text.split('\n').map((line) => expandTabs(line).trimEnd());
  const margin = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  // A first line that opens a block keeps that block's indentation, which nothing else would show.
  const kept = /^\s*\w[\w ]*:$/.test(first) && rest[0] ? Math.min(margin, 4) : 0;
  const lines = rest.map((line) => line.slice(margin));
  const isAllInBlock =
    kept > 0 && !lines.some((line) => /^\w[\w ]*:$/.test(line)) && !/^\s/.test(lines[0] ?? '');
  return [first.trim(), ...(isAllInBlock ? lines.map((line) => line && `    ${line}`) : lines)]
    .join('\n')
    .trim();
}

function expandTabs(line: string): string {
  if (!line.includes('\t')) return line;
  return line.split('\t').reduce((done, part) => done + ' '.repeat(8 - (done.length % 8)) + part);
}

/** The docstring that a statement is, if it is only a string. */
export function docstringOf(statement: Node | null | undefined): string | undefined {
  if (statement?.type !== 'expression_statement') return undefined;
  const text = stringValue(statement.firstNamedChild ?? undefined);
  return text === undefined ? undefined : cleanDocstring(text);
}

/** The docstring at the start of a body. */
export function leadingDocstring(body: Node | undefined): string | undefined {
  let first = body?.firstNamedChild;
  while (first?.type === 'comment') first = first.nextNamedSibling;
  return docstringOf(first) || undefined;
}
