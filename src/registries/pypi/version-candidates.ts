import { attempt, DocvoreError } from '../../model/errors.js';
import type { Lookup } from '../lookup.js';
import { folderLike, isUnderLanguage, splitAtVersion, type VersionedUrl } from '../version-folders.js';
import { compareVersions, isSameRelease, isSameSeries, isWithin, parseVersion } from '../versions.js';
import { normaliseName } from './names.js';
import { type ListedVersion, mikeList, readList, sitemapList, switcherList } from './version-lists.js';

export interface VersionSearch {
  name: string;
  /** The version as it was asked for, which may be a series, or else the latest release. */
  wanted: string;
  /** The release that `wanted` stands for. */
  release: string;
  /** The site that the package links to, and its version. */
  location: string;
  version: string | undefined;
  /** The versions that the package's link led through, if it was to an index of them. */
  listed: readonly ListedVersion[];
}

/** Few enough that a resolution takes about ten requests to the host, even if it finds nothing. */
const GUESSES_MAX = { underLanguage: 4, elsewhere: 5 };
/** A site's own list is seldom incomplete. */
const GUESSES_AFTER_LIST = 2;
const LISTED_MAX = 2;

/** The places where a version's documentation may be, the likeliest first. Lists are read only when needed. */
export async function* versionCandidates(
  search: VersionSearch,
  lookup: Lookup,
): AsyncGenerator<ListedVersion> {
  const { location, version, release } = search;
  const site = splitAtVersion(location);
  const front = await attempt(lookup.read(location));
  const switcher = front && !(front instanceof DocvoreError) ? switcherList(front, site) : undefined;

  const list = switcher ?? (isUnderLanguage(site) ? sitemapList(site) : mikeList(site));
  const listed = search.listed.length > 1 ? search.listed : await readList(list, lookup);
  yield* nearest(listed, search);

  const isListed = listed.length > 1;
  const guessesMax = isUnderLanguage(site) ? GUESSES_MAX.underLanguage : GUESSES_MAX.elsewhere;
  const triesMike = !isListed && list.url !== mikeList(site).url;
  const alike = [{ url: location, version }, ...listed].flatMap(({ url, version: known }) => {
    const { before, folder = '', after } = splitAtVersion(url);
    const name = folderLike(folder, known, release);
    return name ? `${before}${name}/${after}` : [];
  });
  const guesses = [...new Set([...alike.slice(0, 1), ...usualUrls(site, search)])].filter(
    (url) => url !== location,
  );
  // Offline a guess costs nothing, and the cache may hold any of them.
  const count = lookup.settings.offline ? Infinity : isListed ? GUESSES_AFTER_LIST : guessesMax;
  const series = parseVersion(release)?.numbers.slice(0, 2);
  for (const url of guesses.slice(0, count)) {
    // A folder of digits, such as `14`, does not say by itself that it is 1.4.
    const isDigits = series?.length === 2 && splitAtVersion(url).folder === series.join('');
    yield { url, version: isDigits ? series.join('.') : undefined };
  }
  if (triesMike) yield* nearest(await readList(mikeList(site), lookup), search);
}

/** The listed versions of the wanted series: the release itself, then the series' folder, then the newest. */
function nearest(listed: readonly ListedVersion[], { wanted, release }: VersionSearch): ListedVersion[] {
  const digits = parseVersion(release)?.numbers.slice(0, 2);
  const rank = (version = ''): number =>
    [wanted, release].includes(version)
      ? 0
      : isSameRelease(release, version)
        ? 1
        : isWithin(release, version)
          ? 2
          : 3;
  return listed
    .map((it) =>
      digits?.length === 2 && it.version === digits.join('') ? { ...it, version: digits.join('.') } : it,
    )
    .filter(({ version }) => isSameSeries(wanted, version))
    .sort(
      (left, right) =>
        rank(left.version) - rank(right.version) || compareVersions(right.version ?? '', left.version ?? ''),
    )
    .slice(0, LISTED_MAX);
}

function usualUrls(site: VersionedUrl, { name, wanted, release, version }: VersionSearch): string[] {
  const { before, folder, after } = site;
  const { numbers = [], prerelease } = parseVersion(release) ?? {};
  const series = numbers.slice(0, 2).join('.');
  const folders = [
    // A site that calls its version `3.1.x` names its folders after its branches.
    ...(parseVersion(version)?.isOpen ? [`${series}.x`] : []),
    ...(wanted === series ? [series] : []),
    release,
    ...(prerelease ? ['latest', 'dev'] : []),
    // Read the Docs names a folder after a git tag or branch. Other hosts mostly use the bare series.
    ...(isUnderLanguage(site) ? [] : [series, `version/${series}`]),
    ...[`v${release}`, `${series}.x`, series, `v${series}`, wanted, `v${wanted}`],
  ];
  // Beside `doc/NAME/` there may be `doc/NAME-1.11.4/`.
  const isOwnFolder = !folder && normaliseName(new URL(before).pathname.split('/').at(-2) ?? '') === name;
  return [
    ...(isOwnFolder ? [`${before.slice(0, -1)}-${release}/`] : []),
    ...folders.map((it) => `${before}${it}/${after}`),
  ];
}
