import { editDistance, editsAllowed } from '../../edit-distance.js';
import type { Scope } from '../../names/index/scopes.js';
import { isFiller } from '../../names/query/fillers.js';
import type { Part } from '../../names/query/term.js';
import { wordsOf } from '../../names/spelling.js';
import { type Fit, PERFECT, plus } from '../fit.js';
import { REASON } from '../reasons.js';
import { COST } from '../weights.js';
import { fitSpelling } from './leaf-spelling.js';

/**
 * How a term is written: `os.path.join`, `path join`, or with the leaf first, as in `join path`.
 * The more it is like a sentence, the less a loose fit is to be trusted.
 */
export type Style = 'path' | 'words' | 'prose';

/** Keys with fewer letters than this, each or together, are too short to be sure of a slip or a word. */
const SHORT = { key: 3, pair: 7 };
/** The longest alias. In a phrase, a longer one is more likely an ordinary word. */
const ALIAS_LETTERS_MAX = { path: 5, words: 3 };

const NO_FIT: Fit = { cost: Number.POSITIVE_INFINITY, reasons: 0 };
const LEADING_OMITTED: Fit = { cost: COST.leadingOmitted, reasons: REASON.trailing };
const SKIPPED: Fit = { cost: COST.segmentSkipped, reasons: REASON.segments };
const SKIPPED_TO_GUESS: Fit = { cost: COST.segmentSkippedToGuess, reasons: REASON.segments };
const SHORTENED = REASON.abbreviation | REASON.partialQualifier;
const EXTRA: Fit = { cost: COST.qualifierExtra, reasons: REASON.ignored };

const EXTRA_WORD: Fit = { cost: COST.wordExtra, reasons: REASON.ignored };

/** The cheaper of `best`, and `a` with `b`. */
const cheaper = (best: Fit, a: Fit, b: Fit): Fit => (a.cost + b.cost < best.cost ? plus(a, b) : best);

function isSubsequence(short: string, long: string): boolean {
  let at = -1;
  for (const letter of short) {
    at = long.indexOf(letter, at + 1);
    if (at < 0) return false;
  }
  return true;
}

/** How a qualifier may be a slip for a segment: `subproces`. */
function fitTypo({ key }: Part, scope: Scope, style: Style): Fit {
  const isShort =
    Math.min(key.length, scope.key.length) < SHORT.key || key.length + scope.key.length < SHORT.pair;
  if (key.length < 2 || (isShort && style !== 'path')) return NO_FIT;
  const edits = editDistance(
    key,
    scope.key,
    Math.max(1, editsAllowed(Math.min(key.length + 1, scope.key.length))),
  );
  if (!Number.isFinite(edits)) return NO_FIT;
  return { cost: isShort ? COST.qualifierShortTypo : COST.qualifierTypo * edits, reasons: REASON.typo };
}

/** How a qualifier may be short for a segment: `df`, `np`, `parser`. */
function fitShortening({ key, text }: Part, scope: Scope, style: Style): Fit {
  if (style === 'prose' || !isSubsequence(key, scope.key) || (style === 'words' && isFiller(key)))
    return NO_FIT;

  // The less of the segment is left out, the likelier it is meant.
  const rest = COST.qualifierRest * (1 - key.length / scope.key.length);
  const words = wordsOf(scope.segment).map((word) => word.toLowerCase());
  if (words.length > 1 && key === words.map((word) => word[0]).join('')) {
    return { cost: COST.qualifierInitials, reasons: REASON.abbreviation };
  }
  // The last word says what a thing is: a `parser` is an `ArgumentParser`, and not a `ParserError`.
  if (key.length >= SHORT.key && words.some((_, first) => words.slice(first).join('') === key)) {
    return { cost: COST.qualifierLastWords + rest, reasons: REASON.partialQualifier };
  }
  if (scope.key.startsWith(key) || (key.length >= SHORT.key && words.some((word) => word.startsWith(key)))) {
    return { cost: COST.qualifierWord + rest, reasons: REASON.partialQualifier };
  }
  // An alias is in one case: `np`, `ET`.
  const isAbbreviation =
    !/[A-Z][a-z]/.test(text) && key[0] === scope.key[0] && key.length <= ALIAS_LETTERS_MAX[style];
  return isAbbreviation ? { cost: COST.qualifierAbbreviated + rest, reasons: REASON.abbreviation } : NO_FIT;
}

/** Lines up the parts of a term that are not its leaf with the scopes above an entry, at the least cost. */
export class Qualifiers {
  /** Entries share their upper scopes, so each is lined up once. */
  private readonly known = new Map<number, Fit>();

  constructor(
    private readonly parts: readonly Part[],
    private readonly style: Style,
  ) {}

  /** The nearest qualifier must fit one of the scopes. */
  fit(scope: Scope | undefined): Fit {
    return this.align(scope, this.parts.length);
  }

  /** The first `count` qualifiers against `scope` and those above it. */
  private align(scope: Scope | undefined, count: number): Fit {
    if (count === 0) return scope ? LEADING_OMITTED : PERFECT;
    const follower = this.parts[count];
    const extra = !follower ? NO_FIT : follower.isJoined ? EXTRA : EXTRA_WORD;
    if (!scope) return follower ? plus(extra, this.align(scope, count - 1)) : NO_FIT;
    const state = scope.id * this.parts.length + count - 1;
    let best = this.known.get(state);
    if (best) return best;
    best = this.consume(scope, count);
    if (best.cost > SKIPPED.cost) {
      const above = this.align(scope.parent, count);
      best = cheaper(best, !follower && above.reasons & SHORTENED ? SKIPPED_TO_GUESS : SKIPPED, above);
    }
    if (best.cost > extra.cost) best = cheaper(best, extra, this.align(scope, count - 1));
    this.known.set(state, best);
    return best;
  }

  /** Gives `scope` the last of `count` qualifiers, or as many of the last as spell it: `data frame`. */
  private consume(scope: Scope, count: number): Fit {
    let end = scope.key.length;
    for (let first = count - 1; first >= 0; first--) {
      const { key } = this.parts[first] as Part;
      if (!scope.key.endsWith(key, end)) break;
      end -= key.length;
      if (end > 0) continue;
      const typed = this.parts.slice(first, count).map(({ text }) => text);
      const { cost, reasons } = fitSpelling(typed.join(' '), scope.segment);
      return plus(
        { cost: Math.min(cost * COST.qualifierSpellingShare, COST.lowerCase), reasons },
        this.align(scope.parent, first),
      );
    }
    const part = this.parts[count - 1] as Part;
    const loose = cheaper(fitShortening(part, scope, this.style), fitTypo(part, scope, this.style), PERFECT);
    return loose === NO_FIT ? NO_FIT : plus(loose, this.align(scope.parent, count - 1));
  }
}
