import { placeOf } from '../../model/entry.js';
import type { Base } from '../../plugins/processor.js';
import { urlOf } from '../objects.js';
import { type ApiItem, type ApiNames, distinctObjects, isSameObject, isType } from './api-names.js';
import { findOtherPaths } from './other-paths.js';

/** The type that a base's name means where `heir` is declared: a neighbour, an outer one, or the only one. */
function byName(
  names: ApiNames,
  segments: string[],
  heir: ApiItem,
  isCandidate: (item: ApiItem) => boolean,
): ApiItem | undefined {
  for (let depth = heir.path.length; depth >= 0; depth--) {
    const inScope = names.named([...heir.path.slice(0, depth), ...segments]).find(isCandidate);
    if (inScope) return inScope;
  }
  const byTail = names.endingIn(segments);
  const [only, other] = distinctObjects(
    (byTail.length > 0 ? byTail : findOtherPaths(names, segments)).filter(isCandidate),
  );
  return other ? undefined : only;
}

/** The site's entry for a base that the entry of `heir` states. Its link counts before its name. */
export async function resolveBase(
  names: ApiNames,
  { name, url }: Base,
  heir: ApiItem,
): Promise<ApiItem | undefined> {
  const segments = names.divide(name);
  const isCandidate = (item: ApiItem): boolean => isType(item) && !isSameObject(item, heir);
  if (typeof url !== 'string') return byName(names, segments, heir, isCandidate);
  const linked = names
    .endingIn(segments.slice(-1))
    .find(
      (item) => isCandidate(item) && placeOf(urlOf(item.entry.uri, item.inventory.base)) === placeOf(url),
    );
  if (linked) return linked;
  const { base } = heir.inventory;
  // A link to another site rules out this site's types of the same short name.
  if (!url.startsWith(base)) return names.named(segments).find(isCandidate);
  const positions = (await names.catalog.places()).get(placeOf(url.slice(base.length))) ?? [];
  return names.at(positions).find(isCandidate) ?? byName(names, segments, heir, isCandidate);
}

/** Source gives full names, so another package's `queue.Queue` is never taken for this one's `pool.queue.Queue`. */
export async function resolveSourceBase(
  names: ApiNames,
  base: Base,
  heir: ApiItem,
): Promise<ApiItem | undefined> {
  const segments = names.divide(base.name);
  const isOwn = base.url !== undefined || (segments.length > 1 && segments[0] === heir.path[0]);
  return isOwn ? resolveBase(names, base, heir) : names.named(segments).find(isType);
}
