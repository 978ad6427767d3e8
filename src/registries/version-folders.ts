import type { Documentation, InspectedSite } from './lookup.js';
import { isWithin, parseVersion } from './versions.js';

/** A URL, split around its version folder. */
export interface VersionedUrl {
  before: string;
  /** `undefined` if the URL has no such folder, and `before` is all of it. */
  folder: string | undefined;
  after: string;
}

/** A prefix (`v`, `scipy-`, `release-v`), the numbers, a pre-release tag, and a suffix (`.x`, `_branch`). */
const NUMBERED_FOLDER =
  /^((?:[a-z][a-z\d._-]{0,60}?[-_](?=v?\d+[._]\d))?v?)(\d+(?:[._]\d+)*)([.-]?(?:a|b|rc|alpha|beta|dev|post)[.-]?\d*)?((?:[._]x)?(?:[-_](?:branch|maintenance|stable|lts))?)$/i;
const RELEASE_FOLDER = /^(?:stable|current)$/i;
const DEVELOPMENT_FOLDER = /^(?:latest|main|master|dev|devel|develop|development|devdocs|nightly)$/i;

export const isDevelopmentFolder = (folder = ''): boolean => DEVELOPMENT_FOLDER.test(folder);

export const isVersionFolder = (folder: string): boolean =>
  [NUMBERED_FOLDER, RELEASE_FOLDER, DEVELOPMENT_FOLDER].some((kind) => kind.test(folder));

/** The version in a folder's name: `1.11.4` for `scipy-1.11.4`, `1.4.x` for `v1_4_x`. */
export function versionInFolder(folder = ''): string | undefined {
  const [, , numbers, tag = '', suffix = ''] = NUMBERED_FOLDER.exec(folder) ?? [];
  return numbers && `${numbers.replaceAll('_', '.')}${tag}${/^[._]x/i.test(suffix) ? '.x' : ''}`;
}

/**
 * The folder that a site would give to `wanted`, going by the `folder` that it gave to `version`.
 * If 2.0.36 is in `20`, then 1.4.52 is in `14`. If 1.16.0 is in `scipy-1.16.0`, 1.11.4 is in `scipy-1.11.4`.
 */
export function folderLike(folder: string, version: string | undefined, wanted: string): string | undefined {
  const [, prefix, written, , suffix] = NUMBERED_FOLDER.exec(folder) ?? [];
  const numbers = parseVersion(wanted)?.numbers;
  if (!written || !numbers) return undefined;
  const [major, minor = 0] = numbers;
  if (written === parseVersion(version)?.numbers.slice(0, 2).join('') && version?.includes('.')) {
    return `${prefix}${major}${minor}${suffix}`;
  }
  const parts = written.split(/[._]/).map((_, at) => numbers[at] ?? 0);
  return `${prefix}${parts.join(written.includes('_') ? '_' : '.')}${suffix}`;
}

export function splitAtVersion(location: string): VersionedUrl {
  const [, origin, path = ''] = /^([^/]*\/\/[^/]*)([^?#]*)/.exec(location) ?? [];
  const folders = path.split('/').filter(Boolean);
  if (/\.html?$/i.test(path)) folders.pop();
  const at = folders.findLastIndex(isVersionFolder);
  const joined = (start: number, end?: number): string =>
    folders
      .slice(start, end)
      .map((folder) => `${folder}/`)
      .join('');
  if (at < 0) return { before: `${origin}/${joined(0)}`, folder: undefined, after: '' };
  return { before: `${origin}/${joined(0, at)}`, folder: folders[at], after: joined(at + 1) };
}

/** Whether the version folder is in a language's folder, as on Read the Docs: `/en/stable/`. */
export const isUnderLanguage = ({ before, folder }: VersionedUrl): boolean =>
  folder !== undefined && /[^/]\/[a-z]{2}(?:[-_][a-z]{2,4})?\/$/i.test(before);

/** The version that a site's inventory states, unless that is missing or a placeholder such as `0.0.0`. */
export function statedVersion(site: InspectedSite): string | undefined {
  return parseVersion(site.version)?.numbers.some(Boolean) ? site.version?.trim().split(/\s/)[0] : undefined;
}

/** The version is the inventory's. The folder's is used if the inventory states none, or a less precise one. */
export function documentationOf(
  site: InspectedSite,
  named = versionInFolder(splitAtVersion(site.location).folder),
): Documentation {
  const stated = statedVersion(site);
  const precision = (version: string | undefined): number => parseVersion(version)?.numbers.length ?? 0;
  const isRefined = named && precision(named) > precision(stated) && (!stated || isWithin(named, stated));
  return { location: site.location, version: isRefined ? named : stated };
}
