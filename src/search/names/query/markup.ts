import { isOperator } from '../spelling.js';

/** Markup starts with a sign, or has backticks. Most terms have neither. */
const BARE = /^\w[^`]*$/;
const ROLE = /^(?::(?:[\w-]+:)?|\{(?:[\w-]+:)?)([\w-]+)[:}]`?([^`]+)`?$/;

/** Takes off what markup puts round a name: a role such as `:func:`, a link, backticks or quotes. */
export function withoutMarkup(typed: string): { code: string; role: string | undefined } {
  if (BARE.test(typed)) return { code: typed, role: undefined };
  const [, role, target] = ROLE.exec(typed) ?? [];
  const inner = (target ? (/ <([^<>]+)>$/.exec(target)?.[1] ?? target) : typed).replaceAll('`', '');
  // `<=>` is not `=` in brackets.
  if (isOperator(inner)) return { code: inner, role };
  const code = inner
    .replace(/^\[([^\]]+)\](?:\[[^\]]*\]|\([^)]*\))?$/, '$1')
    .replace(/^(["'“‘<]|\*\*)(.+?)(?:["'”’>]|\*\*)$/, '$2')
    .replace(/^[~!](?=[\w.])/, '');
  return { code: code.trim(), role };
}
