import { inSteps } from '../../../async/steps.js';
import { type Entry, splitUri } from '../../../model/entry.js';
import { isFiller } from '../query/fillers.js';
import { isOperator, keyOf, stemOf, wordsOf } from '../spelling.js';
import type { IndexParts } from './index-parts.js';
import type { Scope } from './scopes.js';
import { type Vocabulary, VocabularyBuilder } from './vocabulary.js';

const CONTEXT_LENGTH_MAX = 200;

export interface WordIndex {
  /** A stem's items are in rising order. Each is twice a position, plus 1 if the word is not in that entry's leaf. */
  stems: Vocabulary;
  /** How many words each entry's leaf has. A title's fillers do not count. */
  leafLengths: Uint8Array;
}

/** A page's or section's context is its label, or else the path of its page. */
function contextOf({ name, displayName, uri }: Entry): string {
  const context = displayName === undefined ? splitUri(uri).path : name;
  return context.slice(0, CONTEXT_LENGTH_MAX).replace(/\.\w{2,4}(?=#|$)/, '');
}

export async function buildWordIndex(
  { entries, subjects, scopes, pause }: IndexParts,
  positions: Int32Array,
): Promise<WordIndex> {
  const stems = new VocabularyBuilder();
  const leafLengths = new Uint8Array(entries.length);

  // Words and scopes recur, so each is worked out once.
  const wordIds = new Map<string, number>();
  const idOf = (word: string): number => {
    let id = wordIds.get(word);
    if (id === undefined) {
      id = stems.idOf(stemOf(word));
      wordIds.set(word, id);
    }
    return id;
  };
  const scopeIds = new Map<Scope, number[]>();
  const idsOfScope = (scope: Scope | undefined): number[] => {
    if (!scope) return [];
    let ids = scopeIds.get(scope);
    if (!ids) {
      ids = [...idsOfScope(scope.parent), idOf(scope.key), ...wordsOf(scope.segment).map(idOf)];
      scopeIds.set(scope, ids);
    }
    return ids;
  };

  const lastPositions: number[] = [];
  const add = (id: number, position: number, isContext: number): void => {
    while (lastPositions.length <= id) lastPositions.push(-1);
    if (lastPositions[id] === position) return;
    lastPositions[id] = position;
    stems.add(id, 2 * position + isContext);
  };

  await inSteps(positions.length, pause, (at) => {
    const position = positions[at] as number;
    const entry = entries[position] as Entry;
    const leaf = subjects.leafAt(position);

    // An operator has no words, but `Mat::operator<<` should still be listed for `operator`.
    const words = wordsOf(isOperator(leaf) ? entry.name.slice(subjects.pathAt(position).length) : leaf);
    for (const word of words) add(idOf(word), position, 0);
    const counted = entry.kind === 'api' ? words : words.filter((word) => !isFiller(word.toLowerCase()));
    leafLengths[position] = Math.min(counted.length, 255);
    for (const id of idsOfScope(scopes.of(position))) add(id, position, 1);
    if (entry.kind === 'api') {
      for (const word of wordsOf(entry.displayName?.slice(0, CONTEXT_LENGTH_MAX) ?? ''))
        add(idOf(word), position, 1);
      return;
    }
    // `DataFrame` in a title answers to `dataframe` too.
    for (const token of leaf.split(/\W+/)) if (/.[A-Z_]/.test(token)) add(idOf(keyOf(token)), position, 0);
    for (const word of wordsOf(contextOf(entry))) add(idOf(word), position, 1);
  });
  return { stems: await stems.build(pause), leafLengths };
}
