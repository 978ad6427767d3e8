import { attempt, DocvoreError } from '../../model/errors.js';
import { SiteInTrouble } from '../../sources/web/network-failure.js';
import { type Documentation, withSuggestion } from '../lookup.js';
import { findVersion } from './find-version.js';
import { type LinkedSite, linkedSite } from './linked-site.js';
import { ownershipOf, type WantedPackage } from './ownership.js';
import { documentationLinkOn, type ProjectLink, projectLinks } from './project-links.js';
import { chooseRelease, type PypiLookup, type Release, readRelease } from './release.js';

/** Follows a project's links to its site. A project without one is served by its description. */
export async function findPypiPackage(name: string, lookup: PypiLookup): Promise<Documentation> {
  const { evidence } = lookup;
  const latest = await readRelease(name, undefined, lookup);
  if (!latest) throw new DocvoreError('package_not_found', `PyPI has no package named ${name}.`);
  const release = lookup.version ? await chooseRelease(name, lookup.version, latest, lookup) : latest;
  evidence.push(...describeRelease(name, release, latest));

  const outcome = await findSite(name, release, latest, lookup);
  if (outcome && !(outcome instanceof DocvoreError)) return outcome;

  const described = [release, latest].find(({ description }) => description);
  if (outcome) {
    throw described
      ? withSuggestion(
          outcome,
          `The registry's description of ${name} can be read with ${described.url} as the location.`,
        )
      : outcome;
  }
  if (!described) {
    throw new DocvoreError(
      'processor_unavailable',
      `${name} has neither a documentation site nor a description. ${evidence.join(' ')}`,
      { suggestion: 'Give the address of its documentation, or of its README.md, as the location.' },
    );
  }
  evidence.push("No documentation site was found, so the registry's description is served.");
  return { location: await permanentUrl(name, described, lookup), version: described.version };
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
async function permanentUrl(name: string, release: Release, lookup: PypiLookup): Promise<string> {
  return (await readRelease(name, release.version, lookup))?.url ?? release.url;
}

/** Tries the links in turn. A failure is given back only if no other link leads to the site. */
async function findSite(
  name: string,
  release: Release,
  latest: Release,
  lookup: PypiLookup,
): Promise<Documentation | DocvoreError | undefined> {
  // An old release's links may lead to its own version, or nowhere any more.
  const { links, codeHosts } = projectLinks(name, [release, latest]);
  lookup.evidence.push(...codeHosts.map((url) => `${url} is a code host, and was not probed.`));
  const wanted = { name, versions: [release.version, latest.version] };
  const version = { name, release: release.version, isLatest: release.version === latest.version };
  let chosen: LinkedSite | undefined;
  const failures: { link: ProjectLink; error: DocvoreError }[] = [];
  for (const link of links) {
    if (link.isLegacy && chosen) break;
    const found = await attempt(followLink(link, wanted, lookup));
    if (found instanceof DocvoreError) {
      lookup.evidence.push(`${link.source} ${link.url} failed: ${found.message}`);
      failures.push({ link, error: found });
    } else if (found?.isOwn) {
      chosen = found.site;
      break;
    } else chosen ??= found?.site;
  }
  // What is served in place of a site that timed out must not pass for all that there is.
  for (const { link, error } of failures) {
    if (error instanceof SiteInTrouble)
      lookup.warnings.push(`${link.url} could not be checked: ${error.message}`);
  }
  if (chosen) return findVersion(chosen, version, lookup);
  // A site may have version folders and nothing at its root.
  const declared = links.find(({ kind, isLegacy }) => kind === 'documentation' && !isLegacy);
  const failure = failures.find(({ link }) => link.kind !== 'mention')?.error;
  return failure ?? (declared && findVersion(declared.url, version, lookup));
}

async function followLink(
  link: ProjectLink,
  wanted: WantedPackage,
  lookup: PypiLookup,
): Promise<{ site: LinkedSite; isOwn: boolean } | undefined> {
  const site = await linkedSite(link.url, lookup);
  if (site) {
    const ownership = await ownershipOf(wanted, site, link, lookup);
    const stated = [site.project, site.version].filter(Boolean).join(' ');
    const doubt = {
      own: '',
      labelled: ', which goes by another name',
      foreign: `, which does not seem to document ${wanted.name}`,
    }[ownership];
    lookup.evidence.push(
      `${link.source} ${link.url} leads to ${site.location}${stated && ` (${stated})`}${doubt}.`,
    );
    if (ownership !== 'foreign') return { site, isOwn: ownership === 'own' };
  } else lookup.evidence.push(`${link.source} ${link.url} leads to no inventory.`);

  const home = link.kind === 'home' ? await lookup.read(link.url) : undefined;
  const onward = home && documentationLinkOn(home);
  return onward && followLink(onward, wanted, lookup);
}
