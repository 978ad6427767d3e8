import type { Entry } from '../../../model/entry.js';
import { costOfPrefix } from '../../rank/names/leaf-distance.js';
import { fitSpelling } from '../../rank/names/leaf-spelling.js';
import { givesWayToObject } from '../../rank/names/object-first.js';
import { REASON } from '../../rank/reasons.js';
import { COST } from '../../rank/weights.js';
import { named, withTail } from '../index/entry-tables.js';
import type { IndexParts } from '../index/index-parts.js';
import type { Term } from '../query/term.js';
import { keyOf, lastSegmentStart } from '../spelling.js';
import type { Matches } from './matches.js';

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
  typed: string,
  term: Term,
  matches: Matches,
): Promise<void> {
  const { entries, byName, byDisplayName, byTail, duplicateTitles } = index;
  const key = keyOf(term.text);
  const givesWay = (entry: Entry): boolean =>
    givesWayToObject(index, entry, term, (at) => matches.accepts(at));
  for (const text of typed === term.text ? [typed] : [typed, term.text]) {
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
