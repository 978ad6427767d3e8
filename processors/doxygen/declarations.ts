import { eraseTypeArguments } from '../shared/type-arguments.js';

const OPERATOR = /(?<![\w$])operator(?![\w$])/;
const BUILT_IN_TYPE = /^(?:void|bool|char|short|int|long|float|double|signed|unsigned|const|volatile|auto)$/;
/** These alone are no type, so the word after them is the type and not a parameter's name. */
const ONLY_QUALIFIERS = /^(?:(?:const|volatile|struct|class|enum|union|typename)\s+)*$/;

/** `Map< Matrix< T > >::rows` as `Map::rows`. An operator's sign is kept. */
export function withoutTemplateArguments(name: string): string {
  if (!name.includes('<')) return name;
  const operatorAt = name.search(OPERATOR);
  const end = operatorAt < 0 ? name.length : operatorAt;
  return (eraseTypeArguments(name.slice(0, end)) + name.slice(end)).trim();
}

/** The parameters in the first brackets of `(int a, Pair<A, B> b = {}) const`. */
function splitParameters(list: string): string[] {
  const parameters = [''];
  let depth = 0;
  for (const [token] of list.slice(1).matchAll(/"[^"]*"|'[^']*'|->|<<|[\s\S]/g)) {
    if (token === ')' && depth === 0) break;
    if (/^[(<[{]$/.test(token)) depth++;
    else if (/^[)>\]}]$/.test(token)) depth = Math.max(depth - 1, 0);
    if (token === ',' && depth === 0) parameters.push('');
    else parameters[parameters.length - 1] += token;
  }
  return parameters
    .map((parameter) => parameter.trim())
    .filter((parameter) => parameter && parameter !== 'void');
}

function typeOf(parameter: string): string {
  const declared = withoutTemplateArguments(parameter.split('=', 1)[0] as string).trim();
  const bounds = declared.indexOf('[');
  const [type, brackets] = bounds < 0 ? [declared, ''] : [declared.slice(0, bounds).trim(), '[]'];
  const name = /(?<=[\s*&.])\w+$/.exec(type)?.[0] ?? '';
  const before = type.slice(0, type.length - name.length);
  return (BUILT_IN_TYPE.test(name) || ONLY_QUALIFIERS.test(before) ? type : before).trim() + brackets;
}

/** `(const char *name, int size=0) const` as `const char *, int`. */
export const parameterTypesOf = (list: string): string => splitParameters(list).map(typeOf).join(', ');

/** Doxygen's spaced-out `Map< T >::at ( int i , int j )` as code is written. */
export function tidyDeclaration(text: string): string {
  const code = text.replace(/\s+/g, ' ').trim();
  // In a macro, a space before a bracket changes the meaning.
  if (code.startsWith('#')) return code;
  const hasTemplate = /(?<!operator)(?<=\w)</.test(code);
  return (hasTemplate ? code.replace(/(?<!operator)(?<=\w)< /g, '<').replace(/ >(?!=|> ?\d)/g, '>') : code)
    .replace(/(?<![^\w=!<>+*/%^&|~-]=|,) \(/g, '(')
    .replace(/\( /g, '(')
    .replace(/ ([),])/g, '$1');
}
