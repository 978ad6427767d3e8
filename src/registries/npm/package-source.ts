import minVersion from 'semver/ranges/min-version.js';
import validRange from 'semver/ranges/valid.js';
import { DocvoreError } from '../../model/errors.js';
import { limitExceeded } from '../../model/limits.js';
import { decodeText } from '../../sources/charset.js';
import { mediaTypeOf } from '../../sources/folder.js';
import { createResource, type ReadResult } from '../../sources/read-result.js';
import type { Reader, ReadRequest, SourceTools } from '../../sources/source.js';
import { publishedAs, specsOf } from './manifest.js';
import type { NpmContext } from './npm-config.js';
import { describedBy, isPackageName, type PackageUrl, parsePackageUrl, releaseUrl } from './package-url.js';
import { noSuchRelease, pickRelease, type Release } from './packument.js';
import { type Freshness, RegistryClient, type Tarball } from './registry-client.js';

const DEPENDENCY_MANIFEST = /^node_modules\/(.+)\/package\.json$/;

const always = (): boolean => true;

/** The ranges to try for an `@types` package, whose first two numbers follow those of what it describes. */
function typesRangesFor(range: string): string[] {
  const { major, minor } = (validRange(range) && minVersion(range)) || {};
  return major === undefined
    ? ['latest']
    : [`${major}.${minor}`, `>=${major} <=${major}.${minor}`, `${major}`, `<=${major}`, 'latest'];
}

/**
 * Serves published packages. `npm:/rxjs@7` is the release that the version leads to, as JSON, and
 * `npm:/rxjs@7.8.1/PATH` a file of its tarball. `node_modules/NAME/package.json` in a package redirects to the
 * dependency that npm would install for it.
 */
export function createPackageSource(
  tools: SourceTools & NpmContext,
): Required<Pick<Reader, 'read' | 'list'>> {
  const client = new RegistryClient(tools);

  async function findRelease(
    { name, version }: PackageUrl,
    request: ReadRequest,
  ): Promise<Freshness & { release: Release }> {
    const { packument, ...freshness } = await client.listingOf(name, request);
    if (!packument) {
      const registry = (await client.config()).registryOf(name);
      throw new DocvoreError(
        'package_not_found',
        `The npm registry at ${registry.href} has no package ${name}.`,
        {
          suggestion:
            'Check its name. If it is private, set its registry and token in your .npmrc, or install it and give --project.',
        },
      );
    }
    const release = pickRelease(packument, version);
    if (!release) throw noSuchRelease(name, version, packument);
    return { release, ...freshness };
  }

  /** The tarball behind an address, which is the same for ever if the address has a whole version. */
  async function open(
    place: PackageUrl,
    request: ReadRequest,
  ): Promise<Freshness & { tarball: Tarball; version: string }> {
    const { name, version } = place;
    let tarball = client.opened(name, version);
    if (!tarball) {
      const { release, ...freshness } = await findRelease(place, request);
      tarball = await client.open(name, release, request);
      if (release.version !== version) return { tarball, version: release.version, ...freshness };
    }
    return { tarball, version, fetchedAt: tarball.fetchedAt, stale: false, isCurrent: always };
  }

  async function readDependency(
    owner: PackageUrl,
    { archive, folder }: Tarball,
    wanted: string,
    request: ReadRequest,
  ): Promise<ReadResult | undefined> {
    const manifest = await archive.file(`${folder}package.json`)?.read();
    const specs = specsOf(manifest && JSON.parse(decodeText(manifest))).set(owner.name, owner.version);
    const described = describedBy(wanted) ?? '';
    const spec = specs.get(wanted);
    const declared = spec === undefined ? undefined : publishedAs(wanted, spec);
    // The name of a package from a registry of its own is not told to the public one.
    const isTypes = specs.has(described) && !(await client.config()).scopeRegistryOf(described);
    const ranges = declared ? [declared.range] : isTypes ? typesRangesFor(specs.get(described) ?? '') : [];
    // Declarations take Node's own types for granted, whether or not their package asks for them.
    if (wanted === '@types/node') ranges.push('latest');
    const name = declared?.name ?? wanted;
    if (ranges.length === 0 || !isPackageName(name)) return undefined;
    const { packument, ...freshness } = await client.listingOf(name, request);
    // An `@types` package is deprecated, and empty, from when its package brings declarations of its own.
    const release =
      packument &&
      ranges
        .map((it) => pickRelease(packument, it))
        .find((it) => it && (declared || !/stub types/i.test(it.deprecated ?? '')));
    if (!release) return { ...freshness, url: releaseUrl(name, 'latest'), resource: undefined, status: 404 };
    return { ...(await read(`${releaseUrl(name, release.version)}/package.json`, request)), ...freshness };
  }

  async function read(url: string, request: ReadRequest): Promise<ReadResult> {
    const place = parsePackageUrl(url);
    const absent = {
      url,
      resource: undefined,
      status: 404,
      fetchedAt: tools.now(),
      stale: false,
      isCurrent: always,
    };
    if (!place) return absent;
    const { name, path } = place;
    if (path === undefined) {
      const { release, ...freshness } = await findRelease(place, request);
      const found = releaseUrl(name, release.version);
      return {
        ...freshness,
        url: found,
        status: 200,
        resource: createResource(found, Buffer.from(JSON.stringify(release)), 'application/json'),
      };
    }
    const { tarball, version, ...freshness } = await open(place, request);
    const file = tarball.archive.file(tarball.folder + path);
    const dependency = DEPENDENCY_MANIFEST.exec(path)?.[1];
    if (!file)
      return (
        (dependency && (await readDependency({ ...place, version }, tarball, dependency, request))) || {
          ...absent,
          ...freshness,
        }
      );
    if (file.size > tools.limits[request.limit]) throw limitExceeded(url, request.limit, tools.limits);
    const found = url.replace(/(?<=[^/])@[^/]+/, () => `@${encodeURIComponent(version)}`);
    return {
      ...freshness,
      url: found,
      status: 200,
      resource: createResource(found, await file.read(), mediaTypeOf(path)),
    };
  }

  return {
    read,
    async list(url, request) {
      const place = parsePackageUrl(url);
      if (!place) return undefined;
      const { archive, folder } = (await open(place, request)).tarball;
      return archive.list(folder + (place.path ?? ''));
    },
  };
}
