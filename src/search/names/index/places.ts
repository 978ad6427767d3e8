import { type Entry, placeOf } from '../../../model/entry.js';
import type { DuplicateTitles } from './duplicate-titles.js';
import { type EntryTables, named } from './entry-tables.js';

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

/** Gives one number to all the entries that lead to the same page and anchor. Each is worked out on first need. */
export class Places {
  constructor(
    private readonly tables: EntryTables,
    private readonly duplicateTitles: DuplicateTitles,
    private readonly hashes: Float64Array,
  ) {}

  of(position: number): number {
    const original = this.duplicateTitles.originalOf(position);
    this.hashes[original] ||= hashPlace(placeOf(this.uriAt(original)));
    return this.hashes[original] as number;
  }

  /** An object that has a page under each of several paths counts as being at that of its best-known one. */
  private uriAt(position: number): string {
    const { entries } = this.tables;
    const { uri, role, specifics } = entries[position] as Entry;
    const others = specifics?.same_as === undefined ? [] : named(this.tables, specifics.same_as);
    return others.map((at) => entries[at] as Entry).find((other) => other.role === role)?.uri ?? uri;
  }
}
