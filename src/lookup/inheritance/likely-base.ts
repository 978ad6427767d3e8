/**
 * Most hand-written documentation leaves its classes' bases unsaid. What is found here is a guess, and is shown
 * as one: it never makes a name pass `verify`.
 */

import { type Entry, splitUri } from '../../model/entry.js';
import { wordsOf } from '../../search/names/spelling.js';
import { type ApiItem, type ApiNames, distinctObjects, isSameObject, isSamePath } from './api-names.js';
import type { Inheritance, Lineage } from './lineage.js';

/** What each sign that a candidate is a type's base counts for. docs/verify.md says how they were chosen. */
const WEIGHT = {
  /** `CharField` is named after `Field`, and `EpollSelector` after `BaseSelector`. */
  namedAfter: 2,
  /** Siblings share their last word too, so it counts only with a sign that the candidate is a base. */
  sameLastWord: 2,
  /** The type's entry names the candidate. */
  mentioned: 1,
  /** The candidate's name or entry says that it is made to be derived from. */
  madeAsBase: 1.25,
  /** Times the share of the candidate's module path that the type's path starts with. */
  sharedPath: 1.5,
  /** It stands in a module above the type's, as what a package's parts build on does. */
  above: 0.75,
  sameRole: 1,
  /** A type that states bases has probably stated them all. */
  statesBases: -0.75,
  /** For each doubling of the members that the type documents: one with many leaves little to a base. */
  ownMembers: -0.4,
  /** For each doubling of the number of candidates. */
  rivals: -0.3,
};
const WEIGHT_LIKELY = 2.6;
/** The entries of only this many candidates are read. */
const READS_MAX = 4;
const NEIGHBOURS_EACH_SIDE = 3;

const BASE_WORD = /^(?:base|abstract|mixin|generic)$/;
const SAYS_BASE =
  /\b(?:base[ -]?class|abstract|super-?class|sub-?class(?:es|ed|ing)?\b(?! of)|inherit from|derived? from (?:this|it)|the base\b|mixin)/i;

/** A type or one of its stated ancestors, with the words of its entry. */
interface Relative {
  type: ApiItem;
  words: ReadonlySet<string>;
}

const lowerWords = ({ leaf }: ApiItem): string[] => wordsOf(leaf).map((word) => word.toLowerCase());
const stemOf = (type: ApiItem): string[] => lowerWords(type).filter((word) => !BASE_WORD.test(word));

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

function membersCount({ catalog }: ApiNames, { entry }: ApiItem): number {
  const isMember = (name: string): boolean =>
    name.startsWith(entry.name) && /\W/.test(name.charAt(entry.name.length));
  return catalog.entries.reduce((count, { name }) => count + Number(isMember(name)), 0);
}

/** The weight of a candidate, or nothing if it only stands near the type. */
function weigh(
  family: readonly [Relative, ...Relative[]],
  candidate: ApiItem,
  isMadeAsBase: boolean,
): number {
  const [{ type }] = family;
  const isNamed = family.some((relative) => isNamedAfter(relative.type, candidate));
  const isMentioned = family.some(({ words }) => words.has(candidate.leaf));
  const isAbove =
    candidate.path.length > 0 &&
    candidate.path.length < type.path.length &&
    sharedPath(type, candidate) === 1;
  if (!isNamed && !isMentioned && !isMadeAsBase && !isAbove) return -Infinity;
  return (
    Number(isNamed) * WEIGHT.namedAfter +
    Number((isNamed || isMadeAsBase) && stemOf(type).at(-1) === stemOf(candidate).at(-1)) *
      WEIGHT.sameLastWord +
    Number(isAbove) * WEIGHT.above +
    Number(isMentioned) * WEIGHT.mentioned +
    Number(isMadeAsBase) * WEIGHT.madeAsBase +
    Math.max(...family.map((relative) => sharedPath(relative.type, candidate))) * WEIGHT.sharedPath +
    Number(type.entry.role === candidate.entry.role) * WEIGHT.sameRole
  );
}

/**
 * A stated chain of bases may end at one that the site leaves out, such as a private class. The types around it on
 * its page usually have the same ancestors, and state them. Most of those that are asked have to agree.
 */
async function asNeighboursDo(lineage: Lineage, type: ApiItem): Promise<Inheritance | undefined> {
  const { names } = lineage;
  const page = `${splitUri(type.entry.uri).path}#`;
  const onPage = [...names.catalog.entries.keys()].filter((position) => {
    const { uri, role, priority } = names.catalog.entries[position] as Entry;
    return role === type.entry.role && priority !== -1 && uri.startsWith(page);
  });
  const siblings = names.at(onPage).filter(({ path }) => isSamePath(path, type.path));
  const own = siblings.findIndex((sibling) => isSameObject(sibling, type));
  const neighbours = siblings
    .slice(Math.max(0, own - NEIGHBOURS_EACH_SIDE), own + NEIGHBOURS_EACH_SIDE + 1)
    .filter((sibling) => !isSameObject(sibling, type));
  const votes: Inheritance[] = [];
  for (const neighbour of neighbours) votes.push(...[(await lineage.inherited(neighbour)) ?? []].flat());
  return votes.find(({ base }) => {
    const count = votes.filter((vote) => vote.base.entry === base.entry).length;
    return count >= 2 && count * 2 >= neighbours.length;
  });
}

/** Of the other types that document the member, the one that `type` most likely has it from, if any is likely. */
export async function findLikelyBase(lineage: Lineage, type: ApiItem): Promise<Inheritance | undefined> {
  const { names, namesakes } = lineage;
  const relativeOf = async (relative: ApiItem): Promise<Relative> => ({
    type: relative,
    words: new Set((await ownText(lineage, relative)).split(/[^\p{ID_Continue}]+/u)),
  });
  const family: [Relative, ...Relative[]] = [await relativeOf(type)];
  for (const ancestor of await lineage.ancestorsOf(type)) family.push(await relativeOf(ancestor));
  const isBrokenOff = [...lineage.outside].some((base) => names.divide(base)[0] === type.path[0]);
  const borrowed = isBrokenOff ? await asNeighboursDo(lineage, type) : undefined;
  if (borrowed) return borrowed;
  const candidates = distinctObjects(namesakes.flatMap((member) => names.typeOf(member) ?? []))
    .filter((candidate) => !family.some((relative) => isSameObject(relative.type, candidate)))
    // A type that is named after this one is derived from it, not the other way round.
    .filter((candidate) => !isNamedAfter(candidate, type) || isNamedAfter(type, candidate));

  let bar =
    WEIGHT_LIKELY -
    Number(!isBrokenOff && !!(await lineage.entryOf(type))?.bases?.length) * WEIGHT.statesBases -
    Math.log2(1 + membersCount(names, type)) * WEIGHT.ownMembers -
    Math.log2(candidates.length) * WEIGHT.rivals;
  // Only its entry shows whether a candidate is made as a base, so each is first given the benefit of the doubt.
  const hopes = candidates
    .map((candidate) => ({ candidate, most: weigh(family, candidate, true) }))
    .sort((a, b) => b.most - a.most);
  let best: ApiItem | undefined;
  for (const { candidate, most } of hopes.slice(0, READS_MAX)) {
    if (most <= bar) break;
    const isMadeAsBase =
      lowerWords(candidate).some((word) => BASE_WORD.test(word)) ||
      SAYS_BASE.test(await ownText(lineage, candidate));
    const weight = weigh(family, candidate, isMadeAsBase);
    if (weight <= bar || (await lineage.basesOf(candidate)).some((base) => isSameObject(base, type)))
      continue;
    [best, bar] = [candidate, weight];
  }
  const members = best ? await lineage.passedOn(best) : [];
  return best && members.length > 0 ? { base: best, members } : undefined;
}
