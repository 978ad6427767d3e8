/** A score is 1 less the cost of each way in which the term and the name differ. docs/ranking.md explains. */
export const COST = {
  /** Any match but the name exactly as typed. */
  inexact: 0.005,
  /** The most that being little known can cost. It orders equal matches, and seldom overturns a tier. */
  obscurity: 0.05,
  /** A page, a section, a parameter or an object of no known role, against what a program names. */
  title: 0.035,
  /** A label's or page's own name, which its author chose for links and not for readers. */
  label: 0.06,
  /** The last segment of a page's path, against its title. */
  pageName: 0.1,

  /** People type lower case out of haste, but capitals on purpose. */
  lowerCase: 0.012,
  otherCase: 0.055,
  innerPunctuation: 0.015,
  /** `exit` for `__exit__`, `m` for `-m`. */
  outerPunctuation: 0.06,
  /** `jsondumps`, or `json_dumps`. */
  separatorsOmitted: 0.05,
  /** Not the role that the term's wrapping asks for. */
  otherRole: 0.045,

  leadingOmitted: 0.02,
  segmentSkipped: 0.03,
  reordered: 0.035,
  qualifierInitials: 0.03,
  qualifierLastWords: 0.04,
  qualifierWord: 0.055,
  qualifierAbbreviated: 0.06,
  /** Times the share of the segment that a qualifier leaves out. */
  qualifierRest: 0.03,
  qualifierTypo: 0.06,
  /** A qualifier above one that matched: the private module in `pandas.core.frame.DataFrame`. */
  qualifierExtra: 0.05,
  /** The nearest qualifier fits no scope, so it is likely a variable. */
  qualifierUnknown: 0.2,
  /** The nearest qualifier is a real scope, but not this entry's. */
  qualifierWrong: 0.38,
  roleWord: 0.03,
  /** A word before a qualifier that matched: `python json dumps`. */
  wordExtra: 0.27,
  /** A word beside the leaf that fits nothing. */
  wordIgnored: 0.36,
  /** The term is a sentence, which the full text may answer better. */
  question: 0.3,

  prefix: 0.115,
  /** Times the share of the leaf that is left to type. */
  prefixRest: 0.13,
  typo: 0.125,
  secondTypo: 0.06,
  /** A last letter that does not fit oftener starts a longer name: `insert_s` is not `insert`. */
  typoAtEnd: 0.055,
  /** Times Fuse.js's score, from 0 for the same letters to 1. */
  typoDistance: 0.06,
  alike: 0.31,
  alikeDistance: 0.7,
  /** Times the share by which the lengths differ. */
  alikeLength: 0.12,
} as const;

export const costOfPrefix = (prefix: string, key: string): number =>
  COST.prefix + COST.prefixRest * (1 - prefix.length / key.length);

/** At this score or above, a match is a hit on a name. Below, the two merely have something in common. */
export const SCORE_CONFIDENT = 0.7;
