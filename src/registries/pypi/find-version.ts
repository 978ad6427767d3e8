import { attempt, DocvoreError } from '../../model/errors.js';
import { type Documentation, type Lookup, withSuggestion } from '../lookup.js';
import { siteAt } from '../probing.js';
import { documentationOf, isDevelopmentFolder, splitAtVersion } from '../version-folders.js';
import { compareVersions, isSameRelease, isSameSeries, matchVersion, parseVersion } from '../versions.js';
import type { LinkedSite } from './linked-site.js';
import { versionCandidates } from './version-candidates.js';
import type { ListedVersion } from './version-lists.js';

export interface WantedRelease {
  name: string;
  /** The registry's name for the version that was asked for, or else for the latest. */
  release: string;
  isLatest: boolean;
}

/** How far some documentation is from the wanted version. */
const DISTANCE = { exact: 0, series: 1, unknown: 2, other: 3 };

const isDevelopment = ({ location, version }: Documentation): boolean =>
  isDevelopmentFolder(splitAtVersion(location).folder) || /dev/.test(parseVersion(version)?.prerelease ?? '');

/**
 * Looks beside the linked site for the wanted version, and gives whichever documentation is nearest to it.
 * `start` is a site, or a link that led to none.
 */
export async function findVersion(
  start: LinkedSite | string,
  { name, release, isLatest }: WantedRelease,
  lookup: Lookup,
): Promise<Documentation | undefined> {
  const wanted = lookup.version ?? release;
  const distance = (found: Documentation | undefined): number => {
    if (!found) return Infinity;
    const plain = DISTANCE[matchVersion(wanted, found.version)];
    if (!isDevelopment(found) || parseVersion(release)?.prerelease) return plain;
    // A development branch often still states the last release's version, while it documents the next one.
    return Math.max(plain, isLatest ? DISTANCE.unknown : DISTANCE.series) + 0.5;
  };
  const linked = typeof start === 'string' ? undefined : documentationOf(start);
  if (distance(linked) <= (lookup.version ? DISTANCE.exact : DISTANCE.unknown)) return linked;

  const location = typeof start === 'string' ? start : start.location;
  const failures: DocvoreError[] = [];
  const tried = new Set([location]);
  let best = linked;
  /** Gives whether the candidate is now the best. */
  const consider = async (candidate: ListedVersion): Promise<boolean> => {
    if (tried.has(candidate.url)) return false;
    tried.add(candidate.url);
    const found = await attempt(documentationAt(candidate, lookup));
    if (found instanceof DocvoreError) failures.push(found);
    if (!found || found instanceof DocvoreError || distance(found) >= distance(best)) return false;
    lookup.evidence.push(`The version folder ${found.location} is there.`);
    best = found;
    return true;
  };

  const { before, folder, after } = splitAtVersion(location);
  const stable = folder &&
    linked &&
    isDevelopment(linked) && { url: `${before}stable/${after}`, version: undefined };
  if (stable && isLatest) await consider(stable);
  const isSettled = lookup.version
    ? distance(best) === DISTANCE.exact
    : distance(best) <= DISTANCE.unknown || isSameRelease(release, best?.version);
  if (!isSettled) {
    const listed = typeof start === 'string' ? [] : start.listed;
    const search = { name, wanted, release, location, version: linked?.version, listed };
    for await (const candidate of versionCandidates(search, lookup)) {
      const isAlreadyBest = candidate.url === best?.location;
      if (((await consider(candidate)) || isAlreadyBest) && distance(best) <= DISTANCE.series) break;
      // A host that has timed out would make each further guess wait as long.
      if (failures.some(({ status }) => status === 504)) break;
    }
    if (stable && distance(best) > DISTANCE.series) await consider(stable);
  }

  // If the link led to no site, a folder near it is believed only if it has the wanted version.
  if (!best || (!linked && !isSameSeries(wanted, best.version))) return undefined;
  if (distance(best) > DISTANCE.series) explainFallback(best, release, failures, lookup);
  return best;
}

/** One small read tells whether a folder is there. Detection, which takes more, is kept for those that are. */
async function documentationAt(
  { url, version }: ListedVersion,
  lookup: Lookup,
): Promise<Documentation | undefined> {
  const front = await lookup.read(url);
  const site = front && (await siteAt(front.url, lookup));
  if (!site) return undefined;
  const isThere = site.location.startsWith(url.replace(/index\.html$/, ''));
  // Otherwise detection climbed to some other site above the version folders.
  if (!isThere && !splitAtVersion(site.location).folder) return undefined;
  return documentationOf(site, isThere ? version : undefined);
}

/** Says why the answer is not from the wanted version, where more is known than that it was not found. */
function explainFallback(
  best: Documentation,
  release: string,
  failures: DocvoreError[],
  lookup: Lookup,
): void {
  const refusal = failures.find(({ type }) => type === 'robots_disallowed');
  if (refusal && lookup.version && !lookup.pinned && !isSameSeries(lookup.version, best.version)) {
    const allowed = best.version ? `Version ${best.version}` : 'Another version';
    throw withSuggestion(refusal, `${allowed} is allowed, at ${best.location}.`);
  }
  // Offline, most guesses are not in the cache, which says nothing about the site.
  const failure = refusal ?? (lookup.settings.offline ? undefined : failures[0]);
  if (failure) {
    const note = `The folder of ${lookup.version ?? release} could not be checked: ${failure.message}`;
    lookup.evidence.push(note);
    lookup.warnings.push(note);
  }
  if (!lookup.version && isDevelopment(best) && compareVersions(best.version ?? '', release) > 0) {
    lookup.warnings.push(
      `This is the documentation of the development branch (${best.version}). That of the latest release, ${release}, was not found.`,
    );
  }
}
