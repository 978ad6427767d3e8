import { attempt, DocvoreError } from '../../../model/errors.js';
import { type Documentation, under } from '../../lookup.js';
import { isSameSeries, matchVersion } from '../../versions.js';
import { type PypiLookup, readRelease } from '../release.js';
import { findPypiPackage } from '../resolve.js';
import { findInstalledCode, findPublishedCode } from './find-code.js';

/** A failure in the environment is given only if the registry cannot make up for it. */
async function findCode(name: string, lookup: PypiLookup): Promise<Documentation | undefined> {
  const installed = await attempt(findInstalledCode(name, lookup));
  if (!(installed instanceof DocvoreError)) return installed ?? findPublishedCode(name, lookup);
  const published = await attempt(findPublishedCode(name, lookup));
  if (!published || published instanceof DocvoreError) throw installed;
  return published;
}

/** A site that states no version is taken to document the latest release. */
async function documentsWanted(name: string, site: Documentation, lookup: PypiLookup): Promise<boolean> {
  if (!lookup.version) return true;
  if (matchVersion(lookup.version, site.version) !== 'unknown')
    return isSameSeries(lookup.version, site.version);
  return isSameSeries(lookup.version, (await readRelease(name, undefined, lookup))?.version);
}

const isDescription = ({ location }: Documentation, lookup: PypiLookup): boolean =>
  location.startsWith(new URL(under(lookup.settings.pypiUrl, 'pypi/')).href);

/** Offline, the code has every entry's text, where the cache may hold only some of the site's pages. */
async function findOffline(name: string, lookup: PypiLookup): Promise<Documentation | undefined> {
  const code = await attempt(findCode(name, lookup));
  if (!code || code instanceof DocvoreError) return undefined;
  const supplement = async (): Promise<Documentation | undefined> => {
    const site = await attempt(findPypiPackage(name, { ...lookup, warnings: [] }));
    return !(site instanceof DocvoreError) && (await documentsWanted(name, site, lookup)) ? site : undefined;
  };
  return { ...code, supplement };
}

/**
 * The site comes first where it documents the wanted version, with the code as its supplement. Otherwise the
 * code comes first, and a site of another version is left out, since it would list names that are not there.
 */
export async function findSiteOrCode(name: string, lookup: PypiLookup): Promise<Documentation> {
  const { evidence, warnings } = lookup;
  const offline = lookup.settings.offline ? await findOffline(name, lookup) : undefined;
  if (offline) return offline;

  const siteWarnings: string[] = [];
  const site = await attempt(findPypiPackage(name, { ...lookup, warnings: siteWarnings }));
  const hasFailed = site instanceof DocvoreError;
  if (!hasFailed && !isDescription(site, lookup) && (await documentsWanted(name, site, lookup))) {
    warnings.push(...siteWarnings);
    const supplement = async (): Promise<Documentation | undefined> => {
      const code = await attempt(findCode(name, lookup));
      // Offline, the site alone is what was warmed, and it lacks nothing that could be had.
      if (code instanceof DocvoreError && !lookup.settings.offline) throw code;
      return code instanceof DocvoreError ? undefined : code;
    };
    return { ...site, supplement };
  }

  const code = lookup.settings.offline ? undefined : await attempt(findCode(name, lookup));
  if (code && !(code instanceof DocvoreError)) {
    if (hasFailed && site.status >= 500)
      warnings.push(`This is from the code of ${name} alone: ${site.message}`);
    if (!hasFailed && isDescription(site, lookup)) return { ...code, supplement: async () => site };
    if (!hasFailed) evidence.push(`The site at ${site.location} is not known to document ${code.version}.`);
    return code;
  }
  const failure = code && (!hasFailed || code.message !== site.message) ? code : undefined;
  const reason = failure && `The code of ${name} could not be read: ${failure.message}`;
  if (!hasFailed) {
    warnings.push(...siteWarnings, ...(reason ? [reason] : []));
    return site;
  }
  if (!failure) throw site;
  // Where there is no site, what went wrong is that the code could not be read.
  throw site.status < 500 ? failure : new DocvoreError(site.type, `${site.message} ${reason}`, site);
}
