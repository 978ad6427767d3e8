/**
 * Most hand-written documentation leaves its classes' bases unsaid. What is found here is a guess, and is shown
 * as one: it never makes a name pass `verify`.
 */

import { wordsOf } from '../../search/names/spelling.js';
import { type ApiItem, type ApiNames, distinctObjects, isSameObject } from './api-names.js';
import { areOfOneKind, countShared, membersOf, shareModule } from './kinship.js';
import type { Inheritance, Lineage } from './lineage.js';
import { inheritAsNeighboursDo } from './neighbours.js';

/** What each sign that a candidate is a type's base counts for. docs/verify.md says how they were chosen. */
const WEIGHT = {
  /** `CharField` is named after `Field`, and `EpollSelector` after `BaseSelector`. */
  namedAfter: 2,
  /** Siblings share their last word too, so it counts only with a sign that the candidate is a base. */
  sameLastWord: 2,
  /** The type's entry names the candidate. */
  mentioned: 1,
  /** It has the candidate's name as an ordinary word: "a text widget". */
  alluded: 0.5,
  /** The candidate's name or entry says that it is made to be derived from. */
  madeAsBase: 1.25,
  /** Times the share of the candidate's module path that the type's path starts with. */
  sharedPath: 1.5,
  /** It stands in a module above the type's, as what a package's parts build on does. */
  above: 0.75,
  sameRole: 1,
  /** Both are defined in one module. */
  sameModule: 1,
  /** For each doubling of the other members that both document, up to `SHARED_MAX`. */
  sharedMembers: 0.75,
  /** One is an exception and the other is not. */
  otherKind: -1.5,
  /** A type that states bases has probably stated them all. */
  statesBases: -0.75,
  /** For each doubling of the members that the type documents: one with many leaves little to a base. */
  ownMembers: -0.4,
  /** For each doubling of the number of candidates. */
  rivals: -0.3,
};
const SHARED_MAX = 7;
/** Any two types may have one name in common. */
const SHARED_BY_KIN = 2;
const WEIGHT_LIKELY = 2.6;
/** Short of that, a candidate is still possible if it has few rivals and the type documents little itself. */
const POSSIBLE = { candidatesMax: 4, ownMembersMax: 16 };
/** The entries of only this many candidates are read. */
const READS_MAX = 4;

const BASE_WORD = /^(?:base|abstract|abc|mixin|generic|virtual)$/;
const SAYS_BASE =
  /\b(?:base[ -]?class|abstract|super-?class|sub-?class(?:es|ed|ing)?\b(?! of)|inherit from|derived? from (?:this|it)|the base\b|mixin)/i;

/** A type or one of its stated ancestors, with the words of its entry. */
interface Relative {
  type: ApiItem;
  words: ReadonlySet<string>;
  members: readonly string[];
  statesBases: boolean;
}

type Family = readonly [Relative, ...Relative[]];

interface Weighed {
  candidate: ApiItem;
  weight: number;
  isRelated: boolean;
}

const lowerWords = ({ leaf }: ApiItem): string[] => wordsOf(leaf).map((word) => word.toLowerCase());
const stemOf = (type: ApiItem): string[] => lowerWords(type).filter((word) => !BASE_WORD.test(word));

const endsAlike = (a: ApiItem, b: ApiItem): boolean => stemOf(a).at(-1) === stemOf(b).at(-1);

const isNamedAsBase = (type: ApiItem): boolean =>
  [...lowerWords(type), type.path.at(-1) ?? ''].some((word) => BASE_WORD.test(word));

/** Whether a type's name holds all the words of another's, in their order. */
function isNamedAfter(type: ApiItem, other: ApiItem): boolean {
  const taken = stemOf(other);
  const count = stemOf(type).reduce((found, word) => found + Number(word === taken[found]), 0);
  return count > 0 && count === taken.length;
}

function sharedPath(type: ApiItem, { path }: ApiItem): number {
  const differsAt = path.findIndex((segment, at) => segment !== type.path[at]);
  return differsAt < 0 ? 1 : differsAt / path.length;
}

/** An entry's text before its first heading, and so without its list of members, and without its links' addresses. */
async function ownText(lineage: Lineage, type: ApiItem): Promise<string> {
  const [text = ''] = (await lineage.entryOf(type))?.markdown.split(/^#+ /m, 1) ?? [];
  return text.replace(/\]\([^()\s]*\)/g, ']');
}

/** `isRelated` is unset for a candidate that only stands near the type. */
function weigh(
  names: ApiNames,
  family: Family,
  candidate: ApiItem,
  isMadeAsBase: boolean,
): { weight: number; isRelated: boolean } {
  const [{ type, members }] = family;
  const shared = Math.min(SHARED_MAX, countShared(names, members, candidate));
  const isNamed = family.some((relative) => isNamedAfter(relative.type, candidate));
  const isMentioned = family.some(({ words }) => words.has(candidate.leaf));
  const isAlluded = !isMentioned && family.some(({ words }) => words.has(candidate.leaf.toLowerCase()));
  const { length } = candidate.path;
  const isAbove = length > 0 && length < type.path.length && sharedPath(type, candidate) === 1;
  const weight =
    Number(isNamed) * WEIGHT.namedAfter +
    Number((isNamed || isMadeAsBase) && endsAlike(type, candidate)) * WEIGHT.sameLastWord +
    Number(shareModule(names, type, candidate)) * WEIGHT.sameModule +
    Math.log2(1 + shared) * WEIGHT.sharedMembers +
    Number(!areOfOneKind(type, candidate)) * WEIGHT.otherKind +
    Number(isAbove) * WEIGHT.above +
    Number(isMentioned) * WEIGHT.mentioned +
    Number(isAlluded) * WEIGHT.alluded +
    Number(isMadeAsBase) * WEIGHT.madeAsBase +
    Math.max(...family.map((relative) => sharedPath(relative.type, candidate))) * WEIGHT.sharedPath +
    Number(type.entry.role === candidate.entry.role) * WEIGHT.sameRole;
  return {
    weight,
    isRelated: isNamed || isMentioned || isAlluded || isMadeAsBase || isAbove || shared >= SHARED_BY_KIN,
  };
}

async function familyOf(lineage: Lineage, type: ApiItem): Promise<Family> {
  const relativeOf = async (relative: ApiItem): Promise<Relative> => ({
    type: relative,
    members: membersOf(lineage.names, relative),
    words: new Set((await ownText(lineage, relative)).split(/[^\p{ID_Continue}]+/u)),
    // An exception's entry may say no more than that it is one.
    statesBases: relative.entry.role !== 'exception' && (await lineage.statedBases(relative)) !== undefined,
  });
  const family: [Relative, ...Relative[]] = [await relativeOf(type)];
  for (const ancestor of await lineage.ancestorsOf(type)) family.push(await relativeOf(ancestor));
  return family;
}

/** The weightiest of the candidates, the best first. Only its entry shows whether one is made as a base. */
async function rank(lineage: Lineage, family: Family, candidates: readonly ApiItem[]): Promise<Weighed[]> {
  const hopes = candidates
    .map((candidate) => ({
      candidate,
      most: weigh(lineage.names, family, candidate, true).weight + Number(isNamedAsBase(candidate)),
    }))
    .sort((a, b) => b.most - a.most);
  const weighed: Weighed[] = [];
  for (const { candidate, most } of hopes.slice(0, READS_MAX)) {
    if (weighed.some(({ weight, isRelated }) => isRelated && weight >= most)) break;
    if ((await lineage.basesOf(candidate)).some((base) => isSameObject(base, family[0].type))) continue;
    const isMadeAsBase = isNamedAsBase(candidate) || SAYS_BASE.test(await ownText(lineage, candidate));
    weighed.push({ candidate, ...weigh(lineage.names, family, candidate, isMadeAsBase) });
  }
  return weighed.sort((a, b) => Number(b.isRelated) - Number(a.isRelated) || b.weight - a.weight);
}

/** Of the other types that document the member, the one that `type` may have it from, and whether that is likely. */
export async function guessBase(
  lineage: Lineage,
  type: ApiItem,
): Promise<(Inheritance & { isLikely: boolean }) | undefined> {
  const { names, namesakes } = lineage;
  if (type.inventory.lookUp) return undefined;
  const family = await familyOf(lineage, type);
  // A base of the same package that the site leaves out hides whatever stands above it.
  const isBrokenOff = [...lineage.outside].some(
    (base) => base.startsWith('_') || names.divide(base)[0] === type.path[0],
  );
  if (!isBrokenOff && family.every(({ statesBases }) => statesBases)) return undefined;
  const borrowed = isBrokenOff ? await inheritAsNeighboursDo(lineage, type) : undefined;
  if (borrowed) return { ...borrowed, isLikely: true };

  const candidates = distinctObjects(namesakes.flatMap((member) => names.typeOf(member) ?? []))
    .filter((candidate) => !family.some((relative) => isSameObject(relative.type, candidate)))
    // A type that is named after this one is derived from it, not the other way round.
    .filter((candidate) => !isNamedAfter(candidate, type) || isNamedAfter(type, candidate));
  const [best] = await rank(lineage, family, candidates);
  if (!best) return undefined;
  const ownMembers = family[0].members.length;
  const doubt =
    Number(!isBrokenOff && family[0].statesBases) * WEIGHT.statesBases +
    Math.log2(1 + ownMembers) * WEIGHT.ownMembers +
    Math.log2(candidates.length) * WEIGHT.rivals;
  const { candidate: base, weight, isRelated } = best;
  const isLikely = isRelated && weight + doubt > WEIGHT_LIKELY;
  const isPossible =
    candidates.length <= POSSIBLE.candidatesMax &&
    ownMembers <= POSSIBLE.ownMembersMax &&
    // `OvenCache` and `DiskCache` are siblings, unless something says otherwise.
    (isRelated || (base.path[0] === type.path[0] && !endsAlike(type, base)));
  const members = isLikely || isPossible ? await lineage.passedOn(base) : [];
  return members.length > 0 ? { base, members, isLikely } : undefined;
}
