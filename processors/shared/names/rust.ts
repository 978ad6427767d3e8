import type { NameSyntax } from '../../../src/model/name-syntax.js';
import { expressionOf, segmentsOf, withoutArguments } from './calls.js';

const PLAIN = /^\w+(?:::\w+)*$/;

function pathIn(code: string): string {
  return withoutArguments(
    expressionOf(code)
      .replace(/^(?:pub )?use (\w+(?:::\w+)+)(?: as \w+)?$/, '$1')
      .replace(/^(?:pub )?use ((?:\w+::)+)\{ ?(\w+).*$/, '$1$2')
      // `<Vec<T> as Clone>::clone` is a member of `Vec`.
      .replace(/^<(\w+)[^ ]* as [^ ]+>::/, '$1::')
      .replace(/^#!?\[(.+)\]$/, '$1')
      .replace(/^&(?:mut )?/, ''),
  )
    .replace(/(?:\.await)?\??$/, '')
    .replace(/::(?=::|$)/g, '')
    .replaceAll('r#', '');
}

/** `Vec::<T>::push(x)`, `use std::fs::File;`, `println!`, `#[derive]`, `iter.collect::<Vec<_>>()`. */
export const rust: NameSyntax = {
  parse(text) {
    if (PLAIN.test(text)) return { segments: text.split('::') };
    const path = pathIn(text);
    const isMacro = path.endsWith('!');
    const segments = segmentsOf(isMacro ? path.slice(0, -1) : path, /::|\./);
    return segments && { segments, role: isMacro ? 'macro' : undefined };
  },
};
