import { attempt, DocvoreError } from '../../model/errors.js';
import { type Documentation, type Lookup, under } from '../lookup.js';
import { findRelease } from '../standard-library.js';

/** Oracle has no folder for "the latest", so `java` alone means this release, the newest with long-term support. */
const DEFAULT_RELEASE = '25';
const FIRST_IN_NEW_LAYOUT = 11;

export async function findJavaApi(lookup: Lookup<{ javaDocsUrl: string }>): Promise<Documentation> {
  const release = lookup.version ?? DEFAULT_RELEASE;
  if (!lookup.version) lookup.evidence.push(`No version was named or pinned, so this is Java ${release}.`);
  const open = (path: string): Promise<Documentation> => {
    const url = under(lookup.settings.javaDocsUrl, path);
    return findRelease(`Java ${release}`, url, url, lookup);
  };
  const prefix = Number(release) < FIRST_IN_NEW_LAYOUT ? 'javase' : 'en/java/javase';
  const found = await attempt(open(`${prefix}/${release}/docs/api/`));
  if (!(found instanceof DocvoreError)) return found;
  if (found.type !== 'package_not_found') throw found;
  // A mirror may leave out Oracle's folders above the releases.
  const mirrored = await attempt(open(`${release}/docs/api/`));
  if (mirrored instanceof DocvoreError) throw found;
  return mirrored;
}
