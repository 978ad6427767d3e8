import { COST } from './costs.js';
import { editDistance, editsAllowed } from './edit-distance.js';
import { REASON } from './reasons.js';
import type { Scope } from './scopes.js';
import { wordsOf } from './spelling.js';
import { isFiller, type Part } from './term.js';

/** What a way of matching costs, and the reasons to give for it. */
export interface Fit {
  cost: number;
  reasons: number;
}

/**
 * How a term is written: `os.path.join`, `path join`, or with the leaf first, as in `join path`.
 * The more it is like a sentence, the less a loose fit is to be trusted.
 */
export type Style = 'path' | 'words' | 'prose';

const NO_FIT: Fit = { cost: Number.POSITIVE_INFINITY, reasons: 0 };
const PERFECT: Fit = { cost: 0, reasons: 0 };
const LEADING_OMITTED: Fit = { cost: COST.leadingOmitted, reasons: REASON.trailing };
const SKIPPED: Fit = { cost: COST.segmentSkipped, reasons: REASON.segments };
const EXTRA: Fit = { cost: COST.qualifierExtra, reasons: REASON.ignored };

const EXTRA_WORD: Fit = { cost: COST.wordExtra, reasons: REASON.ignored };

export const plus = (a: Fit, b: Fit): Fit => ({ cost: a.cost + b.cost, reasons: a.reasons | b.reasons });

/** The cheaper of `best`, and `a` with `b`. */
const cheaper = (best: Fit, a: Fit, b: Fit): Fit => (a.cost + b.cost < best.cost ? plus(a, b) : best);

const edgesOf = (text: string): string => `${/^[_-]*/.exec(text)?.[0]} ${text.endsWith('_')}`;

/** Compares two spellings of one key. A space in the typed one stands for any break between words. */
export function fitSpelling(typed: string, written: string): Fit {
  if (typed === written) return PERFECT;
  const lower = typed.toLowerCase();
  if (lower === written.toLowerCase()) {
    // Whoever types a phrase, or gets only a capital inside a word wrong, does not mean another name.
    const isDeliberate =
      lower !== typed && !typed.includes(' ') && (typed[0] !== written[0] || !/[a-z]/.test(typed));
    return { cost: isDeliberate ? COST.otherCase : COST.lowerCase, reasons: REASON.otherCase };
  }
  const cost =
    (edgesOf(typed) === edgesOf(written) ? 0 : COST.outerPunctuation) +
    (typed.includes(' ') ? 0 : COST.innerPunctuation) +
    (wordsOf(typed).length === wordsOf(written).length ? 0 : COST.inexact) +
    (/^[A-Z]/.test(typed) === /^[A-Z]/.test(written) ? 0 : COST.lowerCase);
  return { cost: cost + COST.inexact, reasons: REASON.otherPunctuation };
}

function isSubsequence(short: string, long: string): boolean {
  let at = -1;
  for (const letter of short) {
    at = long.indexOf(letter, at + 1);
    if (at < 0) return false;
  }
  return true;
}

/** How a qualifier that is not a segment may still stand for it: `df`, `np`, `parser`, `subproces`. */
function fitLoosely({ key }: Part, scope: Scope, style: Style): Fit {
  const editsMax = editsAllowed(Math.min(key.length + 1, scope.key.length));
  const edits =
    Math.max(key.length, scope.key.length) > 3 && key.length > 2
      ? editDistance(key, scope.key, editsMax)
      : Number.POSITIVE_INFINITY;
  if (edits <= editsMax) return { cost: COST.qualifierTypo * edits, reasons: REASON.typo };
  if (style === 'prose' || !isSubsequence(key, scope.key) || (style === 'words' && isFiller(key)))
    return NO_FIT;

  // The less of the segment is left out, the likelier it is meant.
  const rest = 0.03 * (1 - key.length / scope.key.length);
  const words = wordsOf(scope.segment).map((word) => word.toLowerCase());
  if (words.length > 1 && key === words.map((word) => word[0]).join('')) {
    return { cost: COST.qualifierInitials, reasons: REASON.abbreviation };
  }
  // The last word says what a thing is: a `parser` is an `ArgumentParser`, and not a `ParserError`.
  if (key.length > 2 && words.some((_, first) => words.slice(first).join('') === key)) {
    return { cost: COST.qualifierWord + rest - 0.015, reasons: REASON.partialQualifier };
  }
  if (scope.key.startsWith(key) || (key.length > 2 && words.some((word) => word.startsWith(key)))) {
    return { cost: COST.qualifierWord + rest, reasons: REASON.partialQualifier };
  }
  const isAbbreviation = key[0] === scope.key[0] && key.length <= (style === 'path' ? 5 : 3);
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
    if (best.cost > SKIPPED.cost) best = cheaper(best, SKIPPED, this.align(scope.parent, count));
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
      // `request.args` is as good as `Request.args`: a variable is often named after its class.
      return plus({ cost: Math.min(cost / 2, COST.lowerCase), reasons }, this.align(scope.parent, first));
    }
    const loose = fitLoosely(this.parts[count - 1] as Part, scope, this.style);
    return loose === NO_FIT ? NO_FIT : plus(loose, this.align(scope.parent, count - 1));
  }
}
