import type { Entry } from '../model/entry.js';
import type { SearchOptions } from '../model/requests.js';
import type { NameIndex, NameQuery } from '../search/name-index.js';
import type { Catalog } from '../sites/catalog.js';
import { acceptOf, filterWarning } from './filters.js';
import type { OpenSite } from './locator.js';
import { memberCatalogs } from './members.js';
import type { Hit } from './objects.js';

export interface Findings {
  /** Best first. */
  hits: Hit[];
  total: number;
  suggestions: string[];
  warnings: string[];
}

/** A listed name that scores this well, and ends as the term does, spares reading its owner's page. */
const LISTED_IS_ENOUGH = 0.9;
const SUGGESTIONS_MAX = 5;

const MODES = { fuzzy: 'fuzzy', similar: 'fuzzy', exact: 'exact', regex: 'regex', pattern: 'regex' } as const;

export const isFuzzy = ({ match_mode }: SearchOptions): boolean => MODES[match_mode] === 'fuzzy';

/** 1 for an export of a package's subpath, such as `hono/jsx`. */
const subpathRank = ({ entry, inventory }: Hit): number =>
  Number(!!entry.specifics?.module?.startsWith(`${inventory.project}/`));

/** One ranking out of several. At equal scores, a package's main exports go first, and the rest keep their order. */
export function mergeFindings(all: readonly Findings[]): Findings {
  if (all.length === 1) return all[0] as Findings;
  return {
    hits: all
      .flatMap(({ hits }) => hits)
      .sort((a, b) => b.score - a.score || subpathRank(a) - subpathRank(b)),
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
export async function listHits(
  site: OpenSite,
  positions: readonly number[],
  reason: string,
  catalog: Catalog = site.catalog,
): Promise<Hit[]> {
  const names = await catalog.names();
  return positions.map((position) => ({
    ...catalog.itemAt(position, names),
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
    breaksTies: true,
  };
  const listed = await searchCatalog(site, site.catalog, query);
  const hasUnlisted = query.mode !== 'regex' && site.catalog.inventories.some(({ members }) => members);
  const findings = hasUnlisted ? await withMembers(site, query, listed) : listed;
  const filtered = findings.total === 0 && filterWarning(site.catalog, query.accept);
  if (filtered) findings.warnings.push(filtered);
  return findings;
}

/** Adds the members that the inventory leaves out, unless a listed name is plainly the one asked for. */
async function withMembers(site: OpenSite, query: NameQuery, listed: Findings): Promise<Findings> {
  const [best] = listed.hits;
  const names = await site.catalog.names();
  if (best && best.score >= LISTED_IS_ENOUGH && endsAsTyped(names, best.entry, query.term)) return listed;
  const { catalogs, warnings } = await memberCatalogs(site.catalog, query.term);
  const members = await Promise.all(catalogs.map((catalog) => searchCatalog(site, catalog, query)));
  const findings = mergeFindings([listed, ...members]);
  findings.warnings.push(...warnings);
  return findings;
}

/** `IRoute.lock` scores well for `IRouter.lock`, but only a name with the same owner is the one asked for. */
function endsAsTyped(names: NameIndex, { name }: Entry, term: string): boolean {
  const { owner, member } = names.split(term);
  const ownerOf = (path: string): string => names.split(path).member.toLowerCase();
  const isPhrase = /\s/.test(term.charAt(term.lastIndexOf(member) - 1));
  if (!name.endsWith(member)) return false;
  if (!owner || isPhrase) return true;
  // In `iter.collect`, the owner is a variable or a module, and not the type `Iter`.
  return /^\p{Ll}/u.test(names.split(owner).member) || ownerOf(owner) === ownerOf(names.split(name).owner);
}

async function searchCatalog(site: OpenSite, catalog: Catalog, query: NameQuery): Promise<Findings> {
  const names = await catalog.names();
  const { matches, total, suggestions, warning } = await names.search(query);
  const hits = matches.map(({ position, score, reasons }): Hit => {
    const { entry, inventory, twin } = catalog.itemAt(position, names);
    const origin = entry.specifics?.inherited_from;
    return {
      entry,
      inventory,
      twin,
      site,
      score,
      reasons,
      note: origin && `It is inherited from ${origin}.`,
    };
  });
  return { hits, total, suggestions, warnings: warning ? [warning] : [] };
}
