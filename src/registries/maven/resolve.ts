import { pathToFileURL } from 'node:url';
import { attempt, DocvoreError } from '../../model/errors.js';
import { type Documentation, type Lookup, under } from '../lookup.js';
import { artifactOf, folderOf } from './coordinates.js';
import { localJarsOf } from './local-repository.js';
import { newestOf, type Releases, readReleases, readSnapshotBuild } from './releases.js';

type MavenLookup = Lookup<{ mavenUrl: string; mavenLocalRepository?: string | undefined }>;

interface Jar {
  url: string;
  version: string;
}

const SERIES = /^\d+(?:\.\d+)*$/;
const VERSIONS_SUGGESTED = 5;

/** Finds an artifact's javadoc jar: on this machine if it is there, else in the repository. */
export async function findArtifact(name: string, lookup: MavenLookup): Promise<Documentation> {
  const { url, version } = await findJar(name, lookup);
  lookup.evidence.push(`The javadoc jar of ${name} ${version} is ${url}.`);
  const site = await attempt(lookup.inspect(`${url}!/`));
  if (!(site instanceof DocvoreError)) return { location: site.location, version };
  if (site.type !== 'processor_unavailable') throw site;
  // Maven Central requires the jar, so projects without Javadoc publish an empty one.
  throw new DocvoreError('processor_unavailable', `The javadoc jar of ${name} ${version} holds no Javadoc.`, {
    suggestion: "Give the URL of the project's documentation as the location.",
    cause: site,
  });
}

async function findJar(name: string, lookup: MavenLookup): Promise<Jar> {
  const local = await localJarsOf(name, lookup);
  const localJar = (version: string | undefined): Jar | undefined => {
    const path = version && local.get(version);
    return version && path ? { url: pathToFileURL(path).href, version } : undefined;
  };
  const found = localJar(lookup.version) ?? (await attempt(findInRepository(name, localJar, lookup)));
  if (!(found instanceof DocvoreError)) return found;

  // An artifact may be private, or the repository out of reach. A jar here then serves for a series or the latest.
  const { version } = lookup;
  const fallback = (!version || SERIES.test(version)) && localJar(newestOf(local.keys(), version));
  if (!fallback || found.type === 'processor_unavailable') throw found;
  lookup.warnings.push(
    `${name} ${fallback.version} is the newest with a javadoc jar on this machine. ${found.message}`,
  );
  return fallback;
}

async function findInRepository(
  name: string,
  localJar: (version: string) => Jar | undefined,
  lookup: MavenLookup,
): Promise<Jar> {
  const folder = under(lookup.settings.mavenUrl, folderOf(name));
  const fileOf = (version: string, build: string, ending: string): string =>
    `${folder}${version}/${artifactOf(name)}-${build}${ending}`;
  const remoteJar = async (version: string): Promise<Jar | undefined> => {
    const build = version.endsWith('-SNAPSHOT') && (await readSnapshotBuild(`${folder}${version}/`, lookup));
    const url = fileOf(version, build || version, '-javadoc.jar');
    return (await lookup.read(url)) && { url, version };
  };

  // `1.15` may be a release as well as a series, and then it means that release.
  const asked = lookup.version;
  const exact = asked && (await remoteJar(asked));
  if (exact) return exact;
  const releases = await readReleases(folder, lookup);
  if (asked && (releases?.versions.includes(asked) || (await lookup.read(fileOf(asked, asked, '.pom')))))
    throw noJavadoc(name, asked, releases);
  const version = asked ? SERIES.test(asked) && newestOf(releases?.versions ?? [], asked) : releases?.latest;
  if (!version) throw notFound(name, releases, lookup);
  lookup.evidence.push(`The newest release of ${name}${asked ? ` in ${asked}` : ''} is ${version}.`);
  const jar = localJar(version) ?? (await remoteJar(version));
  if (!jar) throw noJavadoc(name, version, releases);
  return jar;
}

const newestFew = (releases: Releases | undefined, except?: string): string =>
  (releases?.versions ?? [])
    .filter((version) => version !== except)
    .slice(-VERSIONS_SUGGESTED)
    .reverse()
    .join(', ');

function noJavadoc(name: string, version: string, releases: Releases | undefined): DocvoreError {
  const others = newestFew(releases, version);
  return new DocvoreError('processor_unavailable', `${name} ${version} was released with no javadoc jar.`, {
    suggestion: `Give the URL of the project's documentation as the location${others && `, or try another version: ${others}`}.`,
  });
}

function notFound(
  name: string,
  releases: Releases | undefined,
  { version, settings }: MavenLookup,
): DocvoreError {
  if (releases && version) {
    return new DocvoreError(
      'package_not_found',
      `${name} has no version ${version} in ${settings.mavenUrl}.`,
      {
        suggestion: `The newest are ${newestFew(releases)}.`,
      },
    );
  }
  return new DocvoreError('package_not_found', `${settings.mavenUrl} has no artifact ${name}.`, {
    suggestion: 'Check the group and the artifact. For another repository, set --maven-url.',
  });
}
