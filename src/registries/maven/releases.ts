import { elementsAt, parseXml, textAt, type XmlElement } from '../../formats/xml.js';
import { DocvoreError } from '../../model/errors.js';
import type { Lookup } from '../lookup.js';
import { compareVersions, isWithin } from '../versions.js';
import { VERSION } from './coordinates.js';

/** Other qualifiers, such as `-jre` and `.Final`, mark finished releases. */
const PRERELEASE = /(?<![a-z])(?:alpha|beta|milestone|rc|cr|ea|preview|snapshot|[abm](?=-?\d))(?![a-z])/i;

/** The newest finished release, within a series if one is given. Failing that, the newest pre-release. */
export function newestOf(versions: Iterable<string>, series?: string): string | undefined {
  const candidates = [...versions].filter((version) => !series || isWithin(version, series));
  const finished = candidates.filter((version) => !PRERELEASE.test(version));
  return (finished.length > 0 ? finished : candidates).sort(compareVersions).at(-1);
}

async function readMetadata(folder: string, lookup: Lookup): Promise<XmlElement | undefined> {
  const file = await lookup.read(`${folder}maven-metadata.xml`);
  if (!file) return undefined;
  const fail = (line: number, cause: string): Error =>
    new DocvoreError('inventory_invalid', `${file.url} is malformed at line ${line}: ${cause}.`, {
      suggestion: 'Check that --maven-url is the root of a Maven repository.',
    });
  const metadata = await parseXml(file.text(), { fail });
  if (metadata.name !== 'metadata') throw fail(1, "it is not a repository's metadata");
  return metadata;
}

export interface Releases {
  versions: string[];
  latest: string | undefined;
}

/** What a repository lists in an artifact's folder. `undefined` if it has no such list. */
export async function readReleases(folder: string, lookup: Lookup): Promise<Releases | undefined> {
  const metadata = await readMetadata(folder, lookup);
  if (!metadata) return undefined;
  const versions = elementsAt(metadata, 'versioning', 'versions', 'version')
    .map(({ text }) => text)
    .filter((version) => VERSION.test(version));
  // `release` is the last one published. That tells 3.2 from an old 20040616, which comparing numbers cannot.
  const release = textAt(metadata, 'versioning', 'release');
  if (VERSION.test(release) && !PRERELEASE.test(release)) return { versions, latest: release };
  const earlier = versions.filter((version) => !release || compareVersions(version, release) <= 0);
  return { versions, latest: newestOf(earlier) };
}

/** A snapshot's files are named after the time of its newest build, which its own folder's metadata has. */
export async function readSnapshotBuild(folder: string, lookup: Lookup): Promise<string | undefined> {
  const metadata = await readMetadata(folder, lookup);
  const builds = metadata ? elementsAt(metadata, 'versioning', 'snapshotVersions', 'snapshotVersion') : [];
  return builds
    .filter((build) => textAt(build, 'classifier') === 'javadoc')
    .map((build) => textAt(build, 'value'))
    .find((build) => VERSION.test(build));
}
