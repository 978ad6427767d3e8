import type { Entry } from '../model/entry.js';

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
