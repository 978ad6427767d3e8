import { type Entry, placeOf } from '../../model/entry.js';
import type { EntryTables } from '../names/index/entry-tables.js';
import { isPrivateName, type Scopes, SIZE_MAX } from '../names/index/scopes.js';
import { leafOf } from '../names/index/subject.js';
import { kindOfRole, type RoleKind } from '../names/roles.js';
import { keyOf } from '../names/spelling.js';

const ROLE_WEIGHTS: Record<RoleKind, number> = {
  type: 0.3,
  module: 0.28,
  function: 0.28,
  method: 0.2,
  concept: 0.2,
  value: 0.1,
  other: 0.05,
  detail: -0.1,
};

/** A scope's size, from 0 to 1. */
const magnitude = (size: number): number => Math.log(1 + size) / Math.log(1 + SIZE_MAX);

/** Two 32-bit hashes as one 53-bit number, so that even a million places are unlikely to collide. */
function hashPlace(place: string): number {
  let low = 0x811c9dc5;
  let high = place.length;
  for (let at = 0; at < place.length; at++) {
    const code = place.charCodeAt(at);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul((high ^ (high >>> 15)) + code, 0x9e3779b1);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** What holds of an entry whatever the term. Each fact is worked out when a search first needs it. */
export class Standing {
  private readonly prominences: Float32Array;
  private readonly places: Float64Array;
  private readonly roleKinds = new Map<string, RoleKind>();

  constructor(
    private readonly catalog: EntryTables,
    private readonly scopes: Scopes,
  ) {
    this.prominences = new Float32Array(catalog.entries.length);
    this.places = new Float64Array(catalog.entries.length);
  }

  /** How public and well known an entry looks, above 0 and up to 1. */
  prominence(position: number): number {
    this.prominences[position] ||= this.judge(position);
    return this.prominences[position] as number;
  }

  /** One number for all the entries that lead to the same place. */
  place(position: number): number {
    const original = this.catalog.duplicateTitles.originalOf(position);
    this.places[original] ||= hashPlace(placeOf((this.catalog.entries[original] as Entry).uri));
    return this.places[original] as number;
  }

  roleKind({ role }: Entry): RoleKind {
    let kind = this.roleKinds.get(role);
    if (!kind) {
      kind = kindOfRole(role);
      this.roleKinds.set(role, kind);
    }
    return kind;
  }

  private judge(position: number): number {
    const entry = this.catalog.entries[position] as Entry;
    const priority = entry.priority ?? 1;
    if (entry.kind !== 'api') {
      const folders = Math.min(entry.uri.split('/').length - 1, 5);
      return (entry.kind === 'page' ? 0.35 : 0.15) + (priority === 0 ? 0.1 : 0) - 0.02 * folders;
    }
    const scope = this.scopes.of(position);
    const kind = this.roleKind(entry);
    const leaf = leafOf(entry);
    const sum =
      0.45 +
      ROLE_WEIGHTS[kind] +
      // A module is named after its main type: `queue.Queue`.
      (kind === 'type' && scope?.key === keyOf(leaf) ? 0.08 : 0) +
      (priority === 0 ? 0.04 : priority === 1 ? 0 : -0.12) -
      // A hidden member is one that every type has, however large its owner.
      (priority < 0 && kind === 'method' ? 0.1 : 0) +
      0.25 * Math.sqrt(magnitude(this.scopes.sizeOf(entry.name))) +
      // A name at the top has the whole site for its parent.
      0.11 * (scope ? magnitude(this.scopes.sizeOf(scope.path)) : 1) -
      0.07 * Math.min(scope?.depth ?? 0, 6) -
      (scope?.isPrivate || isPrivateName(leaf) ? 0.25 : 0);
    return Math.min(1, Math.max(0.001, sum / 1.2));
  }
}
