import { attempt, DocvoreError } from '../model/errors.js';
import type { Documentation, Lookup } from './lookup.js';
import { documentationOf } from './version-folders.js';
import { isSameSeries } from './versions.js';

/**
 * Opens a language's documentation at the `asked` URL. If robots.txt closes that, it falls back to the first
 * of `nearer` that is open, or else to `current`, which is the latest release's.
 */
export async function findRelease(
  title: string,
  asked: string,
  current: string,
  lookup: Lookup,
  nearer: readonly string[] = [],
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
  if (!isClosed(found) || asked === current) throw found;

  // A closed folder costs no request, so this asks the site for one of them at most.
  let fallback: Documentation | DocvoreError = found;
  for (const url of nearer) if (isClosed(fallback)) fallback = await attempt(open(url));
  if (fallback instanceof DocvoreError) fallback = await attempt(open(current));
  if (fallback instanceof DocvoreError) throw found;
  // Rust closes the numbered folder even of its current release.
  if (!isSameSeries(lookup.version, fallback.version)) {
    const note = `The documentation of ${lookup.version} was not read: ${found.message}`;
    lookup.evidence.push(note);
    lookup.warnings.push(note);
  }
  return fallback;
}

const isClosed = (outcome: Documentation | DocvoreError): boolean =>
  outcome instanceof DocvoreError && outcome.type === 'robots_disallowed';
