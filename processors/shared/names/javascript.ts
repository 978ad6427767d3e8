import type { NameSyntax, ParsedName } from '../../../src/model/name-syntax.js';
import { expressionOf, segmentsOf, withLiteralAsType } from './calls.js';

const IMPORT = /^(?:import|export) (?:type )?(.+?) ?from ?['"]([^'"]+)['"]/;
const REQUIRE = /^(?:const|let|var) (.+?) ?= ?(?:require|await import)\(['"]([^'"]+)['"]\)((?:\.[\w$]+)*)/;
const SYMBOL_KEY = /\.?\[(?:Symbol\.|@@)(\w+)\](?:\(.*)?$/;
const LITERAL_TYPES = { '"': 'String', '[': 'Array', '{': 'Object', '/': 'RegExp' };

/** What an import binds: the first name between its braces, or else the module itself. */
function parseImport([, bound = '', specifier = '', members = '']: RegExpExecArray): ParsedName {
  const module = specifier.replace(/^node:/, '');
  const name = /^\{ ?(?:type )?([\w$]+)/.exec(bound)?.[1];
  const segments = [...members.split('.').slice(1), ...(name && name !== 'default' ? [name] : [])];
  return segments.length > 0 ? { segments, module } : { segments: [module] };
}

/**
 * JavaScript and TypeScript: `fs.promises.readFile(path)`, `new Map<K, V>()`, `import { map } from 'rxjs'`.
 * `Array.prototype.map`, `Array#map` and `[].map` are all `Array.map`.
 */
export const javascript: NameSyntax = {
  parse(text) {
    const imported = IMPORT.exec(text) ?? REQUIRE.exec(text);
    if (imported) return parseImport(imported);
    const code = withLiteralAsType(expressionOf(text), LITERAL_TYPES)
      .replace(/^(?:await |new |typeof )+(?=[\w$]+[.(<])|^new (?=[A-Z]\w*$)/, '')
      .replace(/^require\(['"](?:node:)?([\w/]+)['"]\)/, (_, module: string) => module.replaceAll('/', '.'))
      .replace(/^@(?!\S*\/)|^node:/, '');
    const symbol = SYMBOL_KEY.exec(code);
    const path = segmentsOf(symbol ? code.slice(0, symbol.index) : code, /[?!]?\.|#/);
    const segments = path && symbol ? [...path, `[Symbol.${symbol[1]}]`] : path;
    return (
      segments && {
        segments: segments.filter((segment, at) => segment !== 'prototype' || at === 0 || !segments[at + 1]),
      }
    );
  },
};
