/**
 * Search by name. A term goes through three steps: it is read (names/query), its candidates are found in the
 * index (names/match, names/index), and they are scored by signals and put in order (rank).
 */

import { once } from '../async/once.js';
import type { Pause } from '../async/pause.js';
import { inSteps } from '../async/steps.js';
import type { Entry } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import {
  buildEntryTables,
  type EntryTablesState,
  named,
  openEntryTables,
} from './names/index/entry-tables.js';
import { decodeState, encodeState } from './names/index/index-bytes.js';
import {
  createEntryFacts,
  createIndexParts,
  type EntryFacts,
  type IndexParts,
} from './names/index/index-parts.js';
import type { Syntaxes } from './names/index/subjects.js';
import { restoreVocabularies, type VocabulariesState } from './names/index/vocabularies.js';
import { createCaseTest, FuzzySearch } from './names/match/fuzzy-search.js';
import { matchContaining, matchExactly, matchRegex } from './names/match/literal-search.js';
import { Matches } from './names/match/matches.js';
import { endingIn, withLeaf, writtenAs } from './names/match/written-names.js';
import { scopeEnd } from './names/spelling.js';
import { type ReadUsage, weighUse } from './rank/names/use.js';
import { putInOrder } from './rank/order.js';
import { wordReasons } from './rank/reasons.js';
import { breakTie, findTie } from './rank/ties.js';
import { SCORE_SUGGESTION } from './rank/weights.js';

export type { ReadUsage, Syntaxes };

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
  /** Whether the site's own use decides among equal names. The first such tie reads more of the site. */
  breaksTies?: boolean | undefined;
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
  /** Says so if matches may be missing, or their order may be another than usual. */
  warning?: string | undefined;
}

/** A name as code writes it, taken apart. These are the parts of `` `Vec<T>::sort(&mut v)` ``. */
export interface SplitName {
  /** `Vec::sort` */
  bare: string;
  /** `Vec`. Empty if the name has one segment. */
  owner: string;
  /** `sort` */
  member: string;
  /** `['Vec', 'sort']`. Empty for a phrase. */
  segments: string[];
}

export interface NameIndex {
  /** Throws `request_invalid` if a regex does not compile. */
  search(query: NameQuery): Promise<NameResults>;
  /** Positions of the entries with exactly this name. */
  named(name: string): number[];
  /** Positions of the entries whose whole name this code gives, case and all; the best-fitting overload first. */
  writtenAs(code: string): number[];
  /** Positions of the entries whose name is this or ends in these whole segments, case and all; best first. */
  endingIn(tail: string): number[];
  /** Positions of the API objects with exactly this last segment, the best known first. */
  withLeaf(leaf: string): number[];
  /** The real names nearest to one that is not there, best first. */
  nearest(name: string, count: number): Promise<string[]>;
  /** Reads code in the entries' languages. */
  split(code: string): SplitName;
  /** The segments of an entry's name, outermost first and without parameters. */
  segmentsAt(position: number): string[];
  /** How public and well known an entry looks from the inventory alone: above 0, and up to 1. */
  prominence(position: number): number;
  /**
   * What the site's own use of each entry is worth, from 0 to about 0.15 points of score; `undefined` if the site
   * gives no evidence. The first call reads some of the site, and throws if that fails.
   */
  use(): Promise<Float32Array | undefined>;
  /** Builds now what would be built when a term first needs it. It reads nothing of the site. */
  prepare(): Promise<void>;
  /** The whole index, for `loadNameIndex`. It has the site's use too, if that has been read. */
  toBytes(): Promise<Uint8Array>;
}

/** All that an index derives from its entries, as flat arrays. */
interface IndexState {
  tables: EntryTablesState;
  facts: EntryFacts;
  vocabularies?: VocabulariesState;
  /** Set once the site has been asked, even if it had no evidence. */
  use?: { worth: Float32Array | undefined };
}

const SUGGESTIONS_MAX = 5;

/** Builds what an exact answer needs. What other terms need is built when a term first calls for it. */
export async function buildNameIndex(
  entries: readonly Entry[],
  pause: Pause,
  syntaxes?: Syntaxes,
  readUsage?: ReadUsage,
): Promise<NameIndex> {
  const tables = await buildEntryTables(entries, syntaxes, pause);
  return openIndex({ tables, facts: createEntryFacts(entries.length) }, entries, pause, syntaxes, readUsage);
}

/**
 * The index that `toBytes` wrote for these same entries, with nothing rebuilt. It looks at an entry only when a
 * search comes to it. `undefined` if the bytes are damaged or of another version.
 */
export function loadNameIndex(
  bytes: Uint8Array,
  entries: readonly Entry[],
  pause: Pause,
  syntaxes?: Syntaxes,
  readUsage?: ReadUsage,
): NameIndex | undefined {
  const state = decodeState<IndexState>(bytes, entries.length);
  return state && openIndex(state, entries, pause, syntaxes, readUsage);
}

function openIndex(
  state: IndexState,
  entries: readonly Entry[],
  pause: Pause,
  syntaxes: Syntaxes | undefined,
  readUsage: ReadUsage | undefined,
): NameIndex {
  const index = createIndexParts(openEntryTables(entries, syntaxes, state.tables), state.facts, pause);
  const fuzzy = new FuzzySearch(index, state.vocabularies && restoreVocabularies(state.vocabularies));
  const use = once(async () => {
    state.use ??= { worth: readUsage && (await weighUse(index, readUsage)) };
    return state.use.worth;
  });
  const prepare = once(async () => {
    if (state.vocabularies) return;
    await inSteps(entries.length, pause, (position) => {
      index.prominence.of(position);
      index.places.of(position);
    });
    state.vocabularies = await fuzzy.prepare();
  });
  return {
    prepare,
    toBytes: () => prepare().then(() => encodeState(state, entries.length)),
    search: (query) => search(index, fuzzy, use, query),
    use,
    named: (name) => named(index, name),
    writtenAs: (code) => writtenAs(index, code),
    endingIn: (tail) => endingIn(index, tail),
    withLeaf: (leaf) => withLeaf(index, leaf),
    nearest: (name, count) => nearest(index, fuzzy, name, count),
    split: (code) => split(index, code),
    segmentsAt: (position) => index.subjects.segmentsAt(position),
    prominence: (position) => index.prominence.of(position),
  };
}

async function search(
  index: IndexParts,
  fuzzy: FuzzySearch,
  use: NameIndex['use'],
  query: NameQuery,
): Promise<NameResults> {
  const { term, mode, caseSensitive, accept, limit } = query;
  if (accept || caseSensitive) await index.duplicateTitles.link();
  const matches = await findMatches(index, fuzzy, query);
  const ranked = await putInOrder(index, matches, mode !== 'fuzzy');
  const tied = query.breaksTies && mode === 'fuzzy' ? findTie(index, ranked) : [];
  try {
    if (tied.length > 0) breakTie(index, ranked, tied, await use());
  } catch (error) {
    if (!(error instanceof DocvoreError)) throw error;
    matches.warning ??= `Several objects have this name, and which one the site uses most is not known: ${error.message}`;
  }
  return {
    matches: ranked
      .slice(0, limit)
      .map(({ position, score, reasons }) => ({ position, score, reasons: wordReasons(reasons) })),
    total: ranked.length,
    suggestions: ranked.length > 0 ? [] : await nearest(index, fuzzy, term, SUGGESTIONS_MAX, accept),
    warning: matches.warning,
  };
}

async function findMatches(index: IndexParts, fuzzy: FuzzySearch, query: NameQuery): Promise<Matches> {
  const { term, mode, caseSensitive, containsTerm, scoreMin, accept } = query;
  if (mode === 'fuzzy') {
    const hasCase = caseSensitive ? createCaseTest(index.parseTerm(term)) : undefined;
    const test = hasCase ? (entry: Entry): boolean => hasCase(entry) && (accept?.(entry) ?? true) : accept;
    return fuzzy.match(term, () => new Matches(index, scoreMin, test));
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

async function nearest(
  index: IndexParts,
  fuzzy: FuzzySearch,
  name: string,
  count: number,
  accept?: NameQuery['accept'],
): Promise<string[]> {
  const matches = await fuzzy.match(name, () => new Matches(index, SCORE_SUGGESTION, accept));
  const names = new Set<string>();
  for (const { position } of await putInOrder(index, matches, false)) {
    if (names.size >= count) break;
    names.add((index.entries[position] as Entry).name);
  }
  return [...names];
}

function split({ parseTerm }: IndexParts, code: string): SplitName {
  const { text: bare, parts, isPhrase } = parseTerm(code);
  const member = parts.at(-1)?.text ?? bare;
  const owner = bare.slice(0, scopeEnd(bare, Math.max(0, bare.lastIndexOf(member)))).trim();
  return { bare, owner, member, segments: isPhrase ? [] : parts.map(({ text }) => text) };
}
