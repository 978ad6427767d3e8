import type { Extraction } from '../../plugins/processor.js';

const PARAMETERS = /\([^()]*\)/g;
const NAME = /[A-Za-z_]\w*(?:(?:\.|::)\w+)*/g;
const RESULT_LINE = /^[-*# ]*(?:Returns?|Return type|Type)(?::|\*\*|$)[*:\s-]*(.*)/im;
const CODE_SPAN = /`[^`]+`/g;
const NESTING_MAX = 3;

/**
 * The names that may be the type of a value, or of what a function returns, the likeliest first. They come from
 * its signature, from a line such as "Returns: `Hash`", and for a value from the code in its opening.
 */
export function statedTypeNames({ signature, markdown }: Extraction): string[] {
  let declaration = signature.split('\n', 1)[0] as string;
  for (let depth = 0; depth < NESTING_MAX; depth++) declaration = declaration.replace(PARAMETERS, ' ');
  const result = RESULT_LINE.exec(markdown)?.[1]?.replace(/\]\(\S*\)/g, '');
  const opening = signature.includes('(') ? [] : markdown.split('\n\n', 2).join(' ').match(CODE_SPAN);
  return [...new Set([declaration.replace(/.*(?:->|→)/, ''), result, opening].join(' ').match(NAME))];
}
