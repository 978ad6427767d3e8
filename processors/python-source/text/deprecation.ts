import { deprecatesWhole } from '../../../src/plugins/api.js';

/** Only what stands at the margin counts: a note in a parameter's text is about that parameter. */
const DIRECTIVE = /^\.\. (?:deprecated|deprecated-removed|versionremoved) ?::[ \t]*\S*(.*(?:\n(?: +.*)?)*)/gm;
const SECTION =
  /^(?:Deprecated:|!!! (?:deprecated|warning "Deprecated").*|@deprecated:)(.*(?:\n(?: +.*)?)*)/gm;

const plain = (text: string): string =>
  text
    .replace(/:[\w:]+:(?=`)|[`*~]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** Whether a docstring marks the object itself as deprecated. */
export function isDeprecatedBy(docstring: string, name: string): boolean {
  if (!/deprecated|versionremoved/i.test(docstring)) return false;
  const notes = [...docstring.matchAll(DIRECTIVE), ...docstring.matchAll(SECTION)];
  if (notes.some(([, note = '']) => deprecatesWhole(plain(note), name))) return true;
  return docstring
    .split(/\n\n+/)
    .some((text) => /^\S/.test(text) && deprecatesWhole(plain(text), name, 'paragraph'));
}
