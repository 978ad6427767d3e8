import { attempt, DocvoreError } from '../../model/errors.js';
import { type Documentation, type Lookup, under } from '../lookup.js';
import { findRelease } from '../standard-library.js';

export async function findNodeApi(lookup: Lookup<{ nodeDocsUrl: string }>): Promise<Documentation> {
  const { version, settings } = lookup;
  const [major, , patch] = version?.split('.') ?? [];
  const series = `docs/latest-v${major}.x/api/`;
  const [first, second] = !version
    ? ['api/', 'docs/latest/api/']
    : patch
      ? [`docs/v${version}/api/`, series]
      : [series];
  const open = (path: string): Promise<Documentation> =>
    findRelease(
      `Node.js ${version ?? ''}`.trim(),
      under(settings.nodeDocsUrl, path),
      under(settings.nodeDocsUrl, 'api/'),
      lookup,
      version ? [under(settings.nodeDocsUrl, series)] : [],
    );
  const found = await attempt(open(first));
  if (!(found instanceof DocvoreError)) return found;
  // A mirror may keep only the newest release of each series.
  const nearest = second && found.type === 'package_not_found' ? await attempt(open(second)) : found;
  if (nearest instanceof DocvoreError) throw found;
  return nearest;
}
