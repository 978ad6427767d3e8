import type { NameSyntax } from '../../../src/model/name-syntax.js';
import { expressionOf, lastArguments, segmentsOf, withLiteralAsType } from './calls.js';

const PLAIN = /^\w+(?:\.\w+)*$/;
/** A class file writes a nested class as `Map$Entry`. */
const SEPARATOR = /::|[.#]|(?<=\w)\$(?=[A-Z])/;

function nameIn(code: string): string {
  return (
    withLiteralAsType(expressionOf(code), { '"': 'String' })
      .replace(/^\{@\w+ ([^ (]+(?:\(.*\))?).*\}$/, '$1')
      .replace(/^import (?:static )?(\w+(?:\.\w+)+)(?:\.\*)?$/, '$1')
      .replace(/^(?:throw )?new (?=[A-Z]|\w+\.)/, '')
      // A module may stand before the package: `java.base/java.lang.String`.
      .replace(/^[a-z][\w.]*\/(?=[a-z]\w*\.)/, '')
      .replace(/^[@#]|\.class$|::new$/g, '')
      .replace(/\.<(?!init>)[^()]*>(?=\w)/, '.')
      .replace(/(\w+)[.#]<init>/, '$1.$1')
  );
}

/** `List.of`, `String#format(Locale, String, Object...)`, `String::valueOf`, `Map.Entry<K, V>`, an import. */
export const java: NameSyntax = {
  parse(text) {
    if (PLAIN.test(text)) return { segments: text.split('.') };
    const name = nameIn(text);
    const segments = segmentsOf(name, SEPARATOR);
    return segments && { segments, parameters: lastArguments(name) };
  },
};
