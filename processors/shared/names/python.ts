import type { NameSyntax } from '../../../src/model/name-syntax.js';
import { expressionOf, segmentsOf, withLiteralAsType } from './calls.js';

const PLAIN = /^[A-Za-z_]\w*(?:\.\w+)*$/;
const isIdentifier = (text: string): boolean => /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(text);
/** These are English words too, so they count as code only before a dotted name or a call. */
const KEYWORD = /^(?:await|raise|except|with|return|yield|async with|async def) (?=\w+[.(])/;
const LITERAL_TYPES = { '"': 'str', '[': 'list', '{': 'dict' };

function nameIn(code: string): string {
  const from = /^from (\S+) import \(?([\w.]+)/.exec(code);
  if (from) return `${from[1]}.${from[2]}`;
  return (
    /^import ([\w.]+)(?: as \w+)?$/.exec(code)?.[1] ??
    withLiteralAsType(expressionOf(code), LITERAL_TYPES)
      .replace(KEYWORD, '')
      .replace(/(?: as \w+)?:$/, '')
      .replace(/^@/, '')
  );
}

/** `json.dumps(obj)`, `from os import path`, `with a.b() as c:`, `@app.route("/")`, `", ".join(xs)`. */
export const python: NameSyntax = {
  parse(text) {
    const segments = PLAIN.test(text) ? text.split('.') : segmentsOf(nameIn(text), '.', isIdentifier);
    return segments && { segments };
  },
};
