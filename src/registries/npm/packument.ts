import rsort from 'semver/functions/rsort.js';
import satisfies from 'semver/functions/satisfies.js';
import valid from 'semver/functions/valid.js';
import maxSatisfying from 'semver/ranges/max-satisfying.js';
import { DocvoreError } from '../../model/errors.js';
import type { Resource } from '../../model/site.js';
import { fieldsOf, textsOf } from './manifest.js';

export interface Release {
  version: string;
  tarball: string;
  /** In the form of Subresource Integrity: `sha512-…`. */
  integrity: string;
  deprecated?: string | undefined;
}

/** What is kept of a registry's document about a package. */
export interface Packument {
  tags: Map<string, string>;
  releases: Map<string, Release>;
}

const VERSIONS_NAMED_MAX = 5;

export function readPackument(file: Resource): Packument {
  let document: Record<string, unknown> = {};
  try {
    document = fieldsOf(JSON.parse(file.text()));
  } catch {
    // It is reported below, as one that has no name and no versions.
  }
  if (!document.versions && !document.name) {
    throw new DocvoreError(
      'inventory_invalid',
      `${file.url} is not an npm registry's description of a package.`,
      {
        suggestion: "Check the registry's address, in --npm-url or your .npmrc.",
      },
    );
  }
  const releases = new Map<string, Release>();
  for (const [version, fields] of Object.entries(fieldsOf(document.versions))) {
    const dist = textsOf(fieldsOf(fields).dist);
    const tarball = dist.get('tarball');
    const sha1 = dist.has('shasum')
      ? `sha1-${Buffer.from(dist.get('shasum') ?? '', 'hex').toString('base64')}`
      : '';
    const integrity = `${dist.get('integrity') ?? ''} ${sha1}`;
    if (tarball && valid(version))
      releases.set(version, { version, tarball, integrity, deprecated: textsOf(fields).get('deprecated') });
  }
  return { tags: textsOf(document['dist-tags']), releases };
}

/** The release that npm would install for a version, a range or a tag. */
export function pickRelease({ tags, releases }: Packument, wanted: string): Release | undefined {
  const exact = releases.get(tags.get(wanted) ?? wanted);
  if (exact) return exact;
  const range = wanted === 'latest' ? '*' : wanted;
  const latest = releases.get(tags.get('latest') ?? '');
  if (latest && satisfies(latest.version, range)) return latest;
  const versions = [...releases.keys()];
  return releases.get(
    maxSatisfying(versions, range) ?? maxSatisfying(versions, range, { includePrerelease: true }) ?? '',
  );
}

export function noSuchRelease(name: string, wanted: string, { releases }: Packument): DocvoreError {
  const versions = rsort([...releases.keys()]);
  const stable = versions.filter((it) => !it.includes('-'));
  const near = stable.filter((it) => it.split('.')[0] === wanted.split('.')[0]);
  const named = ([near, stable, versions].find((it) => it.length > 0) ?? []).slice(0, VERSIONS_NAMED_MAX);
  return new DocvoreError('package_not_found', `The npm registry has no version ${wanted} of ${name}.`, {
    suggestion: named.length > 0 ? `It has ${named.join(', ')}.` : 'All its versions have been unpublished.',
  });
}
