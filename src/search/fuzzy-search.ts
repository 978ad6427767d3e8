import type Fuse from 'fuse.js';
import type { Entry } from '../model/entry.js';
import { endingIn } from './catalog.js';
import { COST, costOfPrefix, SCORE_CONFIDENT } from './costs.js';
import type { Index, Matches } from './matches.js';
import { fitSpelling } from './qualifiers.js';
import { REASON } from './reasons.js';
import { keyOf, lastSegmentStart, wordsOf } from './spelling.js';
import { leafOf, pathOf } from './subject.js';
import { SymbolSearch } from './symbol-search.js';
import { parseTerm, type Term } from './term.js';
import type { Vocabulary } from './vocabulary.js';
import type { WordIndex } from './word-index.js';
import { matchWords } from './word-search.js';

/** With a minimum below this, the caller wants loose matches even beside good ones. */
const SCORE_MIN_USUAL = 0.5;

/** The parts of an index that are made when a term first needs them. */
export interface FuzzyIndex extends Index {
  leaves(): Promise<Vocabulary>;
  words(): Promise<WordIndex>;
  fuse(): Promise<typeof Fuse>;
}

/** Runs the tiers from strict to loose, leaving out those that cannot beat what has been found. */
export async function matchFuzzily(index: FuzzyIndex, typed: string, matches: Matches): Promise<void> {
  if (matches.scoreMin >= SCORE_MIN_USUAL && (await matchFullPath(index, typed, matches))) return;
  const term = parseTerm(typed);
  const mayWin = (cost: number): boolean =>
    1 - cost >= matches.scoreMin && (matches.best < 1 - cost || matches.scoreMin < SCORE_MIN_USUAL);
  const symbols = new SymbolSearch(index, await index.leaves(), term, matches);

  await symbols.matchLeaves();
  await matchWholeNames(index, typed, term, matches);
  await symbols.matchPrefixes();
  if (mayWin(COST.typo)) await symbols.matchTypos(await index.fuse());
  if (mayWin(COST.qualifierUnknown)) await symbols.matchUnqualified();
  // A path that was found is one thing, but a word or a phrase is also a topic to browse.
  const isPath = !term.isPhrase && term.parts.length > 1;
  if (!isPath || mayWin(COST.typo)) {
    await matchWords(index, await index.words(), term, matches, mayWin(1 - SCORE_CONFIDENT));
  }
  if (mayWin(COST.alike)) {
    await symbols.matchAlike(await index.fuse());
    await symbols.matchUnqualified();
  }
}

/**
 * An object's full path, typed exactly, leaves nothing to guess: the answer is that object, then the names that
 * end in it or carry it on. The catalog alone gives those, so the commonest first question builds nothing more.
 */
async function matchFullPath({ catalog }: Index, typed: string, matches: Matches): Promise<boolean> {
  const { entries, byName, byPath } = catalog;
  const object = byName.candidates(typed).find((position) => {
    const { name, kind } = entries[position] as Entry;
    return name === typed && kind === 'api' && matches.accepts(position);
  });
  const path = object === undefined ? '' : pathOf(entries[object] as Entry);
  if (!path) return false;
  await matches.visit(endingIn(catalog, typed), (position) => {
    const { name, kind } = entries[position] as Entry;
    if (name === typed) matches.addExact(position);
    else if (kind === 'api') matches.add(position, COST.leadingOmitted, REASON.trailing);
  });
  const leaf = typed.slice(path.length);
  await matches.visit(byPath.candidates(path), (position) => {
    const { name } = entries[position] as Entry;
    if (name.startsWith(typed))
      matches.add(position, costOfPrefix(leaf, name.slice(path.length)), REASON.prefix);
  });
  return true;
}

/** Matches names as they stand, which finds labels, pages' paths, and names that are mostly punctuation. */
async function matchWholeNames(index: Index, typed: string, term: Term, matches: Matches): Promise<void> {
  const { entries, byName, byDisplayName, byTail, originalOf } = index.catalog;
  const key = keyOf(term.text);
  const isClaimed = createClaimTest(index, term, matches);
  for (const text of new Set([typed, term.text])) {
    await matches.visit(byName.candidates(text), (position) => {
      const entry = entries[position] as Entry;
      const isTyped = entry.name === typed;
      if (isTyped && !isClaimed(entry)) return matches.addExact(position);
      if (entry.name !== text && (!key || keyOf(entry.name) !== key)) return;
      // An object's name has been matched segment by segment already, unless it is cut up differently.
      if (entry.kind === 'api' && !isTyped && matches.byPosition.has(position)) return;
      const { cost, reasons } = fitSpelling(text, entry.name);
      const aside = entry.kind === 'api' && !isTyped ? COST.separatorsOmitted : COST.label;
      matches.addOwn(position, cost + aside, REASON.wholeName | reasons);
    });
  }
  await matches.visit(byDisplayName.candidates(typed), (position) => {
    if (entries[position]?.displayName !== typed) return;
    matches.add(originalOf[position] as number, COST.title, REASON.title);
  });
  await matches.visit(key ? byTail.candidates(key) : [], (position) => {
    const { kind, name } = entries[position] as Entry;
    if (kind === 'page' && keyOf(name.slice(lastSegmentStart(name))) === key) {
      matches.addOwn(position, COST.pageName, REASON.trailing);
    }
  });
}

/**
 * A label, a heading or a tool's command may happen to be named like the end of an object's name.
 * The object is then the likelier meaning, so the test says whether an entry gives way.
 */
function createClaimTest(
  { catalog, standing }: Index,
  term: Term,
  matches: Matches,
): (entry: Entry) => boolean {
  let rivals: Entry[] | undefined;
  return (entry) => {
    if (entry.kind === 'api' && standing.roleKind(entry) !== 'other') return false;
    rivals ??= [...matches.byPosition.values()]
      .filter(({ reasons }) => (reasons & ~(REASON.trailing | REASON.wholeName)) === 0)
      .map(({ position }) => catalog.entries[position] as Entry)
      .filter((rival) => rival.kind === 'api' && term.text.endsWith(leafOf(rival)));
    return rivals.some((rival) => {
      const kind = standing.roleKind(rival);
      if (entry.kind === 'api') return kind === 'function' || kind === 'type';
      return rival.uri === entry.uri || rival.name === entry.name || (kind !== 'detail' && kind !== 'value');
    });
  };
}

/** A test that refuses the entries which have a word of the term only in another case. */
export function createCaseTest(typed: string): (entry: Entry) => boolean {
  const words = [...new Set(parseTerm(typed).parts.flatMap(({ text }) => wordsOf(text)))];
  return ({ name, displayName = '' }) => {
    const text = `${name} ${displayName}`;
    const lower = text.toLowerCase();
    return words.every((word) => text.includes(word) || !lower.includes(word.toLowerCase()));
  };
}
