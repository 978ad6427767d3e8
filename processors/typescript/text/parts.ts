import { type Member, membersOf, originalOf, symbolAt } from '../members.js';
import type { PackageApi, Part } from '../package-api.js';
import { ANONYMOUS, CALL } from '../syntax/outline.js';
import { parseJsDoc } from './jsdoc.js';
import { isDeprecated } from './jsdoc-markdown.js';

const inheritsDoc = ({ doc }: Part): boolean => !doc || /^\{?@inheritdoc\}?$/i.test(doc);

/** The call signatures of a type, or of a value's type. Those of a value are written under its name. */
function callsOf(api: PackageApi, position: number, name: string): Part[] {
  const { role } = symbolAt(api, position);
  const isType = role === 'interface' || role === 'type';
  const calls =
    role === 'class' ? undefined : membersOf(api, position, [isType ? 'type' : 'value']).members.get(CALL);
  return (calls ? symbolAt(api, calls.symbol).parts : []).map(({ signature, doc }) => ({
    signature: isType
      ? signature
      : signature.replace(/^(?:new ?)?/, (prefix) => `${prefix && 'new '}${name}`),
    doc,
  }));
}

/**
 * All that describes a symbol which programs call `name`: its declarations, those of what it is another name
 * for, the comment of what it overrides if it has none, and its call signatures.
 */
export function partsOf(api: PackageApi, position: number, name: string, member?: Member): Part[] {
  const symbol = symbolAt(api, position);
  const original = symbolAt(api, originalOf(api, position));
  const parts = [...symbol.parts, ...(original === symbol ? [] : original.parts)];
  if (parts.every(inheritsDoc)) {
    const inherited = member?.overridden
      .flatMap((it) => symbolAt(api, it).parts)
      .find((it) => !inheritsDoc(it));
    if (inherited) parts.push({ signature: '', doc: inherited.doc });
  }
  const named =
    original.name === ANONYMOUS
      ? parts.map((it) => ({ ...it, signature: it.signature.replace(/\bdefault\b/, () => name) }))
      : parts;
  const namesake = member?.namesake === undefined ? [] : symbolAt(api, member.namesake).parts;
  return [...named, ...namesake, ...callsOf(api, position, name)];
}

/** An overloaded function is deprecated only if every way to call it is. */
export function isDeprecatedSymbol(api: PackageApi, position: number): boolean {
  return [position, originalOf(api, position)].some((at) => {
    const { role, parts } = symbolAt(api, at);
    const isCallable = role === 'function' || role === 'method' || role === 'constructor';
    if (!isCallable) return isDeprecated(parts.find(({ doc }) => doc)?.doc);
    const overloads = parts.filter(
      ({ signature }) => signature && !/^(?:namespace|interface|type) \w/.test(signature),
    );
    return overloads.length > 0 && overloads.every(({ doc }) => isDeprecated(doc));
  });
}

/** Whether a symbol is overloaded, and has no comment that says what it does. */
export function lacksDescription(api: PackageApi, position: number): boolean {
  const { role, parts } = symbolAt(api, position);
  return (
    (role === 'function' || role === 'method') &&
    parts.length > 1 &&
    !parts.some(({ doc }) => doc && parseJsDoc(doc).description)
  );
}
