import { codeSpan } from '../../../src/plugins/api.js';
import { defaultName, type Listed } from '../listing.js';
import { symbolAt } from '../members.js';
import type { PackageApi } from '../package-api.js';

const MODULES_NAMED_MAX = 3;

/** The statement that brings an entry, or what it is a member of, into a program. */
export function importLineOf(api: PackageApi, listed: Listed): string {
  let top = listed;
  while (top.parent) top = top.parent.listed;
  const { module, exportedAs, alsoIn = [] } = top;
  const { specifier, isMain, globalName, isCommonJs } = module;
  if (!specifier) return '**Global:** it needs no import.';
  const isNamed = exportedAs !== undefined && exportedAs !== 'default';
  const names = isNamed
    ? `{ ${exportedAs} }`
    : (isMain && globalName) || defaultName(api, module, top.symbol);
  const line = isCommonJs
    ? `const ${names} = require('${specifier}');`
    : `import ${symbolAt(api, top.symbol).isTypeOnly ? 'type ' : ''}${exportedAs ? '' : '* as '}${names} from '${specifier}';`;
  const others = alsoIn
    .filter((it) => it && it !== specifier)
    .slice(0, MODULES_NAMED_MAX)
    .map(codeSpan);
  return `**Import:** ${codeSpan(line)}${others.length > 0 ? ` (also from ${others.join(', ')})` : ''}`;
}
