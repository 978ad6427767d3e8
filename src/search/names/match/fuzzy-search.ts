import type { Entry } from '../../../model/entry.js';
import { COST, SCORE_CONFIDENT, SCORE_MIN_USUAL } from '../../rank/weights.js';
import type { IndexParts } from '../index/index-parts.js';
import {
  createNarrowVocabularies,
  createVocabularies,
  stateOfVocabularies,
  type Vocabularies,
  type VocabulariesState,
} from '../index/vocabularies.js';
import type { Term } from '../query/term.js';
import { wordsOf } from '../spelling.js';
import type { Matches } from './matches.js';
import { PathSearch } from './path-search.js';
import { matchFullPath, matchWholeNames } from './whole-names.js';
import { matchWords } from './word-search.js';

/** Finds the candidates for a term in `fuzzy` mode. */
export class FuzzySearch {
  /** Set until a term has needed the vocabularies, unless they came ready-made. */
  private isUnbuilt: boolean;
  private readonly vocabularies: Vocabularies;

  constructor(
    private readonly index: IndexParts,
    ready?: Vocabularies,
  ) {
    this.vocabularies = ready ?? createVocabularies(index);
    this.isUnbuilt = !ready;
  }

  /** Builds the vocabularies whole, and gives their arrays. */
  prepare(): Promise<VocabulariesState> {
    this.isUnbuilt = false;
    return stateOfVocabularies(this.vocabularies);
  }

  /** Gathers a term's matches into one that `createMatches` gives. */
  async match(typed: string, createMatches: () => Matches): Promise<Matches> {
    const { index } = this;
    const matches = createMatches();
    const isStrict = matches.scoreMin >= SCORE_MIN_USUAL;
    if (isStrict && (await matchFullPath(index, typed, matches))) return matches;
    const term = index.parseTerm(typed);
    // A command line asks one question, so the first is tried on vocabularies that cost far less to build.
    // If it finds what no typo could beat, the full ones would have given just the same.
    const narrow = this.isUnbuilt && isStrict ? createNarrowVocabularies(index, term) : undefined;
    this.isUnbuilt = false;
    if (narrow) {
      const first = createMatches();
      await matchTiers(index, narrow, typed, term, first);
      if (first.best >= 1 - COST.typo) return first;
    }
    await matchTiers(index, this.vocabularies, typed, term, matches);
    return matches;
  }
}

/** Runs the tiers from strict to loose, leaving out those that cannot beat what has been found. */
async function matchTiers(
  index: IndexParts,
  vocabularies: Vocabularies,
  typed: string,
  term: Term,
  matches: Matches,
): Promise<void> {
  const mayWin = (cost: number): boolean =>
    1 - cost >= matches.scoreMin && (matches.best < 1 - cost || matches.scoreMin < SCORE_MIN_USUAL);
  const leaves = await vocabularies.leaves();
  const paths = new PathSearch(index, leaves, term, matches);

  await paths.matchLeaves();
  await matchWholeNames(index, typed, term, matches);
  await paths.matchPrefixes();
  if (mayWin(COST.typo)) await paths.matchTypos(1);
  if (mayWin(COST.typo + COST.secondTypo)) await paths.matchTypos(2);
  if (mayWin(COST.qualifierUnknown)) await paths.matchUnqualified();
  // A path or an option that was found is one thing, but a word or a phrase is also a topic to browse.
  const isPath = !term.isPhrase && (term.parts.length > 1 || term.text.startsWith('-'));
  if (!isPath || mayWin(1 - SCORE_CONFIDENT)) {
    const leniency = { guesses: mayWin(COST.qualifierUnknown), loose: mayWin(1 - SCORE_CONFIDENT) };
    await matchWords(index, await vocabularies.words(), term, matches, leniency);
  }
  if (mayWin(COST.alike)) {
    await paths.matchAlike();
    await paths.matchUnqualified();
  }
  if (mayWin(COST.qualifiersUnknown)) await paths.matchLeafAlone();
}

/** A test that refuses the entries which have a word of the term only in another case. */
export function createCaseTest({ parts }: Term): (entry: Entry) => boolean {
  const words = [...new Set(parts.flatMap(({ text }) => wordsOf(text)))];
  return ({ name, displayName = '' }) => {
    const text = `${name} ${displayName}`;
    const lower = text.toLowerCase();
    return words.every((word) => text.includes(word) || !lower.includes(word.toLowerCase()));
  };
}
