import { SCORE_CONFIDENT } from '../search/rank/weights.js';
import type { Context } from './context.js';
import type { OpenSite } from './locator.js';
import { bestScoreOf, mergeOutcomes } from './merge-outcomes.js';
import { type Search, type SearchOutcome, searchOpenSites } from './search-sites.js';
import { openSupplement } from './verify/supplement.js';

/** Below this, the best name is only like the one that was typed, which the package's other location may have. */
const SCORE_AS_TYPED = 0.9;

/**
 * Searches sites, and where they lack an answer, their packages' second locations too: the code beside a site,
 * or the site beside the code.
 */
export async function searchWithSupplements(
  context: Context,
  sites: OpenSite[],
  search: Search,
): Promise<SearchOutcome> {
  if (!search.term.trim() || !sites.some(({ supplement }) => supplement))
    return searchOpenSites(context, sites, search);
  const fromStart = { ...search, offset: 0, results_max: search.offset + search.results_max };
  const main = await searchOpenSites(context, sites, fromStart);
  const isPhrase = /\s/.test(search.term.replace(/\(.*/s, '').trim());
  const isByText = main.hits[0]?.matchedIn === 'text';
  const isEnough = isPhrase
    ? bestScoreOf(main) >= SCORE_CONFIDENT
    : !isByText && bestScoreOf(main) >= SCORE_AS_TYPED;
  if (isEnough) return mergeOutcomes([main], search);

  const seconds = (await Promise.all(sites.map((site) => openSupplement(site, main.warnings)))).filter(
    (it) => it !== undefined,
  );
  if (seconds.length === 0) return mergeOutcomes([main], search);
  const second = await searchOpenSites(context, seconds, fromStart);
  // An object that both have is shown once, from the main location.
  const names = new Set(main.hits.map(({ entry }) => entry.name));
  const hits = second.hits.filter(({ entry }) => !names.has(entry.name));
  // A name that is there as typed comes before pages that only mention it.
  const isNamed = isByText && hits[0]?.matchedIn !== 'text' && (hits[0]?.score ?? 0) >= SCORE_AS_TYPED;
  const first = isNamed ? { ...main, hits: [], total: 0 } : main;
  const total = second.total - (second.hits.length - hits.length);
  const merged = mergeOutcomes([first, { ...second, hits, total }], search);
  return {
    ...merged,
    sites: merged.sites.filter(
      (site) => sites.includes(site) || merged.hits.some((hit) => hit.site === site),
    ),
  };
}
