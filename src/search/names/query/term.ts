import { keyOf, withoutArguments } from '../spelling.js';

/** A stretch of a term between spaces or separators. */
export interface Part {
  text: string;
  key: string;
  /** Whether a separator, not a space, joins it to the part before. */
  isJoined: boolean;
}

export interface Term {
  /** Without what wrapped it. */
  text: string;
  parts: Part[];
  /** Whether it has spaces. If not, it is written as a symbol. */
  isPhrase: boolean;
  /** The role that its wrapping asks for: `:func:`, `println!`. */
  role: string | undefined;
  /** Whether it was called, or used as a decorator. */
  isCalled: boolean;
}

const FILLERS: ReadonlySet<string> = new Set(
  `a an the this that these those my your its it i me we you of in on at to from for with by into as and or
  is are was be do does can should how what which when where why who use using there about`.split(/\s+/),
);

/** Whether a word is there for a sentence's grammar. A name may still hold it: `to_csv`. */
export const isFiller = (key: string): boolean => FILLERS.has(key);

/** `from a.b import c as d` is `a.b.c`, and `use a::b;` is `a::b`. */
function withoutImport(text: string): string {
  const from = /^from (\S+) import \(?([\w.]+)/.exec(text);
  if (from) return `${from[1]}.${from[2]}`;
  return /^import ([\w.]+)(?: as \w+)?$/.exec(text)?.[1] ?? /^use (\w+::[\w:]+)$/.exec(text)?.[1] ?? text;
}

/** Takes off what markup puts round a name: roles, links, backticks and quotes. */
function withoutMarkup(typed: string): { text: string; role: string | undefined } {
  const [, role, target] = /^(?::(?:[\w-]+:)?|\{(?:[\w-]+:)?)([\w-]+)[:}]`?([^`]+)`?$/.exec(typed) ?? [];
  const inner = target ? (/ <([^<>]+)>$/.exec(target)?.[1] ?? target) : typed;
  const text = inner
    .replaceAll('`', '')
    .replace(/^\[([^\]]+)\](?:\[[^\]]*\]|\([^)]*\))?$/, '$1')
    .replace(/^(["'“‘<]|\*\*)(.+?)(?:["'”’>]|\*\*)$/, '$2')
    .replace(/^[~!](?=[\w.])/, '');
  return { text: text.trim(), role };
}

/**
 * Takes off the code round a name: an import, an assignment, `await`, a sigil, an option's value.
 * A command line becomes a path, so `pip install --user` is `pip.install.--user`.
 */
function withoutCode(code: string): string {
  return withoutArguments(withoutImport(code.replace(/[;,?:]$/, '')))
    .replace(/^(?:(?:let|const|var) (?:mut )?)?[\w.]+ = (?=(?:\w+ )?\S+$)/, '')
    .replace(/^(?:await|new|raise|except|with|async def) (?=\w+(?:\.|::)\S+$)/, '')
    .replace(/^#\[(.+)\]$|^\$\{(.+)\}$|^%(.+)%$|^\.\. (.+?):?$/, '$1$2$3$4')
    .replace(/^[@$&*](?=\w)/, '')
    .replace(/(\w)=[^\s=]*$/, '$1')
    .replaceAll('->', '.')
    .replace(/^[\w. -]+ (?=--?\w[\w-]*$)/, (program) => program.replaceAll(' ', '.'))
    .trim();
}

function partsOf(text: string): Part[] {
  const parts: Part[] = [];
  for (const chunk of text.split(' ')) {
    const first = parts.length;
    for (const segment of chunk.split(/[.:/#\\]+/)) {
      const key = keyOf(segment);
      if (key) parts.push({ text: segment, key, isJoined: parts.length > first });
    }
  }
  return parts;
}

/** Reads a term as people write one: bare, in markup, or copied out of code. */
export function parseTerm(typed: string): Term {
  const plain = typed.trim().replace(/\s+/g, ' ');
  const { text: code, role } = withoutMarkup(plain);
  const bare = withoutCode(code);
  const isMacro = /^\S*\w!$/.test(bare);
  const text = (isMacro ? bare.slice(0, -1) : bare) || plain;
  return {
    text,
    parts: partsOf(text),
    isPhrase: text.includes(' '),
    role: isMacro ? 'macro' : role,
    isCalled: code.startsWith('@') || /\w\([^()]*\)?;?$/.test(code),
  };
}
