const INLINE_TAG =
  /<\/?(?:a|abbr|b|code|del|em|i|ins|kbd|mark|s|small|span|strong|sub|sup|tt|u)(?:\s[^<>]*)?>/g;
const OTHER_TAG = /<\/?[a-z][a-z\d]*(?:\s[^<>]*)?\/?>/g;
/** Search indexes do not say which of their strings are HTML, and `Vec<u8>` or `<name>` alone is not. */
const MARKUP = /<\/(?:a|b|code|em|i|kbd|li|mark|p|pre|small|span|strong|sub|sup|svg)>/;
/** The pilcrow, and the private-use characters that icon fonts draw a link with. */
const PERMALINK = /[¶\ue000-\uf8ff]/g;

/**
 * Gives the function that makes one line of plain text from a string that may hold tags, entities and
 * permalink signs. The table of entities is too large to load at start.
 */
export async function loadPlainText(): Promise<(snippet: string) => string> {
  const { decodeHTMLStrict } = await import('entities/decode');
  return (snippet) => {
    const untagged = MARKUP.test(snippet) ? snippet.replace(INLINE_TAG, '').replace(OTHER_TAG, ' ') : snippet;
    return decodeHTMLStrict(untagged).replace(PERMALINK, '').replace(/\s+/g, ' ').trim();
  };
}
