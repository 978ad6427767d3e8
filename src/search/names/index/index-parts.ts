import type { Pause } from '../../../async/pause.js';
import { Prominence } from '../../rank/names/prominence.js';
import { createTermParser, type Term } from '../query/term.js';
import { RoleKinds } from '../roles.js';
import { DuplicateTitles } from './duplicate-titles.js';
import type { EntryTables } from './entry-tables.js';
import { Places } from './places.js';
import { Scopes } from './scopes.js';

/** The parts of a name index that every search works with. */
export interface IndexParts extends EntryTables {
  duplicateTitles: DuplicateTitles;
  places: Places;
  scopes: Scopes;
  roleKinds: RoleKinds;
  prominence: Prominence;
  parseTerm(typed: string): Term;
  pause: Pause;
}

/** What is known of each entry so far, by position. A fact is 0 until a search first needs it. */
export interface EntryFacts {
  originals: Int32Array;
  places: Float64Array;
  prominences: Float32Array;
}

export const createEntryFacts = (entryCount: number): EntryFacts => ({
  originals: new Int32Array(entryCount),
  places: new Float64Array(entryCount),
  prominences: new Float32Array(entryCount),
});

export function createIndexParts(tables: EntryTables, facts: EntryFacts, pause: Pause): IndexParts {
  const duplicateTitles = new DuplicateTitles(tables, facts.originals, pause);
  const scopes = new Scopes(tables);
  const roleKinds = new RoleKinds();
  return {
    ...tables,
    duplicateTitles,
    places: new Places(tables, duplicateTitles, facts.places),
    scopes,
    roleKinds,
    parseTerm: createTermParser(tables.termSyntaxes),
    prominence: new Prominence(tables, scopes, roleKinds, facts.prominences),
    pause,
  };
}
