import { attempt, DocvoreError } from '../model/errors.js';
import type { Documentation, InspectedSite, Lookup } from './lookup.js';
import { siteAt, withSuggestion } from './probing.js';
import {
  compareVersions,
  isSameSeries,
  isWithin,
  matchVersion,
  parseVersion,
  type VersionMatch,
} from './versions.js';

/** The part of a URL around its version folder. */
interface VersionSlot {
  before: string;
  /** `undefined` if the URL has no such folder, and `before` is all of it. */
  folder: string | undefined;
  after: string;
}

const VERSION_FOLDER = /^(?:v?\d+(?:\.\d+)*(?:\.x|[.-]?(?:a|b|rc|alpha|beta|dev|post)[.-]?\d*)?)$/i;
const MOVING_FOLDER = /^(?:stable|latest|current|main|master|dev|devel|develop|development)$/i;
const MATCH_ORDER: readonly VersionMatch[] = ['exact', 'series', 'unknown', 'other'];
const INSPECTIONS_MAX = 3;

function slotOf(location: string): VersionSlot {
  const { origin, pathname } = new URL(location);
  const folders = pathname.split('/');
  // A last part that is no version is a page, or a folder without its slash.
  if (/\.html?$/i.test(folders.at(-1) ?? '')) folders.pop();
  const parts = folders.filter(Boolean).map((folder) => `${folder}/`);
  const at = parts.findLastIndex((part) =>
    [VERSION_FOLDER, MOVING_FOLDER].some((kind) => kind.test(part.slice(0, -1))),
  );
  if (at < 0) return { before: `${origin}/${parts.join('')}`, folder: undefined, after: '' };
  return {
    before: `${origin}/${parts.slice(0, at).join('')}`,
    folder: parts[at]?.slice(0, -1),
    after: parts.slice(at + 1).join(''),
  };
}

/** The version that a site's inventory states, unless that is missing or a placeholder such as `0.0.0`. */
export function statedVersion(site: InspectedSite): string | undefined {
  return parseVersion(site.version)?.numbers.some(Boolean) ? site.version?.trim().split(/\s/)[0] : undefined;
}

/** The version is the inventory's. The folder's name is used if the inventory states none, or a less precise one. */
export function documentationOf(site: InspectedSite, folder = slotOf(site.location).folder): Documentation {
  const stated = statedVersion(site);
  const named = parseVersion(folder) && folder?.replace(/^v/i, '');
  const precision = (version: string): number => parseVersion(version)?.numbers.length ?? 0;
  const isRefined = named && (!stated || (isWithin(named, stated) && precision(named) > precision(stated)));
  return { location: site.location, version: isRefined ? named : stated };
}

/** The folders that Read the Docs and mike usually give a release, the most precise first. */
function usualFolders(version: string): string[] {
  const { numbers = [], prerelease } = parseVersion(version) ?? {};
  const series = numbers.slice(0, 2).join('.');
  return [
    version,
    `v${version}`,
    `${series}.x`,
    series,
    `v${series}`,
    ...(prerelease ? ['latest', 'dev'] : []),
  ];
}

/** The folders of the version's series in mike's `versions.json`; `undefined` if the site has no such list. */
async function listedFolders(parent: string, version: string, lookup: Lookup): Promise<string[] | undefined> {
  const file = await attempt(lookup.read(`${parent}versions.json`));
  if (!file || file instanceof DocvoreError) return undefined;
  let list: unknown;
  try {
    list = JSON.parse(file.text());
  } catch {
    return undefined;
  }
  if (!Array.isArray(list)) return undefined;
  const rank = (folder: string): number =>
    matchVersion(version, folder) === 'exact' ? 0 : isWithin(version, folder) ? 1 : 2;
  return list
    .map((item) => String(item?.version))
    .filter((folder) => VERSION_FOLDER.test(folder) && isSameSeries(version, folder))
    .sort((left, right) => rank(left) - rank(right) || compareVersions(right, left))
    .slice(0, INSPECTIONS_MAX);
}

async function candidateUrls(
  location: string,
  release: string,
  version: string,
  lookup: Lookup,
): Promise<string[]> {
  const { before, folder, after } = slotOf(location);
  const listed = (await listedFolders(before, version, lookup)) ?? [];
  const folders = listed.length > 0 ? listed : [version, release].flatMap(usualFolders);
  // Where the link is to the development version, a recent release is under `stable`.
  if (folder && MOVING_FOLDER.test(folder)) folders.push('stable');
  return [...new Set(folders)].filter((name) => name !== folder).map((name) => `${before}${name}/${after}`);
}

/**
 * Looks beside `start` for the asked version's own folder, and gives whichever documentation is nearer to it.
 * `start` is a site, or a link that led to none. `release` is the registry's name for the version.
 */
export async function findVersionFolder(
  start: InspectedSite | string,
  release: string,
  lookup: Lookup,
): Promise<Documentation | undefined> {
  const { version } = lookup;
  let best = typeof start === 'string' ? undefined : documentationOf(start);
  const distance = (found: Documentation | undefined): number =>
    found ? MATCH_ORDER.indexOf(matchVersion(version, found.version)) : MATCH_ORDER.length;
  if (!version || distance(best) === 0) return best;

  const urls = await candidateUrls(
    typeof start === 'string' ? start : start.location,
    release,
    version,
    lookup,
  );
  // One small read tells whether a folder is there; detection is kept for those that are.
  const fronts = await Promise.all(urls.map((url) => attempt(lookup.read(url))));
  const failures = fronts.filter((front) => front instanceof DocvoreError);
  const present = fronts.flatMap((front) => (front && !(front instanceof DocvoreError) ? [front.url] : []));
  for (const url of [...new Set(present)].slice(0, INSPECTIONS_MAX)) {
    const site = await attempt(siteAt(url, lookup));
    if (site instanceof DocvoreError) failures.push(site);
    else if (site && isBeside(site, urls) && distance(documentationOf(site)) < distance(best)) {
      best = documentationOf(site);
      lookup.evidence.push(`The version folder ${site.location} is there.`);
      if (distance(best) === 0) break;
    }
  }
  // A link that led to no site vouches for no folder but one of the version itself.
  if (typeof start === 'string' && !isSameSeries(version, best?.version)) return undefined;
  if (best && distance(best) > MATCH_ORDER.indexOf('series')) reportFailures(failures, best, lookup);
  return best;
}

/** Whether detection stayed among the version folders, and did not climb to some other site above them. */
function isBeside(site: InspectedSite, urls: string[]): boolean {
  return slotOf(site.location).folder !== undefined || urls.includes(site.location);
}

/** If the lookup of the wanted version failed, say so before falling back to another version. */
export function reportFailures(failures: DocvoreError[], fallback: Documentation, lookup: Lookup): void {
  const refusal = failures.find(({ type }) => type === 'robots_disallowed');
  if (refusal && !lookup.pinned) {
    const allowed = fallback.version ? `Version ${fallback.version}` : 'Another version';
    throw withSuggestion(refusal, `${allowed} is allowed, at ${fallback.location}.`);
  }
  const failure = refusal ?? failures[0];
  if (failure)
    lookup.evidence.push(`The folder of ${lookup.version} could not be checked: ${failure.message}`);
}
