import { kindOfRole } from '../../search/names/roles.js';
import { type ApiItem, type ApiNames, distinctObjects, isModule } from './api-names.js';

/** What makes one path less likely than another to be the one that a package re-exports. */
const COST = {
  /** For each segment of the documented path that the typed one lacks. */
  segment: 1,
  /** A module re-exports what lies below it, or defines what is listed above it, sooner than a sibling's. */
  sibling: 0.5,
  /** For each segment of a sibling's path: what siblings share is defined near the package's top. */
  siblingDepth: 0.1,
  /** For each segment that both paths have after they part: `silk` in `loom.silk` and `loom.yarn.silk`. */
  sharedLater: -0.5,
  /** A namesake that is a module is seldom meant where another object has the name. */
  module: 1.5,
};

/** Whether a path can be a module's: it is listed as one, or it is not listed and not spelt as a type. */
function mayBeModule(names: ApiNames, path: readonly string[]): boolean {
  const listed = names.named(path);
  return listed.length > 0 ? listed.some(isModule) : !/^_*\p{Lu}/u.test(path.at(-1) ?? '');
}

function costOf(typed: readonly string[], item: ApiItem): number {
  const { path } = item;
  const partsAt = path.findIndex((segment, at) => at < typed.length && segment !== typed[at]);
  const sharedLater = path.slice(partsAt).filter((segment) => typed.slice(partsAt).includes(segment)).length;
  return (
    path.filter((segment) => !typed.includes(segment)).length * COST.segment +
    (partsAt < 0 ? 0 : COST.sibling + path.length * COST.siblingDepth + sharedLater * COST.sharedLater) +
    (isModule(item) ? COST.module : 0)
  );
}

/**
 * The objects that a name which is not listed may be a re-export of, the likeliest first: those with the same
 * last segment in another module of the same package, as `flask.json.jsonify` is for `flask.jsonify`.
 */
export function findOtherPaths(names: ApiNames, segments: readonly string[]): ApiItem[] {
  const typed = segments.slice(0, -1);
  if (typed.length === 0 || !mayBeModule(names, typed)) return [];
  const candidates = names
    .endingIn(segments.slice(-1))
    .filter(({ entry, path }) => {
      const kind = kindOfRole(entry.role);
      return path[0] === typed[0] && kind !== 'detail' && kind !== 'method' && mayBeModule(names, path);
    })
    .map((item) => ({ item, cost: costOf(typed, item) }))
    .sort((a, b) => a.cost - b.cost);
  return distinctObjects(candidates.map(({ item }) => names.advertised(item)));
}
