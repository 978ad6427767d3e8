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
}

export interface IndexedPage {
  uri: string;
  title: string;
  /** The titles of its sections and the names of its objects, as far as they are known. */
  headings: readonly string[];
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
