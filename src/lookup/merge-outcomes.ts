import { mergeFindings } from './find-by-name.js';
import type { Search, SearchOutcome } from './search-sites.js';

export const bestScoreOf = ({ hits }: SearchOutcome): number => hits[0]?.score ?? 0;

/** One page of results out of several searches, each of which starts at its own first result. */
export function mergeOutcomes(
  outcomes: readonly SearchOutcome[],
  { offset, results_max }: Pick<Search, 'offset' | 'results_max'>,
): SearchOutcome {
  const merged = mergeFindings(outcomes);
  const ofText = outcomes.filter(({ text_searched }) => text_searched);
  const isByName = merged.hits[0] !== undefined && merged.hits[0].matchedIn !== 'text';
  return {
    ...merged,
    text_searched:
      ofText.find(({ text_searched }) => text_searched !== 'whole')?.text_searched ??
      ofText[0]?.text_searched,
    answered: isByName || ofText.some(({ answered }) => answered),
    hits: merged.hits.slice(offset, offset + results_max),
    sites: [...new Set(outcomes.flatMap(({ sites }) => sites))],
    searched: [...new Set(outcomes.flatMap(({ searched }) => searched))].sort(),
  };
}
