/** The plain text of one section or object, without that of the sections and objects inside it. */
export interface Passage {
  /** Relative to the inventory's base. From a structure processor it is only the `#anchor`, or empty. */
  uri: string;
  title: string;
  text: string;
}

/** A site's published full-text index that holds the text itself. */
export interface PassageText {
  passages: readonly Passage[];
}

/** A site's published full-text index that only knows which pages hold which words. */
export interface PageWords {
  pages: readonly { uri: string; title: string }[];
  /** Positions in `pages` of those that hold a lower-case word, in their text and in their headings. */
  find(word: string): { inText: readonly number[]; inHeadings: readonly number[] };
}

export type FullText = PassageText | PageWords;
