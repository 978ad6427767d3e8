import type { RE2JS } from 're2js';
import { DocvoreError, messageOf } from '../../../model/errors.js';

// Compiling cannot pause, so what would take long to compile is refused before it.
const SIZE_MAX = 3000;
const WIDE_CLASSES_MAX = 8;

/** Quoted text, an escape, a class, a counted repeat, or any one character. */
const TOKEN =
  /\\Q.*?(?:\\E|$)|\\[pPx]\{[\w^]*\}|\\.|\[\^?\]?(?:\\.|\[:\^?\w+:\]|[^\]\\])*\]?|\{(\d+)(?:,(\d*))?\}|./gs;
/** `\pL`, or a range that ends past ASCII. Folding the case of one can take milliseconds. */
const WIDE_CLASS = /\\[pP]|-(?:\\x\{|[^\0-\x7f])/g;

/** About how many instructions a regex has once its repeats are written out. */
function sizeOf(source: string): number {
  const outer: number[] = [];
  let size = 0;
  let lastItem = 0;
  for (const [token, least, most] of source.matchAll(TOKEN)) {
    if (token === '(') {
      outer.push(size);
      size = 0;
    } else if (token === ')') {
      lastItem = size + 1;
      size = (outer.pop() ?? 0) + lastItem;
    } else if (least === undefined) {
      lastItem = token.startsWith('\\Q') ? token.length : 1;
      size += lastItem;
    } else size += lastItem * Math.max(0, Number(most || least) - 1);
  }
  return outer.reduce((sum, each) => sum + each, size);
}

/** Compiles a caller's regex for an engine that matches in linear time. */
export async function compileRegex(source: string, caseSensitive: boolean): Promise<RE2JS> {
  if (!(sizeOf(source) <= SIZE_MAX)) {
    throw new DocvoreError(
      'request_invalid',
      `The regex is past the limit of ${SIZE_MAX} items, once its repeats are written out.`,
      {
        suggestion: 'Use smaller counts in {n,m}, or * and + in their place.',
      },
    );
  }
  if ((source.match(WIDE_CLASS)?.length ?? 0) > WIDE_CLASSES_MAX) {
    throw new DocvoreError(
      'request_invalid',
      `The regex is past the limit of ${WIDE_CLASSES_MAX} Unicode classes and ranges.`,
      {
        suggestion: 'Write a class once and repeat it, as in \\pL{10}.',
      },
    );
  }
  const { RE2JS } = await import('re2js');
  try {
    return RE2JS.compile(source, caseSensitive ? 0 : RE2JS.CASE_INSENSITIVE);
  } catch (cause) {
    // The engine quotes the regex with the flag that it put in front.
    const reason = messageOf(cause)
      .replace('error parsing regexp: ', '')
      .replace(`(?i)${source}`, () => source);
    throw new DocvoreError('request_invalid', `The regex does not compile: ${reason}.`, {
      suggestion:
        'Write it in RE2 syntax, which has no backreferences or lookaround, or use match_mode=exact.',
      cause,
    });
  }
}
