import { attempt, DocvoreError } from '../model/errors.js';
import { type Documentation, type Lookup, under } from './context.js';
import { documentationOf, reportFailures } from './version-folders.js';
import { isSameSeries, parseVersion } from './versions.js';

/** Python publishes one folder for each series, and `3/` for the newest. */
export function findPython(_name: string, lookup: Lookup): Promise<Documentation> {
  const series = parseVersion(lookup.version)?.numbers.slice(0, 2).join('.');
  const url = (folder: string): string => under(lookup.pythonDocsUrl, `${folder}/`);
  return findRelease('Python', url(series ?? '3'), url('3'), lookup);
}

/** Rust publishes one folder for each release and channel, and the stable release at the root. */
export function findRustLibrary(name: string, lookup: Lookup): Promise<Documentation> {
  const numbers = parseVersion(lookup.version)?.numbers;
  const release = numbers && numbers.length > 1 ? [...numbers, 0].slice(0, 3).join('.') : undefined;
  const folder = numbers ? release : lookup.version;
  const current = under(lookup.rustDocsUrl, `${name}/`);
  const asked = folder ? under(lookup.rustDocsUrl, `${folder}/${name}/`) : current;
  return findRelease(`Rust's ${name}`, asked, current, lookup);
}

async function findRelease(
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
