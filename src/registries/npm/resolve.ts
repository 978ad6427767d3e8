import { relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { attempt, DocvoreError } from '../../model/errors.js';
import type { Documentation, Lookup } from '../lookup.js';
import { matchVersion } from '../versions.js';
import { findInstalled, manifestIn } from './installed.js';
import { publishedAs, specsOf, textsOf } from './manifest.js';
import { releaseUrl } from './package-url.js';
import type { Release } from './packument.js';

/** A home page at one of these is a repository's or a registry's page, not a site of documentation. */
const NOT_A_SITE = /(?:^|\.)(?:github|gitlab|bitbucket|codeberg|npmjs)\.(?:com|org)$/;

/**
 * The site that a package names as its own, if it publishes an inventory, as one built by TypeDoc does. A site of
 * another version is left out, since it would list names that are not there.
 */
async function findSite(
  { location, version }: Documentation,
  lookup: Lookup,
): Promise<Documentation | undefined> {
  const manifest = await lookup.read(`${location}package.json`);
  const fields = textsOf(manifest && JSON.parse(manifest.text()));
  let failure: DocvoreError | undefined;
  for (const link of new Set([fields.get('documentation'), fields.get('homepage')])) {
    const url = URL.parse(link ?? '');
    if (!url || !/^https?:$/.test(url.protocol) || NOT_A_SITE.test(url.hostname)) continue;
    const site = await attempt(lookup.inspect(url.href));
    if (site instanceof DocvoreError) {
      if (site.status >= 500 && !lookup.settings.offline) failure ??= site;
      lookup.evidence.push(`${url.href} was not used: ${site.message}`);
    } else if (matchVersion(version, site.version) !== 'other') {
      return { location: site.location, version: site.version };
    }
  }
  if (failure) throw failure;
  return undefined;
}

/** Asking the wrong registry would give away a private name, and might bring someone else's package. */
async function checkRegistry(name: string, { settings, startedWith, environment }: Lookup): Promise<void> {
  if (!startedWith || startedWith.project === settings.project) return;
  const { NpmConfig } = await import('./npm-config.js');
  const [wanted, used] = await Promise.all(
    [settings, startedWith].map(
      async (it) => (await NpmConfig.load({ settings: it, environment })).registryOf(name).href,
    ),
  );
  if (wanted === used) return;
  throw new DocvoreError(
    'package_not_found',
    `${name} is not installed, and its project has a registry of its own for it.`,
    {
      suggestion: "Install the project's dependencies, or name its folder with --project.",
    },
  );
}

async function findPublished(name: string, lookup: Lookup): Promise<Documentation> {
  await checkRegistry(name, lookup);
  const file = await lookup.read(releaseUrl(name, lookup.version ?? 'latest'));
  const { version, deprecated } = JSON.parse(file?.text() ?? '{}') as Release;
  lookup.evidence.push(`Version ${version} is read from its tarball in the npm registry.`);
  if (deprecated) lookup.warnings.push(`${name}@${version} is deprecated: ${deprecated}`);
  return { location: `${releaseUrl(name, version)}/`, version };
}

async function findCode(name: string, lookup: Lookup): Promise<Documentation> {
  const { project } = lookup.settings;
  if (!project) return findPublished(name, lookup);
  const spec = specsOf(manifestIn(project)).get(name);
  const published = spec === undefined ? { name } : publishedAs(name, spec);
  const installed = lookup.wantsLatest ? undefined : findInstalled(project, name, lookup.version);
  if (installed) {
    lookup.evidence.push(`It is installed in ${relative(project, installed.folder) || '.'}.`);
    return { location: `${pathToFileURL(installed.folder).href}/`, version: installed.version };
  }
  // A registry's package of the same name may be someone else's.
  if (!published && !lookup.wantsLatest && (lookup.pinned || lookup.version === undefined)) {
    throw new DocvoreError(
      'package_not_found',
      `${name} does not come from a registry, and is not installed.`,
      {
        suggestion: "Install the project's dependencies.",
      },
    );
  }
  return findPublished(published?.name ?? name, lookup);
}

/** A package's code: the project's own copy if it has that version, else the registry's tarball. */
export async function findNpmPackage(name: string, lookup: Lookup): Promise<Documentation> {
  const code = await findCode(name, lookup);
  return { ...code, supplement: () => findSite(code, lookup) };
}
