import { oneLine } from './plain-text.js';

const DELIMITERS = [
  ['\\(', '\\)'],
  ['\\[', '\\]'],
  ['$$', '$$'],
  ['$', '$'],
] as const;

/** TeX between dollar signs, on one line. */
export function writeTex(source: string, isDisplayed: boolean): string {
  let tex = oneLine(source.replace(/(?<!\\)%.*/g, ''));
  const pair = DELIMITERS.find(([open, close]) => tex.startsWith(open) && tex.endsWith(close));
  if (pair) tex = tex.slice(pair[0].length, -pair[1].length).trim();
  if (!tex) return '';
  // TeX ignores these spaces. They stop a Markdown parser without maths support from seeing a tag or link.
  tex = tex.replace(/<(?! )|\](?=\()/g, '$& ').replaceAll('`', '‘');
  return isDisplayed ? `$$ ${tex} $$` : `$${tex}$`;
}
