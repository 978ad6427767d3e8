/**
 * Every number that decides the order of names, with its reason. docs/ranking.md explains how they combine.
 * A score is 1 less the cost of each way in which the term and the name differ.
 */

/** At this score or above, a match is a hit on a name. Below, the two merely have something in common. */
export const SCORE_CONFIDENT = 0.7;
/** The default minimum. With a lower one, the caller wants loose matches even beside good ones. */
export const SCORE_MIN_USUAL = 0.5;
/** How near a name must come to be suggested when nothing matched. */
export const SCORE_SUGGESTION = 0.33;

export const COST = {
  // What kind of entry it is.
  /** Any match but the name exactly as typed, so that only that one scores 1. */
  inexact: 0.005,
  /** The most that being little known can cost. It orders equal matches, and seldom overturns a tier. */
  obscurity: 0.05,
  /** A page, a section, a parameter or an object of no known role: people more often want what a program names. */
  title: 0.035,
  /** A label's or page's own name, which its author chose for links and not for readers. */
  label: 0.06,
  /** The last segment of a page's path, which says less than its title. */
  pageName: 0.1,
  /** A glossary term or a tag that is named like an object. It must outweigh that object's omitted module. */
  givesWay: 0.05,
  /** Not the role that the term's wrapping asks for: a module for `vec!`. */
  otherRole: 0.045,
  /** The term is a member, and the entry stands at the top. It must outweigh the greater prominence there. */
  notMember: 0.06,

  // How the same letters are written.
  /** People type lower case out of haste, so it says little. */
  lowerCase: 0.012,
  /** People type capitals on purpose: `Queue` does not mean `queue`. */
  otherCase: 0.055,
  /** The entry's own scope has another object that is spelt just as typed: `flask.request` beside `flask.Request`. */
  siblingAsTyped: 0.012,
  /** A prefix or typo that starts with a capital or a sign where the name does not. */
  otherStart: 0.024,
  /** `lruCache` for `lru_cache`. */
  innerPunctuation: 0.015,
  /** `exit` for `__exit__`, `m` for `-m`: these are often different things. */
  outerPunctuation: 0.06,
  /** `jsondumps`, or `json_dumps`. */
  separatorsOmitted: 0.05,

  // How the qualifiers fit the scopes above the leaf.
  /** `Path.glob` for `pathlib.Path.glob`: the usual way to write a name. */
  leadingOmitted: 0.02,
  /** `concurrent.ThreadPoolExecutor`, without `futures`. */
  segmentSkipped: 0.03,
  /** A variable or an alias stands for the leaf's own scope far more often than for one above it. */
  segmentSkippedToGuess: 0.045,
  /** `split str` for `str.split`. */
  reordered: 0.035,
  /** The share of a leaf's spelling cost that a qualifier pays, since `request.args` is as good as `Request.args`. */
  qualifierSpellingShare: 0.5,
  /** `df` for `DataFrame`. */
  qualifierInitials: 0.03,
  /** `parser` for `ArgumentParser`: the last word says what a thing is. */
  qualifierLastWords: 0.04,
  /** `fig` for `Figure`. */
  qualifierWord: 0.055,
  /** `np` for `numpy`: many segments hold any two letters, so this is the weakest fit. */
  qualifierAbbreviated: 0.06,
  /** Times the share of the segment that a qualifier leaves out. */
  qualifierRest: 0.03,
  /** For each slip in a qualifier. */
  qualifierTypo: 0.06,
  /** Any two short words are a slip apart, so that is weak evidence. */
  qualifierShortTypo: 0.12,
  /** A qualifier above one that matched: the private module in `pandas.core.frame.DataFrame`. */
  qualifierExtra: 0.05,
  /** The nearest qualifier fits no scope, so it is likely a variable. The match stays confident. */
  qualifierUnknown: 0.2,
  /** The nearest qualifier is a real scope, but not this entry's. The match is never confident. */
  qualifierWrong: 0.38,
  /** No qualifier fits, as in a chain of calls: `sys.stdout.write`. The leaf alone is a guess. */
  qualifiersUnknown: 0.4,
  /** The term imports the name from a module that is not the entry's. */
  otherModule: 0.04,

  // Words beside the name.
  /** `module` in `json module`. */
  roleWord: 0.03,
  /** A word before a qualifier that matched: `python json dumps`. */
  wordExtra: 0.27,
  /** A word beside the leaf that fits nothing. */
  wordIgnored: 0.36,
  /** The term is a sentence, which the full text may answer better. */
  question: 0.3,

  // Which overload. All are small, since any overload is a good answer.
  /** Another number of parameters than was typed. */
  overloadCount: 0.045,
  /** For each parameter of another type. */
  overloadType: 0.012,
  /** The most that types can cost, so that the right number always wins. */
  overloadTypesMax: 0.04,
  /** `f()` often just says "the function f", and a variable number of arguments is a guess. */
  overloadLoose: 0.002,

  // Leaves with other letters.
  /** The term is the start of the leaf. */
  prefix: 0.115,
  /** Times the share of the leaf that is left to type. */
  prefixRest: 0.13,
  /** One slip. It costs about as much as a nearly finished prefix. */
  typo: 0.125,
  secondTypo: 0.06,
  /** A last letter that does not fit more often starts a longer name: `insert_s` is not `insert`. */
  typoAtEnd: 0.055,
  /** Times the share of the typed letters that the slips spoil, since a slip says more of a short word. */
  typoShare: 0.06,
  /** The last tier, which Fuse.js scores. It is a guess, so it is never confident. */
  alike: 0.31,
  /** Times Fuse.js's score, from 0 if the leaf holds the term to 1 if it is nothing like it. */
  alikeDistance: 0.55,
  /** Times the share by which the lengths differ. */
  alikeLength: 0.05,

  // `contains_term` and regexes. The two add up to less than what a confident match may cost.
  /** The term is only a part of the name. */
  part: 0.1,
  /** Times the share of the name that the part leaves out. */
  partRest: 0.1,
} as const;

/** How much of a name a part counts as. */
export const PART_SHARE = {
  /** A part of the leaf counts for at least this, and a part of the path for at most this. */
  leaf: 0.5,
  /** A regex does not say how much it matched, so this many characters are assumed. Shorter names then come first. */
  regexLength: 20,
} as const;

/** Scores for a term that is matched as words. `base` is the least, and `leaf` is times the share of the leaf's words that it has. */
export const WORD_SCORE = {
  /** One word is a confident hit wherever it stands in a leaf. */
  oneWord: { base: 0.73, leaf: 0.07 },
  /** Several words meet in long titles by chance, so they are confident only if they make up much of the leaf. */
  phrase: { base: 0.66, leaf: 0.14 },
  /** A path whose segments fit no scopes, but whose words are all there. */
  path: { base: 0.58, leaf: 0.14 },
  /** All the words of a sentence. Just short of confident, so that the full text is searched too. */
  sentence: { base: 0.59, leaf: 0.1 },
  /** All the words, but only above the leaf: a member of what the term names. */
  outsideLeaf: { base: 0.56, leaf: 0 },
  /** Some of the words of a phrase. */
  partOfPhrase: { base: 0.2, leaf: 0.1 },
  /** A symbol that lacks one of its words is another symbol. */
  partOfSymbol: { base: 0.05, leaf: 0.1 },
} as const;

export const WORDS = {
  /** Added to a match of only some words, times their share of the term. */
  share: 0.4,
  /** Taken off where a word is a slip for the entry's, or unfinished. */
  guess: 0.03,
  /** Taken off a page or section: whoever writes a symbol wants an object. */
  title: 0.015,
  /** Added to a word's count of entries, so that the rarest word does not outweigh all the others. */
  raritySmoothing: 4,
} as const;

/** What decides among objects that fit a term equally well. All are in points of score. */
export const USE = {
  /** An object that looks this much less known than the best match is not tied with it, and nothing is read for it. */
  margin: 0.025,
  /** Times the logarithm of its mentions: the most direct evidence, but a sample has few of each. */
  mentions: 0.025,
  /** Times the logarithm of the pages that have its words. That covers the whole site, but words are ambiguous. */
  pages: 0.008,
  /** Times the logarithm of the mentions of its owner and its siblings, for the many that are never mentioned. */
  owner: 0.008,
  /** Times the logarithm of the tied types that are named after its own, as `IntStream` is after `Stream`. */
  variants: 0.006,
  /** A built-in type's method is called on a value, so examples never show it with its owner: `line.split()`. */
  builtIn: 0.03,
  /** Between equal names, case tells a method from a type: `filter` is not the struct `Filter`. */
  otherCase: 0.01,
} as const;

/** How well known an entry looks. An object's terms are added up and divided by `total`. */
export const PROMINENCE = {
  object: 0.45,
  /** People look up types and functions more than members, and members more than parameters. */
  role: {
    type: 0.3,
    module: 0.28,
    function: 0.28,
    method: 0.2,
    concept: 0.2,
    term: 0.2,
    value: 0.1,
    other: 0.05,
    detail: -0.1,
  },
  /** A module is named after its main type: `queue.Queue`. */
  namedLikeModule: 0.08,
  /** The site's own priority 0. */
  important: 0.04,
  /** The site's own priority 2 or -1. */
  unimportant: -0.12,
  /** A hidden method is one that every type has, however large its owner. */
  hiddenMethod: -0.1,
  /** At most, for having many members. */
  members: 0.25,
  /** At most, for a parent with many members. A name at the top gets all of it. */
  siblings: 0.11,
  /** For each level, since the public names of a package are near its top. */
  depth: -0.07,
  depthMax: 6,
  /** A leading underscore in any segment. */
  private: -0.25,
  total: 1.2,
  /** Above 0, which the index keeps for "not worked out yet". */
  least: 0.001,

  /** Pages and sections have a scale of their own, below that of most objects. */
  page: 0.35,
  section: 0.15,
  importantTitle: 0.1,
  /** For each folder, since a site's main pages are near its root. */
  folder: -0.02,
  foldersMax: 5,
} as const;
