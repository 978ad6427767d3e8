/** Every weight of the full-text ranking, with its reason. docs/full-text.md explains the method. */

/** What a word counts for, where the asker's own word counts 1. */
export const FORM_STRENGTH = {
  /** A synonym or a corrected typo may not be what was meant. */
  synonym: 0.7,
  /** Words such as "use" and "another" hardly narrow a question, however rare they are on a site. */
  weakWord: 0.3,
} as const;

/** The share of a question that a passage must have to be an answer. */
export const COVERAGE_MIN = {
  /** More than half, so that one word out of two is no match. */
  question: 0.51,
  /** `os.path.nonesuch` is a name, and a text about `os.path` is not about it. */
  name: 0.99,
} as const;

/** The signals that order passages. Each is 0 to 1 before it is weighted. */
export const PASSAGE_WEIGHTS = {
  /** Having every word somewhere matters apart from how often each occurs. */
  coverage: 0.7,
  /** A title says what the passage is about. */
  title: 0.7,
  /** The text is the measure that the others are set against. */
  text: 1,
  /** The page's title says what a heading such as "Examples" is about. */
  pageTitle: 0.3,
  /** Words that stand together are likelier to be about one thing. */
  closeness: 0.6,
} as const;

/** The signals that choose which pages to fetch, where the site's index has no text. */
export const PAGE_WEIGHTS = {
  /** A page that lacks a word cannot have a passage with it. */
  coverage: 1,
  /** Words in different headings may belong to different subjects. */
  anyHeadings: 0.3,
  /** The title says what the whole page is about. */
  title: 0.4,
  /** One heading with most of the question is likely the answer itself. */
  oneHeading: 0.6,
} as const;

/** A changelog or licence mentions every subject and explains none. */
export const SIDE_PAGE_FACTOR = 0.6;
