import { SYNTAX_BY_DOMAIN } from '../processors/shared/names/by-domain.js';
import { readObjectsInv } from '../processors/shared/objects-inv.js';
import { createPause } from '../src/async/pause.js';
import type { Entry } from '../src/model/entry.js';
import { DEFAULT_LIMITS } from '../src/model/limits.js';
import type { Resource, Site } from '../src/model/site.js';
import { buildNameIndex, type NameIndex, type NameResults } from '../src/search/name-index.js';
import { syntaxesOf } from '../src/sites/name-syntaxes.js';
import { inflate } from '../src/sources/inflate.js';
import { createRandom, generateQueries } from '../test/sites/ranking-generator.js';

const QUERIES_PER_WAY = 180;

/** From the bytes of an `objects.inv` to its entries and their index. */
export async function load(bytes: Uint8Array): Promise<{ entries: Entry[]; index: NameIndex }> {
  const site: Pick<Site, 'inflate' | 'pause' | 'limits'> = {
    inflate: (data, url) => inflate(data, url, DEFAULT_LIMITS),
    pause: createPause(),
    limits: DEFAULT_LIMITS,
  };
  const { entries } = await readObjectsInv({ url: 'objects.inv', bytes } as Resource, site as Site);
  return {
    entries,
    index: await buildNameIndex(
      entries,
      site.pause,
      syntaxesOf(() => SYNTAX_BY_DOMAIN),
    ),
  };
}

export const ask = (index: NameIndex, term: string): Promise<NameResults> =>
  index.search({ term, mode: 'fuzzy', caseSensitive: false, containsTerm: false, scoreMin: 0.5, limit: 5 });

/** Distinct terms in a seeded order. A third of them warm the code up, and the others are each timed once. */
export function termsFor(entries: Entry[]): { warmUp: string[]; timed: string[] } {
  const random = createRandom(1);
  const terms: string[] = generateQueries(entries, 1, QUERIES_PER_WAY)
    .map(({ term }) => ({ term, order: random.below(2 ** 30) }))
    .sort((a, b) => a.order - b.order)
    .map(({ term }) => term);
  return { warmUp: terms.slice(0, terms.length / 3), timed: terms.slice(terms.length / 3) };
}
