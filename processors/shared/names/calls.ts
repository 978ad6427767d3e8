/** What the syntaxes share: paths of identifiers, with type arguments and calls along them. */

import { splitAtCommas, withoutArguments } from '../../../src/search/names/brackets.js';

export { splitAtCommas, withoutArguments };

/** The items between the brackets that end the code. A bracket that was left open counts as closed. */
export function lastArguments(code: string): string[] | undefined {
  const opened: number[] = [];
  let last: string | undefined;
  for (let at = 0; at < code.length; at++) {
    if (code[at] === '(') opened.push(at + 1);
    else if (code[at] === ')') {
      const start = opened.pop();
      last = at === code.length - 1 && start !== undefined ? code.slice(start, at) : undefined;
    }
  }
  const list = opened.length > 0 ? code.slice(opened[0]) : last;
  return list === undefined ? undefined : splitAtCommas(list);
}

/** The segments of a path, without brackets and what they hold. `undefined` if one of them is not an identifier. */
export function segmentsOf(
  code: string,
  separator: string | RegExp,
  isIdentifier = (text: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text),
): string[] | undefined {
  const segments = withoutArguments(code).split(separator);
  // Most segments are plain or have a space, and a pattern of Unicode classes takes milliseconds to compile.
  const isValid = (segment: string): boolean =>
    /^[a-z_]\w*$/i.test(segment) || (!segment.includes(' ') && isIdentifier(segment));
  return segments.every(isValid) ? segments : undefined;
}

const LITERAL = /^(?:[a-z]{0,2}(?<quote>["'`]).*?\k<quote>|\[[^[\]]*\]|\{[^{}]*\}|\/[^/ ]+\/[a-z]*)(?=\.\w)/;

/** Puts its type in place of a literal that starts the code. `types` is by the literal's opening sign. */
export function withLiteralAsType(code: string, types: Readonly<Record<string, string>>): string {
  const literal = LITERAL.exec(code);
  const type = literal && types[literal.groups?.quote ? '"' : code.charAt(0)];
  return type ? type + code.slice(literal[0].length) : code;
}

/** Drops a statement's semicolon, and an assignment with its keyword or type: `final int n = f();` is `f()`. */
export function expressionOf(statement: string): string {
  return statement.replace(/ ?;$/, '').replace(/^[\w$][\w$.:<>[\],&*? ]* = /, '');
}
