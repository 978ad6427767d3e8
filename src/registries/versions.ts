export type VersionMatch = 'exact' | 'series' | 'other' | 'unknown';

/** As much of PEP 440 and of semver as comparing needs. */
export interface Version {
  numbers: number[];
  /** `a1`, `rc2`, `dev0`; empty for a final release. A post-release counts as the release that it repeats. */
  prerelease: string;
  /** Written as a series: `2.2.x`. */
  isOpen: boolean;
}

const PRERELEASE_SPELLINGS = new Map([
  ['alpha', 'a'],
  ['beta', 'b'],
  ['c', 'rc'],
  ['pre', 'rc'],
  ['preview', 'rc'],
]);

/** Reads a release, a version folder or an inventory's version. `undefined` for `stable` and the like. */
export function parseVersion(text: string | undefined): Version | undefined {
  const found = /^v?(?:\d+!)?(\d+(?:\.\d+)*)(\.[x*])?([^\s+]*)/.exec(text?.trim().toLowerCase() ?? '');
  if (!found) return undefined;
  const [, release = '', wildcard, rest = ''] = found;
  const prerelease = rest
    .replace(/^-\d+$|(?<![a-z])(?:post|rev|r)(?![a-z])[._-]?\d*/, '')
    .replace(/[a-z]+/g, (word) => PRERELEASE_SPELLINGS.get(word) ?? word)
    .replace(/[._-]/g, '');
  return {
    numbers: release.split('.').map(Number),
    prerelease: wildcard ? '' : prerelease,
    isOpen: wildcard !== undefined,
  };
}

function compareNumbers(left: readonly number[], right: readonly number[]): number {
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const difference = (left[at] ?? 0) - (right[at] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Orders versions from oldest to newest, with text that is no version first. */
export function compareVersions(leftText: string, rightText: string): number {
  const [left, right] = [parseVersion(leftText), parseVersion(rightText)];
  if (!left || !right) return Number(Boolean(left)) - Number(Boolean(right));
  const stage = ({ prerelease }: Version): number => (!prerelease ? 2 : prerelease.startsWith('dev') ? 0 : 1);
  return (
    compareNumbers(left.numbers, right.numbers) ||
    stage(left) - stage(right) ||
    left.prerelease.localeCompare(right.prerelease, 'en', { numeric: true })
  );
}

/** Whether `version` is `series` or a release in it, as `3.0.2` is in `3.0`, `3.0.x` and `3`. */
export function isWithin(versionText: string, seriesText: string): boolean {
  const [version, series] = [parseVersion(versionText), parseVersion(seriesText)];
  if (!version || !series) return false;
  if (series.prerelease) return compareVersions(versionText, seriesText) === 0;
  return series.numbers.every((number, at) => number === (version.numbers[at] ?? 0));
}

/** How the version of some documentation stands to the one that was asked for. */
export function matchVersion(askedText: string | undefined, foundText: string | undefined): VersionMatch {
  const [asked, found] = [parseVersion(askedText), parseVersion(foundText)];
  if (!asked || !found) return 'unknown';
  // Sites often state only `3.0`, whichever 3.0.x they were built from.
  const isPrecise = !found.isOpen && found.numbers.length >= asked.numbers.length;
  const isEqual = compareNumbers(asked.numbers, found.numbers) === 0 && asked.prerelease === found.prerelease;
  if (isPrecise && isEqual) return 'exact';
  const depth = Math.min(2, asked.numbers.length, found.numbers.length);
  return compareNumbers(asked.numbers.slice(0, depth), found.numbers.slice(0, depth)) === 0
    ? 'series'
    : 'other';
}

export const isSameSeries = (askedText: string | undefined, foundText: string | undefined): boolean =>
  ['exact', 'series'].includes(matchVersion(askedText, foundText));
