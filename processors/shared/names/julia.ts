import type { NameSyntax } from '../../../src/model/name-syntax.js';
import { expressionOf, lastArguments, splitAtCommas } from './calls.js';

/** The modules, then an identifier or a macro, or else an operator, which may be quoted as `:+` or `:(==)`. */
const matchName = (code: string): RegExpExecArray | null =>
  /^((?:[\p{L}_][\p{L}\p{N}_]*\.)*)(?:(@?[\p{L}_][\p{L}\p{N}\p{M}_!′]*)(?:\{.*?\})?|:?\(([^\w\s()]+)\)|:?([^\w\s()]+))(\(.*)?$/u.exec(
    code,
  );
/** Documenter lists a method with its signature: `Kiln.glaze-Tuple{Pot}`, or `-Union{Tuple{T}, Tuple{Pot, T}} where T`. */
const METHOD = /^(.+?)-((?:Union|N?Tuple)\{.*)$/;

function typesIn(signature: string): string[] | undefined {
  const [, kind, list = ''] = /^(\w+)\{(.*?)\}(?: where .*)?$/.exec(signature) ?? [];
  const items = splitAtCommas(list);
  if (kind === 'NTuple') return Array<string>(Math.min(Number(items[0]) || 0, 255)).fill(items[1] ?? '');
  // Beside the signature, a union has a tuple for each type variable. The signature is the longest.
  if (kind === 'Union') return typesIn(items.reduce((a, b) => (b.length > a.length ? b : a), ''));
  return kind === 'Tuple' ? items : undefined;
}

/** `Base.push!(v, x)`, `glaze(pot::Pot)`, `Base.:+`, `@time`, `using Kiln: glaze`, and Documenter's methods. */
export const julia: NameSyntax = {
  parse(text) {
    const [, method, signature] = METHOD.exec(text) ?? [];
    const code =
      method ??
      expressionOf(text).replace(/^(?:using|import) ([A-Z][\w.]*)(?:: ?([^\s,]+).*)?$/, (_, module, name) =>
        name ? `${module}.${name}` : module,
      );
    const [, modules = '', identifier, bracketed, operator, call] = matchName(code) ?? [];
    const leaf = identifier ?? bracketed ?? operator;
    if (!leaf) return undefined;
    // An argument's type follows `::`. Keyword arguments follow `;`, and choose no method.
    const typed = call && lastArguments(call.replace(/;.*/, ')'))?.map((item) => item.split('::')[1] ?? '');
    return {
      segments: [...modules.split('.').filter(Boolean), leaf],
      parameters: signature ? typesIn(signature) : typed || undefined,
    };
  },
};
