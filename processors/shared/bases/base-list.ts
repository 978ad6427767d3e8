import type { Base } from '../../../src/plugins/api.js';
import { baseOf, type MarkedText } from './marked-text.js';

/** "Bases:", and its translations in Sphinx and mkdocstrings. */
const LABEL =
  /^(?:Bases?|Base classe?s?|Basisklassen?|Basi|Klasy bazowe|Базовые классы|ベースクラス|基类|基底類別|기반 클래스) ?[:：] ?/;

function withoutTypeArguments(list: string): string {
  let depth = 0;
  return list.replace(/[[(]|[\])]|[^[\]()]+/g, (part) => {
    if (part === '[' || part === '(') depth++;
    else if (part === ']' || part === ')') depth--;
    else if (depth === 0) return part;
    return '';
  });
}

/** The bases in `A, B[T], metaclass=M`. Every class has `object`, so it says nothing. */
export function readBaseList({ text, references }: MarkedText): Base[] {
  return withoutTypeArguments(text)
    .split(',')
    .flatMap((item) => baseOf(item.trim(), references) ?? [])
    .filter(({ name }) => name !== 'object');
}

/** The bases in a paragraph that a generator wrote as `Bases: A, B`. `undefined` for any other paragraph. */
export function readLabelledBases({ text, references }: MarkedText): Base[] | undefined {
  return LABEL.test(text) ? readBaseList({ text: text.replace(LABEL, ''), references }) : undefined;
}

/** The bases in `class Name(A, B)`. */
export function readDeclaredBases({ text, references }: MarkedText): Base[] {
  return readBaseList({
    text: text.slice(text.indexOf('(') + 1, text.lastIndexOf(')') + 1 || 0),
    references,
  });
}
