import type { Catalog } from '../detection/catalog.js';
import type { Entry } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import type { SearchOptions } from '../model/requests.js';
import type { NameQuery } from '../search/name-index.js';
import { acceptOf, filterWarning } from './filters.js';
import type { OpenSite } from './locator.js';
import type { Hit } from './objects.js';

export interface Findings {
  /** Best first. */
  hits: Hit[];
  total: number;
  suggestions: string[];
  warnings: string[];
}

const OWNERS_MAX = 3;
const OWNER_SCORE_MIN = 0.7;
const SUGGESTIONS_MAX = 5;

const MODES = { fuzzy: 'fuzzy', similar: 'fuzzy', exact: 'exact', regex: 'regex', pattern: 'regex' } as const;

export const isFuzzy = ({ match_mode }: SearchOptions): boolean => MODES[match_mode] === 'fuzzy';

/** One ranking out of several. Equal scores keep the order in which they were given. */
export function mergeFindings(all: readonly Findings[]): Findings {
  if (all.length === 1) return all[0] as Findings;
  return {
    hits: all.flatMap(({ hits }) => hits).sort((a, b) => b.score - a.score),
    total: all.reduce((sum, { total }) => sum + total, 0),
    suggestions: [...new Set(all.flatMap(({ suggestions }) => suggestions))].slice(0, SUGGESTIONS_MAX),
    warnings: all.flatMap(({ warnings }) => warnings),
  };
}

/** The positions of all of a site's objects that pass the filters, in the inventory's own order. */
export async function listPositions(catalog: Catalog, options: SearchOptions): Promise<number[]> {
  const accept = acceptOf(options);
  const listing = await catalog.listing();
  return accept ? listing.filter((position) => accept(catalog.entries[position] as Entry)) : listing;
}

/** The objects at some positions, as hits that no term chose. */
export async function listHits(site: OpenSite, positions: readonly number[], reason: string): Promise<Hit[]> {
  const names = await site.catalog.names();
  return positions.map((position) => ({
    ...site.catalog.itemAt(position, names),
    site,
    score: 1,
    reasons: [reason],
  }));
}

/** The best `limit` objects of one site for a term that is not empty. */
export async function findByName(
  site: OpenSite,
  term: string,
  options: SearchOptions,
  limit: number,
): Promise<Findings> {
  const query: NameQuery = {
    term,
    mode: MODES[options.match_mode],
    caseSensitive: options.case_sensitive,
    containsTerm: options.contains_term,
    scoreMin: options.similarity_score_min / 100,
    accept: acceptOf(options),
    limit,
  };
  const listed = await searchCatalog(site, site.catalog, query);
  const { catalogs, warnings } =
    query.mode === 'regex' ? NO_MEMBERS : await memberCatalogs(site.catalog, term);
  const members = await Promise.all(catalogs.map((catalog) => searchCatalog(site, catalog, query)));
  const findings = mergeFindings([listed, ...members]);
  const filtered = findings.total === 0 && filterWarning(site.catalog, query.accept);
  return { ...findings, warnings: [...findings.warnings, ...warnings, ...(filtered ? [filtered] : [])] };
}

async function searchCatalog(site: OpenSite, catalog: Catalog, query: NameQuery): Promise<Findings> {
  const names = await catalog.names();
  const { matches, total, suggestions, warning } = await names.search(query);
  const hits = matches.map(({ position, score, reasons }): Hit => {
    const { entry, holding, twin } = catalog.itemAt(position, names);
    return { entry, holding, twin, site, score, reasons };
  });
  return { hits, total, suggestions, warnings: warning ? [warning] : [] };
}

interface Members {
  catalogs: readonly Catalog[];
  warnings: readonly string[];
}

const NO_MEMBERS: Members = { catalogs: [], warnings: [] };

/** Where an inventory leaves out members: those of the objects that the term's first part names. */
export async function memberCatalogs(catalog: Catalog, term: string): Promise<Members> {
  if (!catalog.holdings.some(({ members }) => members)) return NO_MEMBERS;
  const segments = (term.split('(')[0] as string).split(/[\s.:#]+/).filter(Boolean);
  if (segments.length < 2) return NO_MEMBERS;
  const names = await catalog.names();
  const owner = term
    .slice(0, term.lastIndexOf(segments.at(-1) as string, term.split('(')[0]?.length))
    .replace(/[\s.:#]+$/, '');
  const { matches } = await names.search({
    term: owner,
    mode: 'fuzzy',
    caseSensitive: false,
    containsTerm: false,
    scoreMin: OWNER_SCORE_MIN,
    limit: OWNERS_MAX,
  });
  const warnings: string[] = [];
  const loaded = await Promise.all(
    matches.map(({ position }) =>
      catalog.membersOf(catalog.itemAt(position, names))?.catch((error: unknown) => {
        if (!(error instanceof DocvoreError)) throw error;
        warnings.push(
          `The members of ${catalog.entries[position]?.name} were not searched: ${error.message}`,
        );
        return undefined;
      }),
    ),
  );
  return { catalogs: loaded.filter((members) => members !== undefined), warnings };
}
