import type Fuse from 'fuse.js';
import type { Entry } from '../model/entry.js';
import { COST, costOfPrefix } from './costs.js';
import { editsAllowed } from './edit-distance.js';
import type { Index, Matches } from './matches.js';
import { type Fit, fitSpelling } from './qualifiers.js';
import { type Reading, readingsOf, withoutNearest } from './readings.js';
import { REASON } from './reasons.js';
import { namesRole } from './roles.js';
import { keyOf } from './spelling.js';
import { leafOf } from './subject.js';
import type { Term } from './term.js';
import type { Vocabulary } from './vocabulary.js';

/** How many leaves that merely look alike go to Fuse.js. */
const ALIKE_MAX = 24;
/** Beyond this many parts, trying each run of them for typos costs more than it finds. */
const LOOSE_PARTS_MAX = 6;
const FUSE_PATTERN_MAX = 32;
const NAMESAKES_MAX = 64;

/** A leaf's id, and how it differs from the one that was typed. */
type Leaf = Fit & { id: number };

/** Fuse.js's score for each key: 0 if it holds the pattern, up to 1 if it is nothing like it. */
function distancesOf(Scorer: typeof Fuse, pattern: string, keys: string[]): number[] {
  const options = { includeScore: true, ignoreLocation: true, ignoreFieldNorm: true, shouldSort: false };
  const distances = keys.map(() => 1);
  if (keys.length === 0) return distances;
  for (const { refIndex, score = 1 } of new Scorer(keys, options).search(
    pattern.slice(0, FUSE_PATTERN_MAX),
  )) {
    distances[refIndex] = score;
  }
  return distances;
}

const hasLettersOf = (key: string, typed: string): boolean =>
  [...typed].every((letter) => key.includes(letter));

function costOfTypo(typed: string, key: string, edits: number): number {
  const isDoubled = typed.at(-1) === typed.at(-2);
  const isAtEnd =
    !isDoubled && key.length <= typed.length && typed.startsWith(key.slice(0, typed.length - 1));
  return COST.typo + COST.secondTypo * (edits - 1) + (isAtEnd ? COST.typoAtEnd : 0);
}

/** Matches a term as a path: finds entries by their leaf, then checks the rest against their scopes. */
export class SymbolSearch {
  /** The leaves that each reading has led to, for `matchUnqualified` to look at again. */
  private readonly tried: [Reading, Leaf[]][] = [];
  private loose: Reading[] | undefined;

  constructor(
    private readonly index: Index,
    private readonly leaves: Vocabulary,
    private readonly term: Term,
    private readonly matches: Matches,
  ) {}

  async matchLeaves(): Promise<void> {
    const { ids } = this.leaves;
    for (const reading of readingsOf(this.term, (key) => ids.has(key))) {
      await this.match(reading, [{ id: ids.get(reading.key) as number, cost: 0, reasons: 0 }]);
    }
  }

  async matchPrefixes(): Promise<void> {
    const { keys, startingWith } = this.leaves;
    for (const reading of this.looseReadings()) {
      const { key, isLast, others } = reading;
      if (!isLast || key.length < (others.length > 0 ? 2 : 3)) continue;
      const leaves = startingWith(key).map((id) => {
        return { id, cost: costOfPrefix(key, keys[id] as string), reasons: REASON.prefix };
      });
      await this.match(reading, leaves);
    }
  }

  async matchTypos(Scorer: typeof Fuse): Promise<void> {
    const { keys, trigrams } = this.leaves;
    for (const reading of this.looseReadings()) {
      const { key, others } = reading;
      // A qualifier vouches for a leaf that would be too short to correct on its own.
      const isVouchedFor = others.length > 0 && !this.term.isPhrase;
      if (key.length < (isVouchedFor ? 2 : 3)) continue;
      const near = (await trigrams())
        .within(key, editsAllowed(Math.max(key.length, 3)))
        .filter(({ id }) => isVouchedFor || key.length > 3 || hasLettersOf(keys[id] as string, key));
      const distances = distancesOf(
        Scorer,
        key,
        near.map(({ id }) => keys[id] as string),
      );
      const leaves = near.map(({ id, edits }, at) => {
        const cost =
          costOfTypo(key, keys[id] as string, edits) + COST.typoDistance * (distances[at] as number);
        return { id, cost, reasons: REASON.typo };
      });
      await this.match(reading, leaves);
    }
  }

  async matchAlike(Scorer: typeof Fuse): Promise<void> {
    const { keys, trigrams } = this.leaves;
    for (const reading of this.looseReadings()) {
      const { key, others } = reading;
      // The whole of a phrase, or the last segment of a path.
      if (key.length < 3 || others.length !== (this.term.isPhrase ? 0 : this.term.parts.length - 1)) continue;
      const ids = (await trigrams()).mostAlike(key, ALIKE_MAX);
      const alike = ids.map((id) => keys[id] as string);
      const leaves = distancesOf(Scorer, key, alike).map((distance, at) => {
        const { length } = alike[at] as string;
        const excess = Math.abs(length - key.length) / Math.max(length, key.length);
        const cost = COST.alike + COST.alikeDistance * distance + COST.alikeLength * excess;
        return { id: ids[at] as number, cost, reasons: REASON.alike };
      });
      await this.match(reading, leaves);
    }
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

  private looseReadings(): Reading[] {
    const { parts, isPhrase } = this.term;
    const whole = parts.reduce((length, { key }) => length + key.length, 0);
    const isLong = isPhrase && parts.length > LOOSE_PARTS_MAX;
    this.loose ??= readingsOf(this.term, (key, isAtEdge) => (isLong ? key.length === whole : isAtEdge));
    return this.loose;
  }

  private match(reading: Reading, leaves: Leaf[]): Promise<void> {
    this.tried.push([reading, leaves]);
    return this.visit(reading, leaves);
  }

  private visit(reading: Reading, leaves: Leaf[]): Promise<void> {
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

  private score(reading: Reading, leaf: Fit, position: number): void {
    const scope = reading.qualifiers.fit(this.index.scopes.of(position));
    let cost = reading.fit.cost + leaf.cost + scope.cost;
    if (1 - cost < this.matches.scoreMin) return;
    const entry = this.index.catalog.entries[position] as Entry;
    if (reading.roleWord && !namesRole(reading.roleWord, entry.role)) return;
    const spelling =
      leaf.reasons === 0 ? fitSpelling(reading.text, leafOf(entry)) : fitStart(reading.text, leafOf(entry));
    cost += spelling.cost + this.costOfRole(entry);
    let reasons = reading.fit.reasons | leaf.reasons | scope.reasons | spelling.reasons;
    if (reasons & (REASON.segments | REASON.reordered) || leaf.reasons) reasons &= ~REASON.trailing;
    if (entry.kind !== 'api') reasons |= REASON.title;
    else if (!(reasons & HOW_MUCH)) reasons |= REASON.wholeName;
    this.matches.add(position, cost, reasons);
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

/** The reasons that say how much of a name matched. Without any of them, all of it did. */
const HOW_MUCH =
  REASON.trailing | REASON.segments | REASON.reordered | REASON.prefix | REASON.typo | REASON.alike;

const shapeOf = (text: string): number => (/^[a-z]/.test(text) ? 0 : /^[A-Z]/.test(text) ? 1 : 2);

/** Of a leaf with other letters, only the start can be compared: a small letter, a capital or a sign. */
function fitStart(typed: string, written: string): Fit {
  const shape = shapeOf(typed);
  return {
    cost: shape === shapeOf(written) ? 0 : shape === 0 ? COST.lowerCase : 2 * COST.lowerCase,
    reasons: 0,
  };
}
