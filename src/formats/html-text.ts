import { decodeHTMLStrict } from 'entities/decode';

const INLINE_TAG =
  /<\/?(?:a|abbr|b|code|del|em|i|ins|kbd|mark|s|small|span|strong|sub|sup|tt|u)(?:\s[^<>]*)?>/g;
const OTHER_TAG = /<\/?[a-z][a-z\d]*(?:\s[^<>]*)?\/?>/g;
/** Search indexes do not say which of their strings are HTML, and `Vec<u8>` or `<name>` alone is not. */
const MARKUP = /<\/(?:a|b|code|em|i|kbd|li|mark|p|pre|small|span|strong|sub|sup|svg)>/;
/** The pilcrow, and the private-use characters that icon fonts draw a link with. */
const PERMALINK = /[¶\ue000-\uf8ff]/g;

/** One line of plain text from a string that may hold tags, entities and permalink signs. */
export function plainText(snippet: string): string {
  const untagged = MARKUP.test(snippet) ? snippet.replace(INLINE_TAG, '').replace(OTHER_TAG, ' ') : snippet;
  return decodeHTMLStrict(untagged).replace(PERMALINK, '').replace(/\s+/g, ' ').trim();
}
