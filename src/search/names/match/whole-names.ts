import type { Entry } from '../../../model/entry.js';
import { fitSpelling } from '../../rank/fit.js';
import { REASON } from '../../rank/reasons.js';
import { COST, costOfPrefix } from '../../rank/weights.js';
import { endingIn } from '../index/entry-tables.js';
import { leafOf, pathOf } from '../index/subject.js';
import type { Vocabulary } from '../index/vocabulary.js';
import type { Term } from '../query/term.js';
import { keyOf, lastSegmentStart } from '../spelling.js';
import type { Index, Matches } from './matches.js';

/** Each entry named like the term is checked against each rival, so their number is bounded. */
const RIVALS_MAX = 256;

/**
 * An object's full path, typed exactly, leaves nothing to guess: the answer is that object, then the names that
 * end in it or carry it on. The catalog alone gives those, so the commonest first question builds nothing more.
 */
export async function matchFullPath({ catalog }: Index, typed: string, matches: Matches): Promise<boolean> {
  const { entries, byName, byPath } = catalog;
  const object = byName.candidates(typed).find((position) => {
    const { name, kind } = entries[position] as Entry;
    return name === typed && kind === 'api' && matches.accepts(position);
  });
  const path = object === undefined ? '' : pathOf(entries[object] as Entry);
  if (!path) return false;
  await matches.visit(endingIn(catalog, typed), (position) => {
    const { name, kind } = entries[position] as Entry;
    if (name === typed) matches.addExact(position);
    else if (kind === 'api') matches.add(position, COST.leadingOmitted, REASON.trailing);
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
  index: Index,
  leaves: Vocabulary,
  typed: string,
  term: Term,
  matches: Matches,
): Promise<void> {
  const { entries, byName, byDisplayName, byTail, duplicateTitles } = index.catalog;
  const key = keyOf(term.text);
  const isClaimed = createClaimTest(index, leaves, term, matches);
  for (const text of new Set([typed, term.text])) {
    await matches.visit(byName.candidates(text), (position) => {
      const entry = entries[position] as Entry;
      const isTyped = entry.name === typed;
      if (isTyped && !isClaimed(entry)) return matches.addExact(position);
      if (entry.name !== text && (!key || keyOf(entry.name) !== key)) return;
      // An object's name has been matched segment by segment already, unless it is cut up differently.
      if (entry.kind === 'api' && !isTyped && matches.byPosition.has(position)) return;
      const { cost, reasons } = fitSpelling(text, entry.name);
      const aside = entry.kind === 'api' && !isTyped ? COST.separatorsOmitted : COST.label;
      matches.addOwn(position, cost + aside, REASON.wholeName | reasons);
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
 * The object is then the likelier meaning, so the test says whether an entry gives way.
 */
function createClaimTest(
  { catalog, standing }: Index,
  leaves: Vocabulary,
  { text, parts }: Term,
  matches: Matches,
): (entry: Entry) => boolean {
  const findRivals = (): Entry[] => {
    const last = parts.at(-1);
    const id = last && leaves.ids.get(last.key);
    return Array.from(id === undefined ? [] : leaves.postings.of(id).subarray(0, RIVALS_MAX))
      .filter((position) => matches.accepts(position))
      .map((position) => catalog.entries[position] as Entry)
      .filter(
        (rival) =>
          rival.kind === 'api' && (leafOf(rival) === text || (parts.length > 1 && rival.name.endsWith(text))),
      );
  };
  let rivals: Entry[] | undefined;
  return (entry) => {
    if (entry.kind === 'api' && standing.roleKind(entry) !== 'other') return false;
    rivals ??= findRivals();
    return rivals.some((rival) => {
      const kind = standing.roleKind(rival);
      if (entry.kind === 'api') return kind === 'function' || kind === 'type';
      return rival.uri === entry.uri || rival.name === entry.name || (kind !== 'detail' && kind !== 'value');
    });
  };
}
