import { inSteps, STEPS_PER_PAUSE } from '../../../async/steps.js';
import type { Entry } from '../../../model/entry.js';
import { REASON } from '../../rank/reasons.js';
import { COST } from '../../rank/weights.js';
import type { IndexParts } from '../index/index-parts.js';

/** How many entries one fuzzy search may look at. */
const CANDIDATES_MAX = 200_000;

export interface Match {
  position: number;
  score: number;
  /** Bits of `REASON`. */
  reasons: number;
}

/** Merges the candidates of one search, keeping the best score for each entry. */
export class Matches {
  readonly byPosition = new Map<number, Match>();
  /** The best score so far. */
  best = 0;
  warning: string | undefined;
  private candidatesLeft = CANDIDATES_MAX;

  constructor(
    private readonly index: IndexParts,
    readonly scoreMin: number,
    private readonly accept: ((entry: Entry) => boolean) | undefined,
  ) {}

  /** Visits candidates, with pauses, for as long as the bound on work allows. */
  visit(
    candidates: ArrayLike<number>,
    step: (candidate: number, at: number) => void,
  ): Promise<void> | undefined {
    const count = Math.min(candidates.length, this.candidatesLeft);
    this.candidatesLeft -= count;
    if (count < candidates.length) {
      this.warning = `The term fits too many names, and only ${CANDIDATES_MAX.toLocaleString('en-US')} were ranked. Matches may be missing: give more of the name.`;
    }
    if (count > STEPS_PER_PAUSE)
      return inSteps(count, this.index.pause, (at) => step(candidates[at] as number, at));
    for (let at = 0; at < count; at++) step(candidates[at] as number, at);
    // Many short lists add up too.
    return (this.candidatesLeft % STEPS_PER_PAUSE) + count >= STEPS_PER_PAUSE
      ? this.index.pause()
      : undefined;
  }

  accepts(position: number): boolean {
    return this.accept?.(this.index.entries[position] as Entry) ?? true;
  }

  /** Adds an entry at a cost. If the filters refuse it, a title that repeats it may stand in. */
  add(position: number, cost: number, reasons: number): void {
    if (1 - cost < this.scoreMin) return;
    let shown = position;
    while (shown >= 0 && !this.accepts(shown)) shown = this.index.duplicateTitles.next(shown);
    if (shown >= 0) this.keep(shown, this.scoreOf(position, cost), reasons);
  }

  /** Adds this very entry at a cost, or none. */
  addOwn(position: number, cost: number, reasons: number): void {
    if (this.accepts(position)) this.keep(position, this.scoreOf(position, cost), reasons);
  }

  /** Adds an entry whose name is the term as typed. Nothing else scores 1. */
  addExact(position: number): void {
    if (this.accepts(position)) this.keep(position, 1, REASON.exactName);
  }

  private scoreOf(position: number, cost: number): number {
    return 1 - COST.inexact - cost - COST.obscurity * (1 - this.index.prominence.of(position));
  }

  private keep(position: number, score: number, reasons: number): void {
    if (score < this.scoreMin || score <= (this.byPosition.get(position)?.score ?? 0)) return;
    this.best = Math.max(this.best, score);
    this.byPosition.set(position, { position, score, reasons });
  }
}
