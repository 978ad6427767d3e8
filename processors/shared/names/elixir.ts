import type { NameSyntax } from '../../../src/model/name-syntax.js';
import { expressionOf, lastArguments } from './calls.js';

/** The modules, then a function or an operator, then an arity or arguments. Erlang writes `lists:map/2`. */
const NAME = /^:?((?:\w+[.:])*)(\w+[?!]?|[-+*/<>=!&|^~.\\@:]+?)(?:\/(\d{1,3})|(\(.*))?$/;
const ROLES: Readonly<Record<string, string>> = { t: 'type', c: 'callback', m: 'module' };

/** Elixir and Erlang: `Enum.map/2`, `&String.valid?/1`, `Kernel.++/2`, `t:Enum.t/0`, `:lists.map(f, list)`. */
export const elixir: NameSyntax = {
  parse(text) {
    const [, prefix = '', code = ''] =
      /^(?:([tcm]):(?=[A-Z:])|&(?=[\w:])|\|> |(?:alias|import|require|use) (?=[A-Z]))?(.*)$/.exec(
        expressionOf(text),
      ) ?? [];
    const [, modules = '', leaf, arity, call] = NAME.exec(code) ?? [];
    if (!leaf) return undefined;
    const written = arity === undefined ? call && lastArguments(call)?.length : Number(arity);
    // A pipe passes one more argument than is written.
    const count = typeof written === 'number' ? written + Number(text.startsWith('|> ')) : undefined;
    return {
      segments: [...modules.split(/[.:]/).filter(Boolean), leaf],
      parameters: count === undefined ? undefined : Array<string>(count).fill(''),
      role: ROLES[prefix],
    };
  },
};
