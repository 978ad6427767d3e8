import type { NameSyntax, ParsedName } from '../../../model/name-syntax.js';
import { withoutArguments } from '../brackets.js';
import { isOperator, keyOf, keyOfSegment, SEPARATORS } from '../spelling.js';
import { withoutMarkup } from './markup.js';

const RECENT_TERMS_MAX = 32;

/** A stretch of a term between spaces or separators. */
export interface Part {
  text: string;
  key: string;
  /** Whether a separator, not a space, joins it to the part before. */
  isJoined: boolean;
}

/** What was typed, taken apart. */
export interface Term extends Omit<ParsedName, 'segments'> {
  /** Without what wrapped it. */
  text: string;
  parts: Part[];
  /** Whether it has spaces. If not, it is written as a symbol. */
  isPhrase: boolean;
  /** Whether it was called, or used as a decorator. */
  isCalled: boolean;
}

/**
 * Takes off what is common to most languages and shells: arguments, an assignment, a sigil, an option's value.
 * A command line becomes a path, so `pip install --user` is `pip.install.--user`.
 */
function withoutPunctuation(code: string): string {
  if (/^[\w ]*$/.test(code)) return code;
  return withoutArguments(code.replace(/[;,?:]$/, ''))
    .replace(/^[\w.]+ = (?=(?:\w+ )?\S+$)/, '')
    .replace(/^\$\{(.+)\}$|^%(.+)%$|^\.\. (.+?):?$/, '$1$2$3')
    .replace(/^[@$&*](?=\w)/, '')
    .replace(/(\w)=[^\s=]*$/, '$1')
    .replace(/^[\w. -]+ (?=--?\w[\w-]*$)/, (program) => program.replaceAll(' ', '.'))
    .trim();
}

function partsOf(text: string): Part[] {
  if (isOperator(text)) return text ? [{ text, key: text, isJoined: false }] : [];
  const parts: Part[] = [];
  for (const chunk of text.split(' ')) {
    const first = parts.length;
    for (const segment of chunk.split(SEPARATORS)) {
      const key = keyOf(segment);
      if (key) parts.push({ text: segment, key, isJoined: parts.length > first });
    }
  }
  return parts;
}

/** The segments as one text, joined as `written` joins its first two. */
export function joinAs(written: string, segments: readonly string[]): string {
  const [first = ''] = segments;
  if (segments.length === 1) return first;
  const joined = segments.join('.');
  if (written.startsWith(joined)) return joined;
  const rest = withoutArguments(written.slice(Math.max(0, written.indexOf(first))));
  return segments.join(SEPARATORS.exec(rest.slice(first.length))?.[0] ?? '.');
}

/** One request reads its term, and the names of its best matches, several times over. */
export function createTermParser(syntaxes: readonly NameSyntax[]): (typed: string) => Term {
  const recent = new Map<string, Term>();
  return (typed) => {
    let term = recent.get(typed);
    if (!term) {
      if (recent.size === RECENT_TERMS_MAX) recent.clear();
      term = parseTerm(typed, syntaxes);
      recent.set(typed, term);
    }
    return term;
  };
}

/** Reads a term as people write one: bare, in markup, or copied out of code. The first syntax that knows it decides. */
function parseTerm(typed: string, syntaxes: readonly NameSyntax[]): Term {
  const plain = /\s/.test(typed) ? typed.trim().replace(/\s+/g, ' ') : typed;
  const { code, role } = withoutMarkup(plain);
  const isCalled = code.startsWith('@') || (code.includes('(') && /\w\([^()]*\)?;?$/.test(code));
  for (const syntax of syntaxes) {
    const parsed = syntax.parse(code);
    if (!parsed) continue;
    const { segments, parameters, module } = parsed;
    return {
      text: joinAs(code, segments),
      parts: segments.map((text, at) => ({ text, key: keyOfSegment(text), isJoined: at > 0 })),
      isPhrase: false,
      isCalled,
      role: parsed.role ?? role,
      parameters,
      module,
    };
  }
  const text = (isOperator(code) ? code : withoutPunctuation(code)) || plain;
  return {
    text,
    parts: partsOf(text),
    isPhrase: text.includes(' '),
    isCalled,
    role,
    parameters: undefined,
    module: undefined,
  };
}
