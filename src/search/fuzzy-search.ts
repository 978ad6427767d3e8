import type Fuse from 'fuse.js';
import type { Entry } from '../model/entry.js';
import { COST, SCORE_CONFIDENT } from './costs.js';
import type { Index, Matches } from './matches.js';
import { wordsOf } from './spelling.js';
import { SymbolSearch } from './symbol-search.js';
import { parseTerm } from './term.js';
import type { Vocabulary } from './vocabulary.js';
import { matchFullPath, matchWholeNames } from './whole-names.js';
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
  const leaves = await index.leaves();
  const symbols = new SymbolSearch(index, leaves, term, matches);

  await symbols.matchLeaves();
  await matchWholeNames(index, leaves, typed, term, matches);
  await symbols.matchPrefixes();
  if (mayWin(COST.typo)) await symbols.matchTypos(1, await index.fuse());
  if (mayWin(COST.typo + COST.secondTypo)) await symbols.matchTypos(2, await index.fuse());
  if (mayWin(COST.qualifierUnknown)) await symbols.matchUnqualified();
  // A path or an option that was found is one thing, but a word or a phrase is also a topic to browse.
  const isPath = !term.isPhrase && (term.parts.length > 1 || term.text.startsWith('-'));
  if (!isPath || mayWin(1 - SCORE_CONFIDENT)) {
    const reach = { guesses: mayWin(COST.qualifierUnknown), loose: mayWin(1 - SCORE_CONFIDENT) };
    await matchWords(index, await index.words(), term, matches, reach);
  }
  if (mayWin(COST.alike)) {
    await symbols.matchAlike(await index.fuse());
    await symbols.matchUnqualified();
  }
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
