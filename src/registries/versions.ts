import { compare as comparePep440, explain, valid } from '@renovatebot/pep440';
import coerce from 'semver/functions/coerce.js';

export type VersionMatch = 'exact' | 'series' | 'other' | 'unknown';

export interface Version {
  numbers: number[];
  /** Such as `rc2` or `dev0`. Empty for a final release, and for a post-release, which only repeats one. */
  prerelease: string;
  /** Written as a series: `2.2.x`. */
  isOpen: boolean;
}

/** Reads a release, a version folder or an inventory's version. `undefined` for `stable` and the like. */
export function parseVersion(text: string | undefined): Version | undefined {
  const [written, release, wildcard, suffix = ''] =
    /^v?(?:\d+!)?(\d+(?:\.\d+)*)(\.[x*])?([^\s+]*)/.exec(text?.trim().toLowerCase() ?? '') ?? [];
  if (!release) return undefined;
  // PEP 440 gives `1.0-RC.1` and `1.0rc1` one spelling. Any other suffix, such as `-next.3`, stays as it is.
  const tag = explain(written)?.public.replace(/^[\d!.]+|post\d+/g, '') ?? suffix;
  return {
    numbers: release.split('.').map(Number),
    prerelease: wildcard ? '' : tag.replace(/[._-]/g, ''),
    isOpen: wildcard !== undefined,
  };
}

/** Orders versions from oldest to newest, by PEP 440 or else by semver. Text that is no version is first. */
export function compareVersions(left: string, right: string): number {
  if (valid(left) && valid(right)) return comparePep440(left, right);
  const [first, second] = [left, right].map((text) => coerce(text, { includePrerelease: true }));
  return first && second ? first.compare(second) : Number(Boolean(first)) - Number(Boolean(second));
}

const haveSameNumbers = (left: Version, right: Version, count: number): boolean =>
  Array.from({ length: count }).every((_, at) => (left.numbers[at] ?? 0) === (right.numbers[at] ?? 0));

/** Whether two versions name one release, as `3.0`, `3.0.0` and `3.0.post1` do. */
export function isSameRelease(leftText: string | undefined, rightText: string | undefined): boolean {
  const [left, right] = [parseVersion(leftText), parseVersion(rightText)];
  if (!left || !right || left.prerelease !== right.prerelease) return false;
  return haveSameNumbers(left, right, Math.max(left.numbers.length, right.numbers.length));
}

/** Whether `version` is `series` or a release in it, as `3.0.2` is in `3.0`, `3.0.x` and `3`. */
export function isWithin(versionText: string, seriesText: string): boolean {
  const [version, series] = [parseVersion(versionText), parseVersion(seriesText)];
  if (!version || !series) return false;
  return series.prerelease
    ? isSameRelease(versionText, seriesText)
    : haveSameNumbers(version, series, series.numbers.length);
}

/** How well the version that was found matches the one that was asked for. */
export function matchVersion(askedText: string | undefined, foundText: string | undefined): VersionMatch {
  const [asked, found] = [parseVersion(askedText), parseVersion(foundText)];
  if (!asked || !found) return 'unknown';
  // Sites often state only `3.0`, whichever 3.0.x they were built from.
  const isPrecise = !found.isOpen && found.numbers.length >= asked.numbers.length;
  if (isPrecise && isSameRelease(askedText, foundText)) return 'exact';
  const depth = Math.min(2, asked.numbers.length, found.numbers.length);
  return haveSameNumbers(asked, found, depth) ? 'series' : 'other';
}

export const isSameSeries = (askedText: string | undefined, foundText: string | undefined): boolean =>
  ['exact', 'series'].includes(matchVersion(askedText, foundText));
