import type { NameSyntax, ParsedName } from '../model/name-syntax.js';
import { DEFAULT_SYNTAX } from '../plugins/default-syntax.js';
import type { Syntaxes } from '../search/name-index.js';

/** An inventory's syntaxes by domain, as its processor declares them. */
export type DeclaredSyntaxes = Readonly<Record<string, NameSyntax>>;

const isText = (value: unknown): boolean => typeof value === 'string';
const isSegment = (value: unknown): boolean => typeof value === 'string' && value !== '';

function isWellFormed({ segments, parameters, role, module }: ParsedName): boolean {
  return (
    segments.length > 0 &&
    segments.every(isSegment) &&
    (parameters === undefined || parameters.every(isText)) &&
    isText(role ?? '') &&
    isText(module ?? '')
  );
}

/** A plugin's syntax may throw or return nonsense. The name is then cut in the general way, and still found. */
function guarded(syntax: NameSyntax): NameSyntax {
  return {
    parse(text) {
      try {
        const parsed = syntax.parse(text);
        return parsed && isWellFormed(parsed) ? parsed : undefined;
      } catch {
        return undefined;
      }
    },
  };
}

/** The syntaxes of a list of entries, given what the processor of the entry at each position declares. */
export function syntaxesOf(declaredAt: (position: number) => DeclaredSyntaxes | undefined): Syntaxes {
  const guards = new Map<NameSyntax, NameSyntax>();
  // Neighbouring entries nearly always have the same syntax.
  let last: { declared?: DeclaredSyntaxes | undefined; domain?: string; syntax?: NameSyntax | undefined } =
    {};
  return {
    fallback: DEFAULT_SYNTAX,
    of({ domain }, position) {
      const declared = declaredAt(position);
      if (declared === last.declared && domain === last.domain) return last.syntax;
      const syntax = declared?.[Object.hasOwn(declared, domain) ? domain : '*'];
      if (syntax && !guards.has(syntax)) guards.set(syntax, guarded(syntax));
      last = { declared, domain, syntax: syntax && guards.get(syntax) };
      return last.syntax;
    },
  };
}
