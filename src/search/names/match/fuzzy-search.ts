import type { Entry } from '../../../model/entry.js';
import { COST, SCORE_CONFIDENT } from '../../rank/weights.js';
import { createNarrowTables, type FuzzyIndex } from '../index/tables.js';
import { parseTerm, type Term } from '../query/term.js';
import { wordsOf } from '../spelling.js';
import type { Matches } from './matches.js';
import { SymbolSearch } from './symbol-search.js';
import { matchFullPath, matchWholeNames } from './whole-names.js';
import { matchWords } from './word-search.js';

/** With a minimum below this, the caller wants loose matches even beside good ones. */
const SCORE_MIN_USUAL = 0.5;

/** Gathers a term's matches into one that `createMatches` gives. */
export async function matchFuzzily(
  index: FuzzyIndex,
  typed: string,
  createMatches: () => Matches,
): Promise<Matches> {
  const matches = createMatches();
  const isStrict = matches.scoreMin >= SCORE_MIN_USUAL;
  if (isStrict && (await matchFullPath(index, typed, matches))) return matches;
  const term = parseTerm(typed);
  // A command line asks one question, so the first is tried on tables that cost far less to build.
  // If it finds what no typo could beat, the full tables would have given just the same.
  const narrow = index.isCold && isStrict ? createNarrowTables(index, term) : undefined;
  index.isCold = false;
  if (narrow) {
    const first = createMatches();
    await matchTiers({ ...index, tables: narrow }, typed, term, first);
    if (first.best >= 1 - COST.typo) return first;
  }
  await matchTiers(index, typed, term, matches);
  return matches;
}

/** Runs the tiers from strict to loose, leaving out those that cannot beat what has been found. */
async function matchTiers(index: FuzzyIndex, typed: string, term: Term, matches: Matches): Promise<void> {
  const mayWin = (cost: number): boolean =>
    1 - cost >= matches.scoreMin && (matches.best < 1 - cost || matches.scoreMin < SCORE_MIN_USUAL);
  const leaves = await index.tables.leaves();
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
    await matchWords(index, await index.tables.words(), term, matches, reach);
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
