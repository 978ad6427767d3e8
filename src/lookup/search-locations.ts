import type { Context } from './context.js';
import { mergeOutcomes } from './merge-outcomes.js';
import { openProject, PROJECT_LOCATION, projectFolderIn } from './project/project.js';
import { checkTerm, openSites, type Search, type SearchOutcome } from './search-sites.js';
import { searchWithSupplements } from './search-supplements.js';

/** One ranking over all that a request names: sites, packages and projects. */
export async function searchLocations(
  context: Context,
  search: Search,
): Promise<SearchOutcome & { location: string }> {
  checkTerm(context, search.term);
  const named = [search.location].flat();
  const folders = named.map((location) => projectFolderIn(context, location));
  if (folders.every((folder) => folder === undefined)) {
    const { sites, warnings } = await openSites(context.locator, search.location, search.processor);
    const outcome = await searchWithSupplements(context, sites, search);
    outcome.warnings.unshift(...warnings);
    return Object.assign(outcome, { location: sites[0]?.location ?? '' });
  }

  const { searchProject } = await import('./project/search-project.js');
  const fromStart = { ...search, offset: 0, results_max: search.offset + search.results_max };
  const outcomes: SearchOutcome[] = [];
  for (const folder of new Set(folders))
    if (folder !== undefined)
      outcomes.push(await searchProject(await openProject(context, folder), fromStart));
  const others = named.filter((_, position) => folders[position] === undefined);
  if (others.length > 0) outcomes.push(await searchLocations(context, { ...fromStart, location: others }));
  const merged = mergeOutcomes(outcomes, search);
  return { ...merged, location: `${PROJECT_LOCATION}${folders.find((folder) => folder !== undefined)}` };
}
