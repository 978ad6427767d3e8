import { attempt, DocvoreError } from '../model/errors.js';
import { SCORE_CONFIDENT } from '../search/rank/weights.js';
import type { Context } from './context.js';
import type { OpenSite } from './locator.js';
import { bestScoreOf, mergeOutcomes } from './merge-outcomes.js';
import { type Search, type SearchOutcome, searchOpenSites } from './search-sites.js';
import { openSupplement } from './verify/supplement.js';

/** Below this, the best name is only like the one that was typed, which the package's other location may have. */
const SCORE_AS_TYPED = 0.9;

export const isPhrase = (term: string): boolean => /\s/.test(term.replace(/\(.*/s, '').trim());

export const hasNameAsTyped = (outcome: SearchOutcome): boolean =>
  outcome.hits[0]?.matchedIn !== 'text' && bestScoreOf(outcome) >= SCORE_AS_TYPED;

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
  // A name that either location has as typed needs no page read, and comes before pages that only mention it.
  if (search.search_in === 'auto' && !isPhrase(search.term)) {
    const byName = await searchBoth(context, sites, { ...search, search_in: 'names' });
    if (hasNameAsTyped(byName)) return pageOf(byName, sites, search);
  }
  return pageOf(await searchBoth(context, sites, search), sites, search);
}

/** All the results up to the end of the page that was asked for. */
async function searchBoth(context: Context, sites: OpenSite[], search: Search): Promise<SearchOutcome> {
  const fromStart = { ...search, offset: 0, results_max: search.offset + search.results_max };
  const main = await searchOpenSites(context, sites, fromStart);
  if (isPhrase(search.term) ? bestScoreOf(main) >= SCORE_CONFIDENT : hasNameAsTyped(main)) return main;

  const warnings = [...main.warnings];
  const opened = await Promise.all(sites.map((site) => openSupplement(site, warnings)));
  const seconds = opened.filter((it) => it !== undefined);
  const second = seconds.length > 0 && (await attempt(searchOpenSites(context, seconds, fromStart)));
  if (second instanceof DocvoreError)
    warnings.push(`${seconds.map((it) => it.location).join(', ')} was not searched: ${second.message}`);
  if (!second || second instanceof DocvoreError) return { ...main, warnings };

  // An object that both have is shown once, from the main location.
  const names = new Set(main.hits.map(({ entry }) => entry.name));
  const hits = second.hits.filter(({ entry }) => !names.has(entry.name));
  const total = second.total - (second.hits.length - hits.length);
  return mergeOutcomes(
    [
      { ...main, warnings },
      { ...second, hits, total },
    ],
    fromStart,
  );
}

/** A second location is named in the answer only if one of the page's results is from it. */
function pageOf(outcome: SearchOutcome, mainSites: readonly OpenSite[], search: Search): SearchOutcome {
  const hits = outcome.hits.slice(search.offset, search.offset + search.results_max);
  const sites = outcome.sites.filter((it) => mainSites.includes(it) || hits.some(({ site }) => site === it));
  return { ...outcome, hits, sites };
}
