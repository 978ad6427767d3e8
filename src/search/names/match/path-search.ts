import type { Entry } from '../../../model/entry.js';
import type { Fit } from '../../rank/fit.js';
import { SIGNALS } from '../../rank/names/signals.js';
import { REASON } from '../../rank/reasons.js';
import type { IndexParts } from '../index/index-parts.js';
import { listOf } from '../index/postings.js';
import type { Vocabulary } from '../index/vocabulary.js';
import {
  type Interpretation,
  interpretationsOf,
  withoutNearest,
  withoutQualifiers,
} from '../query/interpretations.js';
import type { Term } from '../query/term.js';
import { namesRole } from '../roles.js';
import { isOperator, keyOf } from '../spelling.js';
import type { Matches } from './matches.js';
import { type Leaf, leavesAlike, leavesMistypedAs, leavesStartingWith } from './similar-leaves.js';

/** Beyond this many parts, trying each run of them for typos costs more than it finds. */
const LOOSE_PARTS_MAX = 6;
const NAMESAKES_MAX = 64;
/** Fewer letters start too many names. A qualifier narrows them down. */
const PREFIX_LETTERS_MIN = { alone: 3, qualified: 2 };
/** An object with fewer members may be a function with its parameters. */
const SCOPE_MEMBERS_MIN = 3;

/** The reasons that say how much of a name matched. Without any of them, all of it did. */
const HOW_MUCH =
  REASON.trailing | REASON.segments | REASON.reordered | REASON.prefix | REASON.typo | REASON.alike;

/** Matches a term as a path: finds entries by their leaf, then checks the rest against their scopes. */
export class PathSearch {
  /** The leaves that each interpretation has led to, for `matchUnqualified` to look at again. */
  private readonly tried: [Interpretation, Leaf[]][] = [];
  private loose: Interpretation[] | undefined;

  constructor(
    private readonly index: IndexParts,
    private readonly leaves: Vocabulary,
    private readonly term: Term,
    private readonly matches: Matches,
  ) {}

  async matchLeaves(): Promise<void> {
    const { idOf } = this.leaves;
    for (const interpretation of interpretationsOf(this.term, (key) => idOf(key) !== undefined)) {
      await this.match(interpretation, [{ id: idOf(interpretation.key) as number, cost: 0, reasons: 0 }]);
    }
  }

  async matchPrefixes(): Promise<void> {
    for (const interpretation of this.looseInterpretations()) {
      const { key, isLast, others } = interpretation;
      if (!isLast || key.length < PREFIX_LETTERS_MIN[others.length > 0 ? 'qualified' : 'alone']) continue;
      await this.match(interpretation, leavesStartingWith(key, this.leaves));
    }
  }

  async matchTypos(edits: number): Promise<void> {
    for (const interpretation of this.looseInterpretations()) {
      const { key, others } = interpretation;
      const isQualified = others.length > 0 && !this.term.isPhrase;
      await this.match(interpretation, await leavesMistypedAs(key, edits, isQualified, this.leaves));
    }
  }

  /** For the whole of a phrase, or the last segment of a path. */
  async matchAlike(): Promise<void> {
    const whole = this.looseInterpretations().find(
      ({ others }) => !this.term.isPhrase || others.length === 0,
    );
    if (whole) await this.match(whole, await leavesAlike(whole.key, this.leaves));
  }

  /** Looks again at the leaves found since the last call, this time without the nearest qualifier. */
  async matchUnqualified(): Promise<void> {
    for (const [interpretation, leaves] of this.tried.splice(0)) {
      const shorter = withoutNearest(this.term, interpretation, (key) => this.isScope(key));
      if (shorter) await this.visit(shorter, leaves);
    }
  }

  async matchLeafAlone(): Promise<void> {
    const alone = withoutQualifiers(this.term);
    const id = alone && this.leaves.idOf(alone.key);
    if (alone && id !== undefined) await this.visit(alone, [{ id, cost: 0, reasons: 0 }]);
  }

  /** Whether an object of this name holds several others. */
  private isScope(key: string): boolean {
    const { byTail, subjects, scopes } = this.index;
    return byTail
      .candidates(key, NAMESAKES_MAX)
      .some(
        (position) =>
          keyOf(subjects.leafAt(position)) === key &&
          scopes.sizeOf(subjects.symbolAt(position)) >= SCOPE_MEMBERS_MIN,
      );
  }

  /** Those whose leaf may be unfinished or mistyped. An operator is neither: `<=` is no slip for `<<`. */
  private looseInterpretations(): Interpretation[] {
    const { parts, isPhrase } = this.term;
    const whole = parts.reduce((length, { key }) => length + key.length, 0);
    const isLong = isPhrase && parts.length > LOOSE_PARTS_MAX;
    this.loose ??= interpretationsOf(
      this.term,
      (key, isAtEdge) => (isLong ? key.length === whole : isAtEdge) && !isOperator(key),
    );
    return this.loose;
  }

  private match(interpretation: Interpretation, leaves: Leaf[]): Promise<void> | undefined {
    if (leaves.length === 0) return undefined;
    this.tried.push([interpretation, leaves]);
    return this.visit(interpretation, leaves);
  }

  private visit(interpretation: Interpretation, leaves: Leaf[]): Promise<void> | undefined {
    const { postings } = this.leaves;
    const positions: number[] = [];
    const fits: Leaf[] = [];
    for (const leaf of leaves) {
      if (1 - interpretation.fit.cost - leaf.cost < this.matches.scoreMin) continue;
      for (const position of listOf(postings, leaf.id)) {
        positions.push(position);
        fits.push(leaf);
      }
    }
    return this.matches.visit(positions, (position, at) =>
      this.score(interpretation, fits[at] as Leaf, position),
    );
  }

  /** People qualify an export by its module, as in `rxjs.map`, even where that is not part of its name. */
  private fitQualifiers({ qualifiers, others }: Interpretation, position: number): Fit {
    const { scopes } = this.index;
    const own = qualifiers.fit(scopes.of(position));
    const inModule = others.length > 0 && own.cost > 0 && scopes.withModule(position);
    const other = inModule ? qualifiers.fit(inModule) : own;
    return other.cost < own.cost ? other : own;
  }

  private score(interpretation: Interpretation, leaf: Leaf, position: number): void {
    const { index, term, matches } = this;
    const qualifiers = this.fitQualifiers(interpretation, position);
    let cost = interpretation.fit.cost + leaf.cost + qualifiers.cost;
    if (1 - cost < matches.scoreMin) return;
    const entry = index.entries[position] as Entry;
    if (interpretation.roleWord && !namesRole(interpretation.roleWord, entry.role)) return;
    let reasons = interpretation.fit.reasons | leaf.reasons | qualifiers.reasons;
    const candidate = {
      entry,
      position,
      term,
      typedLeaf: interpretation.text,
      hasSameLetters: leaf.reasons === 0,
    };
    for (const signal of SIGNALS) {
      const fit = signal(candidate, index);
      cost += fit.cost;
      reasons |= fit.reasons;
    }
    if (reasons & (REASON.segments | REASON.reordered) || leaf.reasons) reasons &= ~REASON.trailing;
    if (entry.kind !== 'api') reasons |= REASON.title;
    else if (!(reasons & HOW_MUCH)) reasons |= REASON.wholeName;
    matches.add(position, cost, reasons);
  }
}
