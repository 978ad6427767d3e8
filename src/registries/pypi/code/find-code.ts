import { pathToFileURL } from 'node:url';
import { attempt, DocvoreError } from '../../../model/errors.js';
import type { Documentation, InspectedSite } from '../../lookup.js';
import { compareVersions, isWithin } from '../../versions.js';
import { chooseRelease, type PypiLookup, readRelease } from '../release.js';
import { findEditablePackage } from './editable.js';
import { listInstalled } from './environment.js';
import { listReleaseFiles } from './release-files.js';
import { releaseUrl } from './release-url.js';

/** `undefined` for a distribution without Python source. Any other failure is thrown, so that it is reported. */
async function codeAt(url: string, lookup: PypiLookup): Promise<InspectedSite | undefined> {
  const site = await attempt(lookup.inspect(url));
  if (!(site instanceof DocvoreError)) return site.objectCount > 0 ? site : undefined;
  if (site.type === 'processor_unavailable') return undefined;
  throw site;
}

/** The wanted version in the project's environment, if it is there and has source. */
export async function findInstalledCode(
  name: string,
  lookup: PypiLookup,
): Promise<Documentation | undefined> {
  const { version, pinned } = lookup;
  if (!version) return undefined;
  const isSeries = !pinned && /^\d+(?:\.\d+)?$/.test(version);
  const found = (await listInstalled(lookup)).find(
    (it) =>
      it.name === name &&
      (isSeries ? isWithin(it.version, version) : compareVersions(it.version, version) === 0),
  );
  if (!found) return undefined;
  const folder = (await findEditablePackage(found)) ?? found.metadata;
  const site = await codeAt(`${pathToFileURL(folder).href}/`, lookup);
  if (!site) return undefined;
  lookup.evidence.push(`The code of ${name} ${found.version} is read from the project's environment.`);
  return { location: site.location, version: found.version };
}

/** The wanted release's wheel or sdist, if it has one with Python source in it. */
export async function findPublishedCode(
  name: string,
  lookup: PypiLookup,
): Promise<Documentation | undefined> {
  const latest = await readRelease(name, undefined, lookup);
  if (!latest) return undefined;
  const { version } = lookup.version ? await chooseRelease(name, lookup.version, latest, lookup) : latest;
  const files = await listReleaseFiles({ name, version }, lookup.settings.pypiUrl, (url) => lookup.read(url));
  const site = files.length > 0 ? await codeAt(releaseUrl(name, version), lookup) : undefined;
  if (!site) return undefined;
  lookup.evidence.push(`The code of ${name} ${version} is read from the registry's files.`);
  return { location: site.location, version };
}
