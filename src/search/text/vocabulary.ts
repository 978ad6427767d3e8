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

/** Whether a stop word is the subject after all, as in "for loop" and "with statement". */
export function isKeyword(word: string, next: string | undefined): boolean {
  return (
    /^(?:and|as|do|for|from|if|in|is|or|this|when|where|while|with)$/.test(word) &&
    /^(?:block|clause|expression|keyword|loop|operator|statement)s?$/.test(next ?? '')
  );
}

/** Words that narrow a question only a little, however rare they are on a site. */
export const WEAK_WORDS: ReadonlySet<string> = new Set(
  listed(`
    after all already also another any before between certain each every everything few get given happen
    happens just make many more new no non not off one only other out over own same several something specific through up
    use used using without
  `),
);

/** Words that programmers use for one another. Two words are written as one. */
export const SYNONYMS: readonly (readonly string[])[] = [
  'delete remove erase drop',
  'directory folder dir',
  'create make generate',
  'run execute invoke',
  'start launch',
  'stop terminate halt abort',
  'show display print',
  'change modify edit customize',
  'error exception failure',
  'argument parameter arg param',
  'config configuration settings',
  'environment env',
  'variable var',
  'dictionary dict',
  'string str',
  'integer int',
  'boolean bool',
  'function func',
  'maximum max',
  'minimum min',
  'limit restrict maximum',
  'size length',
  'documentation docs',
  'application app',
  'database db',
  'authentication auth login',
  'asynchronous async',
  'concurrent parallel',
  'temporary temp',
  'regex regexp',
  'publish deploy upload',
  'check validate verify',
  'fetch retrieve',
  'save write store',
  'read load',
  'find search locate',
  'combine merge join concatenate',
  'ask prompt',
  'disable deactivate turnoff',
  'enable activate turnon',
  'several multiple many',
  'large big huge',
  'own custom',
  'required mandatory',
  'language locale',
  'fail abort halt',
  'image picture',
  'ssl tls',
  'faster speed performance',
].map(listed);
