import type { Entry } from '../../../model/entry.js';
import { costOfPrefix } from '../../rank/names/leaf-distance.js';
import { fitSpelling } from '../../rank/names/leaf-spelling.js';
import { REASON } from '../../rank/reasons.js';
import { COST } from '../../rank/weights.js';
import { named, withTail } from '../index/entry-tables.js';
import type { IndexParts } from '../index/index-parts.js';
import type { Vocabulary } from '../index/vocabulary.js';
import type { Term } from '../query/term.js';
import { keyOf, lastSegmentStart } from '../spelling.js';
import type { Matches } from './matches.js';

/** Each entry named like the term is checked against each rival, so their number is bounded. */
const RIVALS_MAX = 256;

/**
 * An object's full path, typed exactly, leaves nothing to guess: the answer is that object, then the names that
 * end or start with it. The entry tables alone give those, so the commonest first question builds nothing more.
 */
export async function matchFullPath(index: IndexParts, typed: string, matches: Matches): Promise<boolean> {
  const { entries, subjects, byPath } = index;
  const exact = named(index, typed);
  const object = exact.findLast((position) => entries[position]?.kind === 'api' && matches.accepts(position));
  const path = object === undefined ? '' : subjects.pathAt(object);
  if (!path) return false;
  await matches.visit(exact, (position) => matches.addExact(position));
  await matches.visit(withTail(index, typed), (position) => {
    if (entries[position]?.kind === 'api') matches.add(position, COST.leadingOmitted, REASON.trailing);
  });
  const leaf = typed.slice(path.length);
  await matches.visit(byPath.candidates(path), (position) => {
    const { name } = entries[position] as Entry;
    if (name.startsWith(typed))
      matches.add(position, costOfPrefix(leaf, name.slice(path.length)), REASON.prefix);
  });
  return true;
}

/** Matches names as they stand, which finds labels, pages' paths, and names that are mostly punctuation. */
export async function matchWholeNames(
  index: IndexParts,
  leaves: Vocabulary,
  typed: string,
  term: Term,
  matches: Matches,
): Promise<void> {
  const { entries, byName, byDisplayName, byTail, duplicateTitles } = index;
  const key = keyOf(term.text);
  const givesWay = createGivesWayTest(index, leaves, term, matches);
  for (const text of new Set([typed, term.text])) {
    await matches.visit(byName.candidates(text), (position) => {
      const entry = entries[position] as Entry;
      const isTyped = entry.name === typed;
      if (isTyped && !givesWay(entry)) return matches.addExact(position);
      if (entry.name !== text && (!key || keyOf(entry.name) !== key)) return;
      // An object's name has been matched segment by segment already, unless it is cut up differently.
      if (entry.kind === 'api' && !isTyped && matches.byPosition.has(position)) return;
      const { cost, reasons } = fitSpelling(text, entry.name);
      const kindCost = entry.kind === 'api' && !isTyped ? COST.separatorsOmitted : COST.label;
      matches.addOwn(position, cost + kindCost, REASON.wholeName | reasons);
    });
  }
  await matches.visit(byDisplayName.candidates(typed), (position) => {
    if (entries[position]?.displayName !== typed) return;
    matches.add(duplicateTitles.originalOf(position), COST.title, REASON.title);
  });
  await matches.visit(key ? byTail.candidates(key) : [], (position) => {
    const { kind, name } = entries[position] as Entry;
    if (kind === 'page' && keyOf(name.slice(lastSegmentStart(name))) === key) {
      matches.addOwn(position, COST.pageName, REASON.trailing);
    }
  });
}

/**
 * A label, a heading or a tool's command may happen to be named like the end of an object's name.
 * The object is then the likelier meaning, so the test says whether an entry gives way to one.
 */
function createGivesWayTest(
  { entries, subjects, roleKinds }: IndexParts,
  leaves: Vocabulary,
  { text, parts }: Term,
  matches: Matches,
): (entry: Entry) => boolean {
  const isRival = (position: number): boolean => {
    const { kind, name } = entries[position] as Entry;
    const endsInTerm = subjects.leafAt(position) === text || (parts.length > 1 && name.endsWith(text));
    return kind === 'api' && endsInTerm && matches.accepts(position);
  };
  const findRivals = (): Entry[] => {
    const last = parts.at(-1);
    const id = last && leaves.ids.get(last.key);
    return Array.from(id === undefined ? [] : leaves.postings.of(id).subarray(0, RIVALS_MAX))
      .filter(isRival)
      .map((position) => entries[position] as Entry);
  };
  let rivals: Entry[] | undefined;
  return (entry) => {
    if (entry.kind === 'api' && roleKinds.of(entry.role) !== 'other') return false;
    rivals ??= findRivals();
    return rivals.some((rival) => {
      const kind = roleKinds.of(rival.role);
      if (entry.kind === 'api') return kind === 'function' || kind === 'type';
      return rival.uri === entry.uri || rival.name === entry.name || (kind !== 'detail' && kind !== 'value');
    });
  };
}
