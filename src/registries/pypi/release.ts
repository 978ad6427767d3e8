import { DocvoreError } from '../../model/errors.js';
import { type Lookup, under } from '../lookup.js';
import { fromPrivateIndex } from '../private-index.js';
import { compareVersions, isSameRelease, isWithin, parseVersion } from '../versions.js';

export type PypiLookup = Lookup<{ pypiUrl: string }>;

/** What PyPI's JSON API says of one release. Fields that are null, blank or `UNKNOWN` are empty here. */
export interface Release {
  /** Where this was read. */
  url: string;
  version: string;
  description: string;
  links: { label: string; url: string }[];
  /** The reason, which may be empty, if the release is yanked. */
  yanked: string | undefined;
  /** The project's releases. Only its own reply has them, and PyPI may stop sending them. */
  history: { version: string; isYanked: boolean }[];
}

const PUBLIC_INDEX = /^(?:pypi|(?:www\.)?pypi\.org|pypi\.python\.org|files\.pythonhosted\.org)$/i;

const fieldsOf = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};

const textOf = (value: unknown): string =>
  typeof value === 'string' && value.trim() !== 'UNKNOWN' ? value.trim() : '';

const releaseUrl = (name: string, version: string | undefined, lookup: PypiLookup): string =>
  under(lookup.settings.pypiUrl, `pypi/${name}/${version ? `${encodeURIComponent(version)}/` : ''}json`);

/** Throws unless the project takes the package from PyPI, or from the index that `--pypi-url` names. */
function refusePrivate({ dependency, settings }: PypiLookup): void {
  if (!dependency?.index) return;
  const index = URL.parse(dependency.index);
  if (PUBLIC_INDEX.test(index?.hostname ?? dependency.index)) return;
  const root = index && under(index.origin + index.pathname.replace(/\/\+?simple\/?$/, ''), '');
  const configured = new URL(under(settings.pypiUrl, ''));
  // Where a lock file has only the URLs of the files, all that is known of the index is its origin.
  if (root === configured.href || dependency.index === configured.origin) return;
  throw fromPrivateIndex(
    dependency,
    `If that index has PyPI's JSON API, name it with --pypi-url. If it only mirrors PyPI, ask for pypi:${dependency.name}@latest, or leave out --project.`,
  );
}

/** Reads one release, or the latest. Gives `undefined` if PyPI does not have it. */
export async function readRelease(
  name: string,
  version: string | undefined,
  lookup: PypiLookup,
): Promise<Release | undefined> {
  refusePrivate(lookup);
  const file = await lookup.read(releaseUrl(name, version, lookup));
  if (!file) return undefined;
  const invalid = (cause: string): DocvoreError =>
    new DocvoreError('inventory_invalid', `The registry's reply at ${file.url} ${cause}.`, {
      suggestion: "Check that --pypi-url is the root of a registry with PyPI's JSON API.",
    });
  let reply: Record<string, unknown>;
  try {
    reply = fieldsOf(JSON.parse(file.text()));
  } catch {
    throw invalid(file.isHtml ? 'is an HTML page, not JSON' : 'is not JSON');
  }
  const info = fieldsOf(reply.info);
  if (!textOf(info.version)) throw invalid('has no info.version');
  const labelled = [
    ...Object.entries(fieldsOf(info.project_urls)),
    ['docs_url', info.docs_url],
    ['home_page', info.home_page],
  ];
  return {
    url: file.url,
    version: textOf(info.version),
    description: textOf(info.description),
    links: labelled
      .map(([label, url]) => ({ label: String(label), url: textOf(url) }))
      .filter(({ url }) => url),
    yanked: info.yanked === true ? textOf(info.yanked_reason) : undefined,
    history: Object.entries(fieldsOf(reply.releases)).map(([released, files]) => ({
      version: released,
      isYanked: Array.isArray(files) && files.length > 0 && files.every((file) => fieldsOf(file).yanked),
    })),
  };
}

/** The release that a version means: itself, or for a series such as `3.0` the best release in it. */
export async function chooseRelease(
  name: string,
  asked: string,
  latest: Release,
  lookup: PypiLookup,
): Promise<Release> {
  // PyPI takes no local versions, but a lock file may hold one: `2.1.0+cpu`.
  const version = asked.replace(/\+.*/, '');
  const isSeries = !lookup.pinned && /^\d+(?:\.\d+)?$/.test(version);
  const isFinal = (release: string): number => Number(!parseVersion(release)?.prerelease);
  const [listed] = [...latest.history, { version: latest.version, isYanked: latest.yanked !== undefined }]
    .filter((release) =>
      isSeries ? isWithin(release.version, version) : isSameRelease(release.version, version),
    )
    .sort(
      (left, right) =>
        Number(right.version === version && !isSeries) - Number(left.version === version && !isSeries) ||
        Number(left.isYanked) - Number(right.isYanked) ||
        isFinal(right.version) - isFinal(left.version) ||
        compareVersions(right.version, left.version),
    );
  const release = await readRelease(name, listed?.version ?? version, lookup);
  if (release) return release;
  if (listed?.version === latest.version) return latest;
  // A mirror may list a release without serving a reply for it.
  if (listed)
    return { ...latest, version: listed.version, description: '', yanked: listed.isYanked ? '' : undefined };
  throw new DocvoreError(
    'package_not_found',
    `${name} has no version ${asked} on PyPI${lookup.pinned ? ` (pinned in ${lookup.pinned.file})` : ''}.`,
    { suggestion: `Ask for one that it has, such as ${nearestReleases(version, latest).join(', ')}.` },
  );
}

function nearestReleases(version: string, latest: Release): string[] {
  const versions = latest.history
    .filter(({ isYanked }) => !isYanked)
    .map((release) => release.version)
    .sort(compareVersions);
  const older = versions.findLast((release) => compareVersions(release, version) < 0);
  const newer = versions.find((release) => compareVersions(release, version) > 0);
  return [...new Set([older, newer, latest.version])].filter((release) => release !== undefined);
}
