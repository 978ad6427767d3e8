import { mapConcurrently } from '../../async/map-concurrently.js';
import { attempt, DocvoreError } from '../../model/errors.js';
import type { OpenSite } from '../locator.js';
import { bestScoreOf, mergeOutcomes } from '../merge-outcomes.js';
import { needsText, type Search, type SearchOutcome, searchOpenSites } from '../search-sites.js';
import { hasNameAsTyped, isPhrase, searchWithSupplements } from '../search-supplements.js';
import { isReadFromCode } from '../verify/supplement.js';
import { createImportFinder } from './imported-from.js';
import { type Dependency, notSearched, type Project } from './project.js';

/** Each package that is being searched is held in memory, whatever the caches' bound. */
const PACKAGES_AT_ONCE = 4;
/** A question costs a site several pages, so only this many of the likeliest sites are asked. */
const SITES_ASKED_MAX = 3;

/** What one package gave. `needsPages` is set if its text is on a site, and has not been searched. */
interface Searched {
  dependency: Dependency;
  outcome: SearchOutcome;
  needsPages?: boolean;
}

/** One ranking over a project's direct dependencies. One that fails is a warning, unless they all do. */
export async function searchProject(project: Project, search: Search): Promise<SearchOutcome> {
  const imported = (await createImportFinder(project))(search.term);
  const own = imported.length > 0 ? await new ProjectSearch(project, search).over(imported) : undefined;
  // A variable may be named like a package, so a name that its package lacks is looked for in the others.
  if (own && (own.total > 0 || imported.length === project.dependencies.length)) return own;
  return new ProjectSearch(project, search).over(project.dependencies);
}

class ProjectSearch {
  private readonly failures = new Map<Dependency, DocvoreError>();
  private readonly search: Search;

  constructor(
    private readonly project: Project,
    private readonly wanted: Search,
  ) {
    this.search = { ...wanted, offset: 0, results_max: wanted.offset + wanted.results_max };
  }

  async over(dependencies: readonly Dependency[]): Promise<SearchOutcome> {
    const { context, warnings } = this.project;
    const { search } = this;
    const isOne = dependencies.length === 1;
    let found = isOne
      ? await this.each(dependencies, async (site) => ({
          outcome: await searchWithSupplements(context, [site], search),
        }))
      : await this.inNames(dependencies);
    const notes: string[] = [];
    const outcomes = found.map(({ outcome }) => outcome);
    if (!isOne && search.term.trim() && needsText(search, outcomes)) found = await this.inTexts(found, notes);

    const [firstFailure] = this.failures.values();
    if (found.length === 0 && firstFailure) throw firstFailure;
    const failed = dependencies.flatMap((it) =>
      this.failures.has(it) ? notSearched(it.location, this.failures.get(it) as DocvoreError) : [],
    );
    const merged = mergeOutcomes(
      found.map(({ outcome }) => outcome),
      this.wanted,
    );
    return {
      ...merged,
      // Naming a hundred packages that gave nothing would bury the answer.
      sites: isOne ? merged.sites : [...new Set(merged.hits.map(({ site }) => site))],
      warnings: [...warnings, ...failed, ...notes, ...merged.warnings],
    };
  }

  /**
   * A second location costs a download for each package, so the code beside the sites is opened only for a name
   * that no package lists. The home page beside a package's code is not opened at all.
   */
  private async inNames(dependencies: readonly Dependency[]): Promise<Searched[]> {
    const { context } = this.project;
    const search: Search = { ...this.search, search_in: 'names' };
    const listed = await this.each(dependencies, async (site) => ({
      outcome: await searchOpenSites(context, [site], search),
    }));
    if (isPhrase(search.term) || listed.some(({ outcome }) => hasNameAsTyped(outcome))) return listed;
    return mapConcurrently(listed, PACKAGES_AT_ONCE, async (searched) => {
      const { sites } = searched.outcome;
      if (sites.some((site) => !site.supplement || isReadFromCode(site))) return searched;
      return { ...searched, outcome: await searchWithSupplements(context, sites, search) };
    });
  }

  /** Searches all the text that is at hand, and then the pages of the sites that look likeliest. */
  private async inTexts(byName: readonly Searched[], notes: string[]): Promise<Searched[]> {
    const { context } = this.project;
    const atHand = await this.each(
      byName.map(({ dependency }) => dependency),
      async (site, dependency) => {
        if (isAtHand(site)) return { outcome: await searchOpenSites(context, [site], this.search) };
        const second = await site.supplement?.().catch(() => undefined);
        if (second && isAtHand(second))
          return { outcome: await searchOpenSites(context, [second], this.search) };
        return { ...(byName.find((it) => it.dependency === dependency) as Searched), needsPages: true };
      },
    );
    const onSites = atHand
      .filter(({ needsPages }) => needsPages)
      .sort((a, b) => bestScoreOf(b.outcome) - bestScoreOf(a.outcome));
    const [asked, passedOver] = [onSites.slice(0, SITES_ASKED_MAX), onSites.slice(SITES_ASKED_MAX)];
    if (passedOver.length > 0) {
      const names = passedOver.map(({ dependency }) => dependency.location).join(', ');
      notes.push(`Only the names of ${names} were searched. Give one as the location to search its text.`);
    }
    const fromPages = await this.each(
      asked.map(({ dependency }) => dependency),
      async (site) => ({
        outcome: await searchOpenSites(context, [site], this.search),
      }),
    );
    return [...atHand.filter((it) => !asked.includes(it)), ...fromPages];
  }

  private async each(
    dependencies: readonly Dependency[],
    step: (site: OpenSite, dependency: Dependency) => Promise<Omit<Searched, 'dependency'>>,
  ): Promise<Searched[]> {
    const { locator } = this.project.context;
    const all = await mapConcurrently(dependencies, PACKAGES_AT_ONCE, async (dependency) => {
      const result = await attempt(locator.open(dependency.location).then((site) => step(site, dependency)));
      if (!(result instanceof DocvoreError)) return [{ ...result, dependency }];
      this.failures.set(dependency, result);
      return [];
    });
    return all.flat();
  }
}

/** Whether a site's text can be searched with no page fetched. */
const isAtHand = (site: OpenSite): boolean => isReadFromCode(site) || site.location.startsWith('file:');
