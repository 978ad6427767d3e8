import { once } from '../async/once.js';
import type { Pause } from '../async/pause.js';
import type { Entry } from '../model/entry.js';
import { buildEntryTables, endingIn } from './names/index/entry-tables.js';
import { Scopes } from './names/index/scopes.js';
import { createTables, type FuzzyIndex } from './names/index/tables.js';
import { createCaseTest, matchFuzzily } from './names/match/fuzzy-search.js';
import { matchContaining, matchExactly, matchRegex } from './names/match/literal-search.js';
import { type Index, Matches } from './names/match/matches.js';
import { rank } from './rank/ranking.js';
import { wordReasons } from './rank/reasons.js';
import { Standing } from './rank/standing.js';

export interface NameQuery {
  /** Never empty. */
  term: string;
  mode: 'fuzzy' | 'exact' | 'regex';
  caseSensitive: boolean;
  /** With `exact`: match a part of the name. */
  containsTerm: boolean;
  /** 0 to 1. */
  scoreMin: number;
  /** The caller's filters, where there are any. */
  accept?: ((entry: Entry) => boolean) | undefined;
  /** How many of the best matches to return. */
  limit: number;
}

export interface NameMatch {
  /** In the list that the index was built from. */
  position: number;
  /** Falls from 1, and means the same on every site. */
  score: number;
  reasons: string[];
}

export interface NameResults {
  /** Best first. */
  matches: NameMatch[];
  total: number;
  /** The nearest real names, when nothing matched. */
  suggestions: string[];
  /** Says so if the bound on work was hit, and matches may be missing. */
  warning?: string | undefined;
}

export interface NameIndex {
  /** Throws `request_invalid` if a regex does not compile. */
  search(query: NameQuery): Promise<NameResults>;
  /** Positions of the entries with exactly this name. */
  named(name: string): number[];
  /** Positions of the entries whose name is this or ends in these whole segments, case and all; best first. */
  endingIn(tail: string): number[];
  /** The real names nearest to one that is not there, best first. */
  nearest(name: string, count: number): Promise<string[]>;
}

const SUGGESTIONS_MAX = 5;
const SUGGESTION_SCORE_MIN = 0.33;

/** Builds what an exact answer needs. What other terms need is built when a term first calls for it. */
export async function buildNameIndex(entries: readonly Entry[], pause: Pause): Promise<NameIndex> {
  const catalog = await buildEntryTables(entries, pause);
  const scopes = new Scopes(catalog);
  const core: Index = { catalog, scopes, standing: new Standing(catalog, scopes), pause };
  const index: FuzzyIndex = {
    ...core,
    tables: createTables(core),
    isCold: true,
    fuse: once(async () => (await import('fuse.js/basic')).default),
  };
  return {
    search: (query) => search(index, query),
    named: (name) =>
      catalog.byName
        .candidates(name)
        .filter((position) => entries[position]?.name === name)
        .reverse(),
    endingIn: (tail) => bestEndingIn(index, tail),
    nearest: (name, count) => nearest(index, name, count),
  };
}

async function gather(index: FuzzyIndex, query: NameQuery): Promise<Matches> {
  const { term, mode, caseSensitive, containsTerm, scoreMin, accept } = query;
  if (mode === 'fuzzy') {
    const hasCase = caseSensitive ? createCaseTest(term) : undefined;
    const test = hasCase ? (entry: Entry): boolean => hasCase(entry) && (accept?.(entry) ?? true) : accept;
    return matchFuzzily(index, term, () => new Matches(index, scoreMin, test));
  }
  // A name has the term or it does not, so a minimum of similarity has no part here.
  const matches = new Matches(index, 0, accept);
  if (mode === 'regex') await matchRegex(index, term, caseSensitive, matches);
  else {
    await matchExactly(index, term, caseSensitive, matches);
    if (containsTerm) await matchContaining(index, term, caseSensitive, matches);
  }
  return matches;
}

async function search(index: FuzzyIndex, query: NameQuery): Promise<NameResults> {
  if (query.accept || query.caseSensitive) await index.catalog.duplicateTitles.link();
  const matches = await gather(index, query);
  const ranked = await rank(index, matches, query.mode !== 'fuzzy');
  return {
    matches: ranked
      .slice(0, query.limit)
      .map(({ position, score, reasons }) => ({ position, score, reasons: wordReasons(reasons) })),
    total: ranked.length,
    suggestions: ranked.length > 0 ? [] : await nearest(index, query.term, SUGGESTIONS_MAX, query.accept),
    warning: matches.warning,
  };
}

function bestEndingIn({ catalog, standing }: Index, tail: string): number[] {
  const merit = (position: number): number =>
    standing.prominence(position) + (catalog.entries[position]?.name === tail ? 1 : 0);
  return endingIn(catalog, tail).sort((a, b) => merit(b) - merit(a) || a - b);
}

async function nearest(
  index: FuzzyIndex,
  name: string,
  count: number,
  accept?: NameQuery['accept'],
): Promise<string[]> {
  const matches = await matchFuzzily(index, name, () => new Matches(index, SUGGESTION_SCORE_MIN, accept));
  const names = new Set<string>();
  for (const { position } of await rank(index, matches, false)) {
    if (names.size >= count) break;
    names.add((index.catalog.entries[position] as Entry).name);
  }
  return [...names];
}
