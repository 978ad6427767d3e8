/** How names and terms are cut up. Both go through the same functions, so that they can be compared. */

const NON_ASCII = /[^ -~]/;
const ASCII_WORD = /[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
// Scripts that are written without spaces give a word for each character.
const matchAnyWords = (text: string): string[] | null =>
  text.match(/[\u3040-\u9fff]|\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\P{L}\p{Lu}\u3040-\u9fff]+|\p{N}+/gu);

export const isAscii = (text: string): boolean => !NON_ASCII.test(text);

const withoutAccents = (text: string): string => text.normalize('NFKD').replace(/\p{M}+/gu, '');

/** Letters and digits alone, in lower case: one key for `lru_cache`, `lruCache` and `LRU cache`. */
export function keyOf(text: string): string {
  const lower = text.toLowerCase();
  if (!/[^a-z0-9]/.test(lower)) return lower;
  if (isAscii(lower)) return lower.replace(/[^a-z0-9]+/g, '');
  return withoutAccents(lower)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');
}

/** A segment's key. An operator has no letters, so it is its own key. */
export const keyOfSegment = (segment: string): string => keyOf(segment) || segment;

/** The ASCII test spares most commands the milliseconds that a pattern of Unicode classes takes to compile. */
export const isOperator = (text: string): boolean => !/[a-z\d]/i.test(text) && !/[\p{L}\p{N}\s]/u.test(text);

/** Cuts at punctuation, digits and changes of case: `HTTPServer_v2` is `HTTP`, `Server`, `v`, `2`. */
export function wordsOf(text: string): string[] {
  return (isAscii(text) ? text.match(ASCII_WORD) : matchAnyWords(withoutAccents(text))) ?? [];
}

/** One form for `parse`, `Parses` and `parsing`. It need not be a word. */
export function stemOf(word: string): string {
  const lower = word.toLowerCase();
  if (lower.length < 4) return lower;
  const singular = lower.replace(/ies$/, 'y').replace(/([^su])s$/, '$1');
  const bare = singular.replace(/(?:ing|ed|e)$/, '');
  // `string` is no form of `str`.
  if (bare.length < 3 || !/[aeiouy]/.test(bare)) return singular;
  return bare.length > 3 && bare.at(-1) === bare.at(-2) ? bare.slice(0, -1) : bare;
}

/** What stands between the segments of a name, where no syntax says otherwise. */
export const SEPARATORS = /[.:/#\\]+/;

/** Whether a character code is one of `SEPARATORS`. */
export const isSeparator = (code: number): boolean =>
  code === 46 || code === 58 || code === 47 || code === 35 || code === 92;

/** Where the last segment starts. Separators that begin or end the path belong to their segment. */
export function lastSegmentStart(path: string): number {
  let at = path.length;
  while (at > 0 && isSeparator(path.charCodeAt(at - 1))) at--;
  while (at > 0 && !isSeparator(path.charCodeAt(at - 1))) at--;
  return scopeEnd(path, at) > 0 ? at : 0;
}

/** Where the path ends that comes before the segment at `start`. */
export function scopeEnd(path: string, start: number): number {
  let at = start;
  while (at > 0 && isSeparator(path.charCodeAt(at - 1))) at--;
  return at;
}
