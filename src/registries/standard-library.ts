import { attempt, DocvoreError } from '../model/errors.js';
import type { Documentation, Lookup } from './lookup.js';
import { documentationOf, reportFailures } from './version-folders.js';
import { isSameSeries } from './versions.js';

/** Opens a language's documentation at the `asked` URL. `current` is that of its latest release. */
export async function findRelease(
  title: string,
  asked: string,
  current: string,
  lookup: Lookup,
): Promise<Documentation> {
  const open = async (url: string): Promise<Documentation> => {
    // Without this, detection would climb from a folder that is not there to some other one.
    if (!(await lookup.read(url))) {
      throw new DocvoreError('package_not_found', `There is no documentation of ${title} at ${url}.`, {
        suggestion: 'Check the name and version, or leave the version out for the current release.',
      });
    }
    const found = documentationOf(await lookup.inspect(url));
    lookup.evidence.push(`${title} is documented at ${found.location}.`);
    return found;
  };
  const found = await attempt(open(asked));
  if (!(found instanceof DocvoreError)) return found;
  if (found.type !== 'robots_disallowed' || asked === current) throw found;

  // The numbered folders may be closed to robots even while one of them is the current release.
  const fallback = await attempt(open(current));
  if (fallback instanceof DocvoreError) throw found;
  if (!isSameSeries(lookup.version, fallback.version)) {
    reportFailures([found], fallback, lookup);
  }
  return fallback;
}
