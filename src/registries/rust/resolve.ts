import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { attempt, DocvoreError } from '../../model/errors.js';
import { type Documentation, type Lookup, under } from '../lookup.js';
import { findRelease } from '../standard-library.js';
import { isSameSeries, parseVersion } from '../versions.js';
import { toolchainDocsFolders } from './toolchains.js';

/** Rust publishes one folder for each release and channel, and the stable release at the root. */
export async function findRustLibrary(
  name: string,
  lookup: Lookup<{ rustDocsUrl: string }>,
): Promise<Documentation> {
  const { rustDocsUrl } = lookup.settings;
  const numbers = parseVersion(lookup.version)?.numbers;
  const release = numbers && numbers.length > 1 ? [...numbers, 0].slice(0, 3).join('.') : undefined;
  const folder = numbers ? release : lookup.version;
  const current = under(rustDocsUrl, `${name}/`);
  const asked = folder ? under(rustDocsUrl, `${folder}/${name}/`) : current;

  // The site's robots.txt closes every numbered folder, so this is the usual way to an older release.
  const front = release && (await attempt(lookup.read(asked)));
  if (front instanceof DocvoreError) {
    const installed = await findInToolchains(name, lookup);
    if (installed) {
      lookup.evidence.push(front.message, `The installed toolchain's copy at ${installed.location} is used.`);
      return installed;
    }
    if (front.type !== 'robots_disallowed') throw front;
  }
  return findRelease(`Rust's ${name}`, asked, current, lookup);
}

async function findInToolchains(name: string, lookup: Lookup): Promise<Documentation | undefined> {
  for (const folder of await toolchainDocsFolders(lookup.environment)) {
    const location = pathToFileURL(join(folder, name, '/')).href;
    const front = await attempt(lookup.read(location));
    if (!front || front instanceof DocvoreError) continue;
    // Rustdoc adds the release to the names of its files. The toolchain's own name may be just `stable`.
    const version = /data-resource-suffix="(\d+\.\d+\.\d+)"/.exec(front.text())?.[1];
    if (isSameSeries(lookup.version, version)) return { location, version };
  }
  return undefined;
}
