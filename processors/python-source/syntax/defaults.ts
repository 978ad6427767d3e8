import type { Signature } from './outline.js';

const nameOf = (parameter: string): string => /^\w*/.exec(parameter)?.[0] ?? '';

/** What follows the first `=` that is outside the annotation's brackets. */
function defaultOf(parameter: string): string | undefined {
  let depth = 0;
  for (const { 0: mark, index } of parameter.matchAll(/[[\]()=]/g)) {
    if (mark !== '=') depth += '[('.includes(mark) ? 1 : -1;
    else if (depth === 0) return parameter.slice(index + 1).trim();
  }
  return undefined;
}

/** Overloads and stubs write a default as `...`. This puts in the one that the implementation has. */
export function withDefaults(
  declared: readonly Signature[],
  [implementation]: readonly Signature[],
): Signature[] {
  const defaults = new Map(implementation?.parameters.map((it) => [nameOf(it), defaultOf(it)]));
  const filled = (parameter: string): string => {
    const value = defaultOf(parameter) === '...' ? defaults.get(nameOf(parameter)) : undefined;
    return value ? parameter.slice(0, -'...'.length) + value : parameter;
  };
  return declared.map((signature) => ({ ...signature, parameters: signature.parameters.map(filled) }));
}
