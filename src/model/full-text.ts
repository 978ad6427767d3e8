/** The plain text of one section or object, without that of the sections and objects inside it. */
export interface Passage {
  /** Relative to the inventory's base. From a structure processor it is only the `#anchor`, or empty. */
  uri: string;
  title: string;
  text: string;
  /** An object's signature, which is searched with the text but seldom quoted. */
  signature?: string;
}

/** A site's published full-text index that holds the text itself. */
export interface PassageText {
  passages: readonly Passage[];
  /** Set if these are only the first lines of the entries. The best pages are then read for the rest. */
  areSummaries?: boolean | undefined;
  /** Any part of the index that could not be read, in words. */
  warnings?: readonly string[] | undefined;
}

export interface IndexedPage {
  uri: string;
  title: string;
  /** The titles of its sections, as far as they are known. */
  headings: readonly string[];
  /** How many different words it has. A word says less about a page that has thousands. */
  wordCount?: number | undefined;
}

/** A site's published full-text index that only knows which pages hold which words. */
export interface PageWords {
  pages: readonly IndexedPage[];
  /** Positions in `pages` of those that hold a lower-case word, in their text and in their headings. */
  find(word: string): { inText: readonly number[]; inHeadings: readonly number[] };
  /** The stem of a lower-case word, if the site is not in English. */
  stem?: ((word: string) => string) | undefined;
}

export type FullText = PassageText | PageWords;
