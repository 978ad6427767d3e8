const listed = (words: string): string[] => words.trim().split(/\s+/);

/** Words that make a sentence a question, and say nothing of its subject. */
export const STOP_WORDS: ReadonlySet<string> = new Set(
  listed(`
    a about am an and are as at be been being but by can could did do does doing for from had has have how i
    if in into is it its me my need of on onto or our please s should so some t than that the their them then
    there these they this those to via want was way we were what when where which while who why will with
    would you your
  `),
);

/** Stop words that are also keywords of programming languages. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  listed('and as do for from if in is or this when where while with'),
);

/** Whether a stop word is the subject after all, as in "for loop" and "with statement". */
export const isKeyword = (word: string, next: string | undefined): boolean =>
  KEYWORDS.has(word) && /^(?:block|clause|expression|keyword|loop|operator|statement)s?$/.test(next ?? '');

/** Words that narrow a question only a little, however rare they are on a site. */
export const WEAK_WORDS: ReadonlySet<string> = new Set(
  listed(`
    after all already also another any before between certain each every everything few get given happen
    happens just make many more new no non not off one only other out over own same several something specific through up
    use used using without
  `),
);

/** Whether a term reads as English rather than as a name typed in words, such as "path join". */
export function isSentence(term: string): boolean {
  const words = term.trim().toLowerCase().split(/\s+/);
  return words.length > 2 && words.some((word) => STOP_WORDS.has(word));
}
