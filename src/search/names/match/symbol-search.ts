import type Fuse from 'fuse.js';
import type { Entry } from '../../../model/entry.js';
import { type Fit, fitSpelling, fitStart, PERFECT } from '../../rank/fit.js';
import { REASON } from '../../rank/reasons.js';
import { COST } from '../../rank/weights.js';
import { leafOf } from '../index/subject.js';
import type { Vocabulary } from '../index/vocabulary.js';
import { type Interpretation, interpretationsOf, withoutNearest } from '../query/interpretations.js';
import type { Term } from '../query/term.js';
import { namesRole } from '../roles.js';
import { keyOf } from '../spelling.js';
import type { Index, Matches } from './matches.js';
import { type Leaf, leavesAlike, leavesMistypedAs, leavesStartingWith } from './similar-leaves.js';

/** Beyond this many parts, trying each run of them for typos costs more than it finds. */
const LOOSE_PARTS_MAX = 6;
const NAMESAKES_MAX = 64;

/** The reasons that say how much of a name matched. Without any of them, all of it did. */
const HOW_MUCH =
  REASON.trailing | REASON.segments | REASON.reordered | REASON.prefix | REASON.typo | REASON.alike;

/** Matches a term as a path: finds entries by their leaf, then checks the rest against their scopes. */
export class SymbolSearch {
  /** The leaves that each reading has led to, for `matchUnqualified` to look at again. */
  private readonly tried: [Interpretation, Leaf[]][] = [];
  private loose: Interpretation[] | undefined;

  constructor(
    private readonly index: Index,
    private readonly leaves: Vocabulary,
    private readonly term: Term,
    private readonly matches: Matches,
  ) {}

  async matchLeaves(): Promise<void> {
    const { ids } = this.leaves;
    for (const reading of interpretationsOf(this.term, (key) => ids.has(key))) {
      await this.match(reading, [{ id: ids.get(reading.key) as number, ...PERFECT }]);
    }
  }

  async matchPrefixes(): Promise<void> {
    for (const reading of this.looseReadings()) {
      const { key, isLast, others } = reading;
      if (!isLast || key.length < (others.length > 0 ? 2 : 3)) continue;
      await this.match(reading, leavesStartingWith(key, this.leaves));
    }
  }

  async matchTypos(edits: number, Scorer: typeof Fuse): Promise<void> {
    for (const reading of this.looseReadings()) {
      const isQualified = reading.others.length > 0 && !this.term.isPhrase;
      await this.match(reading, await leavesMistypedAs(reading.key, edits, isQualified, this.leaves, Scorer));
    }
  }

  /** For the whole of a phrase, or the last segment of a path. */
  async matchAlike(Scorer: typeof Fuse): Promise<void> {
    const reading = this.looseReadings().find(({ others }) => !this.term.isPhrase || others.length === 0);
    if (reading) await this.match(reading, await leavesAlike(reading.key, this.leaves, Scorer));
  }

  /** Looks again at the leaves found since the last call, this time without the nearest qualifier. */
  async matchUnqualified(): Promise<void> {
    for (const [reading, leaves] of this.tried.splice(0)) {
      const shorter = withoutNearest(this.term, reading, (key) => this.isScope(key));
      if (shorter) await this.visit(shorter, leaves);
    }
  }

  /** Whether an object of this name holds several others. */
  private isScope(key: string): boolean {
    const { catalog, scopes } = this.index;
    return catalog.byTail.candidates(key, NAMESAKES_MAX).some((position) => {
      const entry = catalog.entries[position] as Entry;
      return keyOf(leafOf(entry)) === key && scopes.sizeOf(entry.name) > 2;
    });
  }

  private looseReadings(): Interpretation[] {
    const { parts, isPhrase } = this.term;
    const whole = parts.reduce((length, { key }) => length + key.length, 0);
    const isLong = isPhrase && parts.length > LOOSE_PARTS_MAX;
    this.loose ??= interpretationsOf(this.term, (key, isAtEdge) =>
      isLong ? key.length === whole : isAtEdge,
    );
    return this.loose;
  }

  private match(reading: Interpretation, leaves: Leaf[]): Promise<void> {
    this.tried.push([reading, leaves]);
    return this.visit(reading, leaves);
  }

  private visit(reading: Interpretation, leaves: Leaf[]): Promise<void> {
    const { postings } = this.leaves;
    const positions: number[] = [];
    const fits: Leaf[] = [];
    for (const leaf of leaves) {
      if (1 - reading.fit.cost - leaf.cost < this.matches.scoreMin) continue;
      for (const position of postings.of(leaf.id)) {
        positions.push(position);
        fits.push(leaf);
      }
    }
    return this.matches.visit(positions, (position, at) => this.score(reading, fits[at] as Leaf, position));
  }

  private score(reading: Interpretation, leaf: Fit, position: number): void {
    const scope = reading.qualifiers.fit(this.index.scopes.of(position));
    let cost = reading.fit.cost + leaf.cost + scope.cost;
    if (1 - cost < this.matches.scoreMin) return;
    const entry = this.index.catalog.entries[position] as Entry;
    if (reading.roleWord && !namesRole(reading.roleWord, entry.role)) return;
    const spelling =
      leaf.reasons === 0 ? fitSpelling(reading.text, leafOf(entry)) : fitStart(reading.text, leafOf(entry));
    cost += spelling.cost + this.costOfRole(entry);
    if (spelling.reasons === REASON.otherCase && this.hasSibling(entry, reading.text)) cost += COST.lowerCase;
    let reasons = reading.fit.reasons | leaf.reasons | scope.reasons | spelling.reasons;
    if (reasons & (REASON.segments | REASON.reordered) || leaf.reasons) reasons &= ~REASON.trailing;
    if (entry.kind !== 'api') reasons |= REASON.title;
    else if (!(reasons & HOW_MUCH)) reasons |= REASON.wholeName;
    this.matches.add(position, cost, reasons);
  }

  /** Whether the entry's own scope has an object spelt just as typed: `flask.request` beside `flask.Request`. */
  private hasSibling(entry: Entry, typed: string): boolean {
    const { byName, entries } = this.index.catalog;
    const name = entry.name.slice(0, -leafOf(entry).length) + typed;
    return byName
      .candidates(name, NAMESAKES_MAX)
      .some((at) => entries[at]?.name === name && entries[at].kind === 'api');
  }

  private costOfRole(entry: Entry): number {
    const { role, isCalled } = this.term;
    const kind = this.index.standing.roleKind(entry);
    const title = entry.kind === 'api' && kind !== 'other' && kind !== 'detail' ? 0 : COST.title;
    if (role) return namesRole(role, entry.role) ? title : title + COST.otherRole;
    if (!isCalled) return title;
    return kind === 'function' || kind === 'method' || kind === 'type' ? title : title + COST.otherRole;
  }
}
