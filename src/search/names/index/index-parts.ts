import type { Pause } from '../../../async/pause.js';
import type { Prominence } from '../../rank/names/prominence.js';
import type { RoleKinds } from '../roles.js';
import type { DuplicateTitles } from './duplicate-titles.js';
import type { EntryTables } from './entry-tables.js';
import type { Places } from './places.js';
import type { Scopes } from './scopes.js';

/** The parts of a name index that every search works with. */
export interface IndexParts extends EntryTables {
  duplicateTitles: DuplicateTitles;
  places: Places;
  scopes: Scopes;
  roleKinds: RoleKinds;
  prominence: Prominence;
  pause: Pause;
}
