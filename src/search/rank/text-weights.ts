/**
 * Every weight of the full-text ranking, with its reason. docs/full-text.md explains the method. The weights
 * of signals are log-odds, fitted to labelled questions and then rounded.
 */

/** What a word counts for, where the asker's own word counts 1. */
export const FORM_STRENGTH = {
  /** A synonym may not be meant in this sense. */
  synonym: 0.85,
  /** A related word, such as "whether" for "check", is only a hint. */
  related: 0.6,
  /** A corrected typo may not be the word that was meant. */
  typo: 0.85,
  /** "Tree" is in `rmtree`, but "port" is also in `export`. */
  insideName: 0.7,
  /** Words such as "use" and "another" hardly narrow a question. */
  weakWord: 0.3,
} as const;

/** A term weighs `floor` less the logarithm of the share of the site's texts that have it. */
export const RARITY = {
  /** A word that is everywhere on a site is still asked for. */
  floor: 1.5,
  /** Below this share a word gains no more, or one unusual word would outweigh the rest of the question. */
  frequencyMin: 0.002,
  /** A rare word with a common synonym is nearly a common word. */
  synonymShare: 0.5,
  /** A weak word is rare in documentation only because it belongs to speech. */
  weakWordMax: 3,
} as const;

/** The share of a question that a text must have. */
export const COVERAGE_MIN = {
  /** Some text must have more than half of a short question, so that one word out of two is no match. */
  short: 0.51,
  /** A longer one has more words that are only the asker's way of putting it. */
  long: 0.4,
  /** `os.path.nonesuch` is a name, and a text about `os.path` is not about it. */
  name: 0.99,
  /** Once there is such a text, others with less may still be right, in other words. */
  runnerUp: 0.3,
} as const;

/** A quick estimate that only picks the few hundred topics for the signals to rank. A term adds up to 1. */
export const SHORTLIST_WEIGHTS = {
  name: 0.6,
  scope: 0.4,
  summary: 0.35,
  text: 0.45,
  /** Of thousands of topics with the same words, keep the well-known ones. */
  prominence: 0.15,
  sidePage: -0.3,
} as const;

/** The signals that order answers. Each is about 0 to 1 before it is weighted. */
export const TOPIC_WEIGHTS = {
  /** Having every word somewhere matters apart from how often each occurs. */
  coverage: 3.4,
  /** BM25: a text that keeps coming back to the words is about them. */
  textMatch: 6.4,
  /** The name, its scope and the first sentence together say what an entry is for. */
  opening: 4.4,
  /** A word in the name or title says more than one in the first sentence. */
  nameMatch: 1.3,
  /** `sort` fits "sort a list" better than `sort_unstable_by_key` does. */
  nameFit: 1.1,
  /** "Split a string" asks for a method of the string type. */
  scopeMatch: 2.2,
  /** "String to number" is not "number to string". */
  wordOrder: 2,
  /** A question starts with what is to be done, and so does a function's name or first sentence. */
  action: 1,
  /** Authors write most about what is used most, and give it examples. */
  substance: 2.9,
  /** What many of the site's pages mention is what people use. */
  use: 1.5,
  /** A good answer that names an object, as in "see also", vouches for it. */
  referrals: 1.4,
  /** Private, deeply nested and low-priority objects are seldom what a question wants. */
  obscurity: -3.3,
  /** Offsets `use` and `referrals`, which only objects can earn, so that sections compete evenly. */
  isObject: -0.7,
  /** A changelog or licence mentions every subject and explains none. */
  sidePage: -2.8,
} as const;

/** The parts of `obscurity`, which add up. */
export const OBSCURITY = {
  /** A name that starts with an underscore, or is in a module of tests. */
  private: 1,
  /** For each scope above the nearest one. */
  depth: 0.33,
  /** The site's own priority marks aliases, deprecated items and boilerplate. */
  lowPriority: 0.5,
  /** An error type is described in the words of the task that raises it. */
  errorType: 0.6,
  /** Such as the C API on a site that is mostly about another language. */
  minorLanguage: 0.35,
} as const;

/** The parts of `substance` and `use`, which add up to 1. */
export const SUBSTANCE = { length: 0.8, example: 0.2 } as const;
export const USE = { owner: 0.7, own: 0.3 } as const;

/** The signals that choose pages to read, where the site's index says only which pages hold which words. */
export const PAGE_WEIGHTS = {
  /** Squared, since a page that lacks a word cannot have a passage with it. */
  coverage: 3,
  /** A word says more about a short page than about one that has thousands. */
  surprise: 2.9,
  /** Words in any of its headings. */
  headings: 2.4,
  /** One heading or name with most of the question is likely the answer itself. */
  bestOpening: 5.4,
  /** The more so if it has no other words. */
  bestName: 3.1,
  /** A longer page holds more answers. */
  size: 2.7,
  /** A page of well-used objects, against a page of prose or of obscure ones. */
  objects: 1.6,
  sidePage: -2.4,
} as const;

/** Where there are summaries or only names, a page counts as its best topic, plus this for further good ones. */
export const FURTHER_TOPICS_WEIGHT = 4;

/** Turns a topic's summed signals into a score from 0 to 1, by one curve for every site. */
export const SCORE_CURVE = {
  /** The sum that scores 0.5. Few right answers fall below it, and most questions off the subject do. */
  middle: 9.3,
  spread: 3,
  /** The least for a sentence with all the words, such as an error message quoted deep in a long section. */
  quoted: 0.55,
} as const;

/** Below this score, the answer says that nothing seems to answer the question. */
export const SCORE_ANSWERED = 0.5;

/** Taken from a sum for each better topic of the same name and first sentence, such as `i8::pow` and `u8::pow`. */
export const REPEAT_COST = 1;

/** "Move a file" resembles the name `move_file` by chance, so a sentence skips the text only for a near-exact title. */
export const SCORE_TITLE_ASKED = 0.9;
