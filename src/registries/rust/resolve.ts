import { type Documentation, type Lookup, under } from '../lookup.js';
import { findRelease } from '../standard-library.js';
import { parseVersion } from '../versions.js';

/** Rust publishes one folder for each release and channel, and the stable release at the root. */
export function findRustLibrary(
  name: string,
  lookup: Lookup<{ rustDocsUrl: string }>,
): Promise<Documentation> {
  const { rustDocsUrl } = lookup.settings;
  const numbers = parseVersion(lookup.version)?.numbers;
  const release = numbers && numbers.length > 1 ? [...numbers, 0].slice(0, 3).join('.') : undefined;
  const folder = numbers ? release : lookup.version;
  const current = under(rustDocsUrl, `${name}/`);
  const asked = folder ? under(rustDocsUrl, `${folder}/${name}/`) : current;
  return findRelease(`Rust's ${name}`, asked, current, lookup);
}
