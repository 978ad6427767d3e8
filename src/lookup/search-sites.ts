import type { Provenance, SearchMetadata } from '../model/answers.js';
import { DocvoreError } from '../model/errors.js';
import { LOCATIONS_MAX, type SearchOptions } from '../model/requests.js';
import { withoutCredentials } from '../registries/package-spec.js';
import { SCORE_ANSWERED, SCORE_TITLE_ASKED } from '../search/rank/text-weights.js';
import { SCORE_CONFIDENT } from '../search/rank/weights.js';
import { isSentence } from '../search/text/query/stop-words.js';
import type { Context } from './context.js';
import { acceptOf, filterWarning } from './filters.js';
import {
  type Findings,
  findByName,
  isFuzzy,
  listHits,
  listPositions,
  mergeFindings,
} from './find-by-name.js';
import type { findInTexts as FindInTexts, TextFindings } from './find-in-text.js';
import { withTracedName } from './inheritance/traced-findings.js';
import type { Locator, OpenSite } from './locator.js';
import type { Hit } from './objects.js';
import { provenanceOf } from './provenance.js';

export interface Search extends SearchOptions {
  location: string | string[];
  term: string;
  search_in?: 'auto' | 'names' | 'text';
  results_max: number;
  offset: number;
}

type SearchDescription = Pick<SearchMetadata, 'searched' | 'text_searched' | 'answered'>;

export interface SearchOutcome extends SearchDescription {
  sites: OpenSite[];
  /** The page of results that was asked for. */
  hits: Hit[];
  total: number;
  suggestions: string[];
  warnings: string[];
}

export function checkTerm({ settings }: Context, term: string): void {
  if (term.length <= settings.termCharsMax) return;
  throw new DocvoreError(
    'request_invalid',
    `The term has ${term.length} characters, past the limit of ${settings.termCharsMax} (--term-chars-max).`,
    { suggestion: 'Give only the name, or a few words.' },
  );
}

/** Opens each location once. A site that fails is a warning, unless they all do. */
export async function openSites(
  locator: Locator,
  location: string | string[],
  processor: string | undefined,
): Promise<{ sites: OpenSite[]; warnings: string[] }> {
  if (typeof location === 'string') return { sites: [await locator.open(location, processor)], warnings: [] };
  if (location.length === 0 || location.length > LOCATIONS_MAX) {
    throw new DocvoreError(
      'request_invalid',
      `"location" takes 1 to ${LOCATIONS_MAX} values, not ${location.length}.`,
      {
        suggestion: `Name at most ${LOCATIONS_MAX} sites in one query.`,
      },
    );
  }
  const outcomes = await Promise.allSettled(location.map((one) => locator.open(one, processor)));
  const sites: OpenSite[] = [];
  const warnings: string[] = [];
  for (const [position, outcome] of outcomes.entries()) {
    if (outcome.status === 'fulfilled') {
      if (!sites.some((site) => site.location === outcome.value.location)) sites.push(outcome.value);
    } else if (
      outcome.reason instanceof DocvoreError &&
      outcomes.some(({ status }) => status === 'fulfilled')
    ) {
      const { type, message } = outcome.reason;
      const name = withoutCredentials(location[position] ?? '');
      warnings.push(`${name} was not searched (${type}): ${message}`);
    } else throw outcome.reason;
  }
  return { sites, warnings };
}

/**
 * One ranking over all the sites that a request names. Each site gives candidates by name and, where no name
 * is a sure match, from its text. The signals in `search/rank` score them, and they are merged by score.
 */
export async function searchSites(context: Context, search: Search): Promise<SearchOutcome> {
  checkTerm(context, search.term);
  const { sites, warnings } = await openSites(context.locator, search.location, search.processor);
  const outcome = await searchOpenSites(context, sites, search);
  return { ...outcome, warnings: [...warnings, ...outcome.warnings] };
}

export async function searchOpenSites(
  context: Context,
  sites: OpenSite[],
  search: Search,
): Promise<SearchOutcome> {
  const { term, offset, results_max, search_in = 'names' } = search;
  if (!term.trim()) return listSites(sites, search, []);

  const limit = offset + results_max;
  const byName = await Promise.all(
    sites.map(async (site) =>
      search_in === 'text'
        ? undefined
        : withTracedName(context, site, term, search, await findByName(site, term, search, limit)),
    ),
  );
  const byText = needsText(search, byName) ? await findInTexts(context, sites, search, limit) : [];
  const merged = await Promise.all(
    sites.map((site, at) => mergeCandidates(site, byName[at], byText[at], search, limit)),
  );
  const ranked = mergeFindings(merged);
  return {
    total: ranked.total,
    suggestions: ranked.suggestions,
    sites,
    hits: ranked.hits.slice(offset, limit),
    ...describeSearch(search, byText, merged),
    warnings: ranked.warnings,
  };
}

const bestScoreOf = (findings: Findings | undefined): number => findings?.hits[0]?.score ?? 0;

export function needsText(search: Search, byName: readonly (Findings | undefined)[]): boolean {
  const enough = isSentence(search.term) ? SCORE_TITLE_ASKED : SCORE_CONFIDENT;
  const isNameEnough = byName.some((findings) => bestScoreOf(findings) >= enough);
  return search.search_in === 'text' || (search.search_in === 'auto' && isFuzzy(search) && !isNameEnough);
}

/** The code for questions is loaded by the first of them, which keeps a lookup by name quick to start. */
const findInTexts: typeof FindInTexts = async (...request) =>
  (await import('./find-in-text.js')).findInTexts(...request);

/**
 * The ranking of a site's text has weighed its names too, so it replaces the names that were merely alike.
 * Those stand where it found nothing, or no answer beside a sure name.
 */
async function mergeCandidates(
  site: OpenSite,
  byName: Findings | undefined,
  byText: TextFindings | undefined,
  search: Search,
  limit: number,
): Promise<Findings> {
  const isNameBetter = bestScoreOf(byName) >= SCORE_CONFIDENT && bestScoreOf(byText) < SCORE_ANSWERED;
  if (byText && !isNameBetter && (byText.total > 0 || (!byName && byText.searched))) return byText;
  const names = byName ?? (await findByName(site, search.term, search, limit));
  return byText ? { ...names, warnings: [...names.warnings, ...byText.warnings] } : names;
}

/** What the answer says about how the search went. */
function describeSearch(
  { search_in }: Search,
  byText: readonly TextFindings[],
  merged: readonly Findings[],
): SearchDescription {
  const inText = byText.filter(({ searched }) => searched);
  const hasNames = search_in !== 'text' || inText.length < byText.length;
  if (inText.length === 0) return { searched: ['names'] };
  return {
    searched: hasNames ? ['names', 'text'] : ['text'],
    text_searched: byText.every(({ searched }) => searched === 'whole') ? 'whole' : 'best_pages',
    answered: merged.some(
      ({ hits: [best] }) => best && best.score >= (best.matchedIn ? SCORE_ANSWERED : SCORE_CONFIDENT),
    ),
  };
}

async function listSites(sites: OpenSite[], search: Search, warnings: string[]): Promise<SearchOutcome> {
  const hits: Hit[] = [];
  let total = 0;
  for (const site of sites) {
    const positions = await listPositions(site.catalog, search);
    const start = Math.max(0, search.offset - total);
    hits.push(
      ...(await listHits(site, positions.slice(start, start + search.results_max - hits.length), 'listed')),
    );
    total += positions.length;
    const filtered = positions.length === 0 && filterWarning(site.catalog, acceptOf(search));
    if (filtered) warnings.push(filtered);
  }
  return { sites, hits, total, suggestions: [], searched: ['names'], warnings };
}

export const millisecondsSince = (start: number): number =>
  Math.round((performance.now() - start) * 100) / 100;

/** All of a search's answer but its results. */
export function frameOf(
  { sites, hits, total, suggestions, searched, text_searched, answered, warnings }: SearchOutcome,
  { results_max, offset }: Pick<Search, 'results_max' | 'offset'>,
  start: number,
): { search_metadata: SearchMetadata } & Provenance {
  return {
    search_metadata: {
      results_count: hits.length,
      results_max,
      offset,
      matches_total: total,
      results_truncated: offset + hits.length < total,
      search_time_ms: millisecondsSince(start),
      searched,
      ...(text_searched && { text_searched, answered }),
      ...(total === 0 && { suggestions }),
    },
    ...provenanceOf(sites, warnings),
  };
}
