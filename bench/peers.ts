import MiniSearch from 'minisearch';
import type { Entry } from '../src/model/entry.js';

/** MiniSearch over the names, with typos and prefixes on. */
export function buildMiniSearch(entries: Entry[]): MiniSearch {
  const peer = new MiniSearch({ fields: ['name'], searchOptions: { fuzzy: 0.25, prefix: true } });
  peer.addAll(entries.map(({ name }, id) => ({ id, name })));
  return peer;
}
