import { DocvoreError } from '../model/errors.js';
import type { Documentation, Lookup } from './context.js';
import { belongsTo, type Claimant } from './ownership.js';
import { attempt, siteAt, withSuggestion } from './probing.js';
import { documentationLinkOn, type ProjectLink, projectLinks } from './project-links.js';
import { chooseRelease, type Release, readRelease } from './pypi-release.js';
import { findVersionFolder } from './version-folders.js';

/** Follows a project's links to its site. A project without one is served by its description. */
export async function findPypiPackage(name: string, lookup: Lookup): Promise<Documentation> {
  const { evidence } = lookup;
  const latest = await readRelease(name, undefined, lookup);
  if (!latest) throw new DocvoreError('package_not_found', `PyPI has no package named ${name}.`);
  const release = lookup.version ? await chooseRelease(name, lookup.version, latest, lookup) : latest;
  evidence.push(...describeRelease(name, release, latest));

  // An old release's links may lead to its own version, or nowhere any more.
  const { links, codeHosts } = projectLinks(name, [release, latest]);
  evidence.push(...codeHosts.map((url) => `${url} is a code host, and was not probed.`));
  const claimant = { name, versions: [release.version, latest.version] };
  let failure: DocvoreError | undefined;
  for (const link of links) {
    const found = await attempt(followLink(link, claimant, release, lookup));
    if (found instanceof DocvoreError) {
      if (found.type === 'robots_disallowed' && link.kind === 'documentation') throw found;
      evidence.push(`${link.source} ${link.url} failed: ${found.message}`);
      if (link.kind !== 'mention') failure ??= found;
    } else if (found) return found;
  }

  const described = [release, latest].find(({ description }) => description);
  if (failure) {
    throw described
      ? withSuggestion(
          failure,
          `The registry's description of ${name} can be read with ${described.url} as the location.`,
        )
      : failure;
  }
  if (!described) {
    throw new DocvoreError(
      'processor_unavailable',
      `${name} has neither a documentation site nor a description. ${evidence.join(' ')}`,
      { suggestion: 'Give the address of its documentation, or of its README.md, as the location.' },
    );
  }
  evidence.push("No documentation site was found, so the registry's description is served.");
  return { location: await lastingUrl(name, described, lookup), version: described.version };
}

function describeRelease(name: string, release: Release, latest: Release): string[] {
  const lines = [
    release.version === latest.version
      ? `PyPI's latest release of ${name} is ${latest.version}.`
      : `PyPI has ${name} ${release.version}; its latest release is ${latest.version}.`,
  ];
  if (release.yanked !== undefined) {
    lines.push(`Release ${release.version} is yanked${release.yanked ? `: ${release.yanked}` : '.'}`);
  }
  return lines;
}

/** The release's own URL, which unlike the project's means the same after the next release. */
async function lastingUrl(name: string, release: Release, lookup: Lookup): Promise<string> {
  return (await readRelease(name, release.version, lookup))?.url ?? release.url;
}

async function followLink(
  link: ProjectLink,
  claimant: Claimant,
  release: Release,
  lookup: Lookup,
): Promise<Documentation | undefined> {
  const isDeclared = link.kind === 'documentation';
  const site = await siteAt(link.url, lookup);
  const stated = [site?.project, site?.version].filter(Boolean).join(' ');
  const outcome = site ? `leads to ${site.location}${stated ? ` (${stated})` : ''}` : 'leads to no inventory';
  const isOwn = site && (await belongsTo(claimant, site, { url: link.url, isDeclared }, lookup));
  const doubt = site && !isOwn ? `, which does not seem to document ${claimant.name}` : '';
  lookup.evidence.push(`${link.source} ${link.url} ${outcome}${doubt}.`);

  if (isOwn) return findVersionFolder(site, [release.version], lookup);
  if (isDeclared) return site ? undefined : findVersionFolder(link.url, [release.version], lookup);
  const home = link.kind === 'home' ? await lookup.read(link.url) : undefined;
  const onward = home && documentationLinkOn(home);
  return onward ? followLink(onward, claimant, release, lookup) : undefined;
}
