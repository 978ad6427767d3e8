import type { NameSyntax, ParsedName } from '../../../src/model/name-syntax.js';
import { expressionOf, lastArguments, segmentsOf, withoutArguments } from './calls.js';

const PLAIN = /^\w+(?:(?:::|\.)\w+)*$/;
const SEPARATOR = /::|\.|->/;
const isIdentifier = (text: string): boolean => /^~?[\p{ID_Start}_]\p{ID_Continue}*$/u.test(text);
/** The scope, the operator and its parameters. After `operator` stands a sign, or a word as in `operator bool`. */
const OPERATOR =
  /^(|.*(?:::|\.|->|[ &*]))operator(?: ?(\(\)|\[\]|[-+*/%^&|~!=<>,]+)| ([\w: *&<>[\]]+))(?: ?(\(.*))?$/;
const QUALIFIERS_AFTER = /\)(?: ?(?:const|noexcept|override|final|&+|= ?\w+))+$/;
/** What shows that the words before a name are its type, and not a sentence. */
const TYPE_MARK =
  /[*&<]|::|\b(?:void|bool|char|short|int|long|float|double|auto|const|static|virtual|\w+_t)\b/;

/** The name in a declaration, without the type before it: `Mat::create` of `void Mat::create(int)`. */
function withoutReturnType(code: string, isDeclaration: boolean): string {
  const bare = withoutArguments(code);
  const start = isDeclaration ? bare.lastIndexOf(' ') + 1 : 0;
  return bare.slice(start).replace(/^[*&]+|^::/, '');
}

function parametersOf(code: string): string[] | undefined {
  const parameters = lastArguments(code);
  return parameters?.join() === 'void' ? [] : parameters;
}

/** A sign is the segment by itself, so that `<<` finds `operator<<`, and `operator>>` does not. */
function parseOperator([, before = '', sign, word, call]: RegExpExecArray): ParsedName | undefined {
  // Without a scope or brackets, `operator precedence` is a phrase.
  if (word && !call && !/::$/.test(before)) return undefined;
  const scope = withoutReturnType(before, true).replace(/(?:::|\.|->)$/, '');
  const owner = scope ? segmentsOf(scope, SEPARATOR, isIdentifier) : [];
  const leaf = sign ?? `operator ${word?.trim()}`;
  return owner && { segments: [...owner, leaf], parameters: call ? parametersOf(call) : undefined };
}

/** C and C++: `Eigen::Matrix<T>::rows()`, `node->next`, `Mat::operator<<`, `Mat::~Mat`, a whole declaration. */
export const cpp: NameSyntax = {
  parse(text) {
    if (PLAIN.test(text)) return { segments: text.split(SEPARATOR) };
    const code = expressionOf(text.replace(/ ?;$/, '').replace(QUALIFIERS_AFTER, ')')).replace(
      /^(?:new|using(?: namespace)?) (?=\w+(?:::|[(<]))/,
      '',
    );
    const operator = OPERATOR.exec(code);
    if (operator) return parseOperator(operator);
    const parameters = parametersOf(code);
    const isDeclaration = !!parameters && TYPE_MARK.test(code);
    const segments = segmentsOf(withoutReturnType(code, isDeclaration), SEPARATOR, isIdentifier);
    return segments && { segments, parameters };
  },
};
