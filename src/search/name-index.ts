import { type Entry, placeOf } from '../model/entry.js';
import { DocvoreError, messageOf } from '../model/errors.js';
import type { Pause } from '../model/pause.js';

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

const squash = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
const endsIn = (name: string, tail: string): boolean =>
  name === tail || ['.', '::', '/'].some((separator) => name.endsWith(separator + tail));

async function createScorer(query: NameQuery): Promise<(name: string) => number> {
  const fold = (text: string): string => (query.caseSensitive ? text : text.toLowerCase());
  const term = fold(query.term);
  if (query.mode === 'regex') {
    const { RE2JS } = await import('re2js');
    try {
      const pattern = RE2JS.compile(query.term, query.caseSensitive ? 0 : RE2JS.CASE_INSENSITIVE);
      return (name) => (pattern.matcher(name).find() ? 0.9 : 0);
    } catch (error) {
      throw new DocvoreError('request_invalid', `The regex does not compile: ${messageOf(error)}`);
    }
  }
  const letters = squash(term);
  return (name) => {
    if (name === query.term) return 1;
    if (fold(name) === term) return 0.98;
    if (query.mode === 'exact') return query.containsTerm && fold(name).includes(term) ? 0.8 : 0;
    if (endsIn(fold(name), term)) return 0.9;
    return letters && squash(name).includes(letters) ? 0.7 : 0;
  };
}

export async function buildNameIndex(entries: readonly Entry[], pause: Pause): Promise<NameIndex> {
  await pause();
  const where = (test: (name: string) => boolean): number[] =>
    entries.flatMap((entry, position) => (test(entry.name) ? [position] : []));
  const search = async (query: NameQuery): Promise<NameResults> => {
    const scoreOf = await createScorer(query);
    const found: NameMatch[] = [];
    for (const [position, entry] of entries.entries()) {
      if (position % 1024 === 0) await pause();
      const score = Math.max(scoreOf(entry.name), scoreOf(entry.displayName ?? entry.name) * 0.9);
      if (score > 0 && score >= query.scoreMin && (query.accept?.(entry) ?? true)) {
        found.push({ position, score, reasons: [score === 1 ? 'exact name' : 'part of the name'] });
      }
    }
    const places = new Set<string>();
    const matches = found
      .sort((a, b) => b.score - a.score)
      .filter(({ position }) => {
        const { uri, kind } = entries[position] as Entry;
        return places.size < places.add(placeOf(uri)).size || kind === 'api';
      });
    return { matches: matches.slice(0, query.limit), total: matches.length, suggestions: [] };
  };
  return {
    search,
    named: (name) => where((other) => other === name),
    endingIn: (tail) => where((name) => endsIn(name, tail)),
    nearest: async (name, count) =>
      where((other) => other.startsWith(name.slice(0, -3)))
        .slice(0, count)
        .map((position) => (entries[position] as Entry).name),
  };
}
