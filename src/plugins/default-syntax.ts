import type { NameSyntax } from '../model/name-syntax.js';
import { withoutArguments } from '../search/names/brackets.js';
import { SEPARATORS } from '../search/names/spelling.js';

/** `from a.b import c as d` is `a.b.c`, and `use a::b` is `a::b`. */
function withoutImport(code: string): string {
  const from = /^from (\S+) import \(?([\w.]+)/.exec(code);
  if (from) return `${from[1]}.${from[2]}`;
  return /^import ([\w.]+)(?: as \w+)?$/.exec(code)?.[1] ?? /^use (\w+::[\w:]+)$/.exec(code)?.[1] ?? code;
}

/**
 * The forms of code that a term may take on any site. Plugins that declare no syntax rely on these,
 * so the list is fixed. A new form belongs in its language's own syntax.
 */
export const DEFAULT_SYNTAX: NameSyntax = {
  parse(text) {
    const code = text.replace(/[;,?:]$/, '');
    const bare = withoutArguments(withoutImport(code))
      .replace(/^(?:(?:let|const|var) (?:mut )?)?[\w.]+ = /, '')
      .replace(/^(?:await|new|raise|except|with|async def) (?=\w+(?:\.|::))/, '')
      .replace(/^#\[(.+)\]$/, '$1')
      .replaceAll('->', '.');
    const name = bare.replace(/(?<=\w)!$/, '').replace(/^[@$&*](?=\w)/, '');
    const isMacro = /\w!$/.test(bare);
    if (!/^\S*\w\S*$/.test(name) || (!isMacro && bare === withoutArguments(code))) return undefined;
    return { segments: name.split(SEPARATORS).filter(Boolean), role: isMacro ? 'macro' : undefined };
  },
};
