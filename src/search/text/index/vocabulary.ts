import type { PageWords } from '../../../model/full-text.js';
import { editDistance } from '../../edit-distance.js';
import { otherWordsFor } from '../query/other-words.js';
import type { Form, Vocabulary } from '../query/question.js';
import type { Stem } from '../query/words.js';
import type { TopicIndex } from './topic-index.js';

const TYPO_LENGTH_MIN = 6;
const TWO_EDITS_LENGTH_MIN = 8;
/** Shorter pieces, such as "id" and "re", turn up inside names by chance. */
const PIECE_LENGTH_MIN = 3;
const REST_LENGTH_MIN = 2;

/** The words of a site, from its topics and from its index of pages, if it has one. */
export function createVocabulary(
  stem: Stem,
  index: TopicIndex,
  pageWords: PageWords | undefined,
): Vocabulary {
  return {
    stem,
    otherWords: otherWordsFor(stem),
    frequency(form) {
      const inTopics = index.count(form.stem) / (index.topics.length + 1);
      if (!pageWords) return inTopics;
      const { inText, inHeadings } = pageWords.find(form.word);
      return Math.max(inTopics, (inText.length + inHeadings.length) / (pageWords.pages.length + 1));
    },
    nearest: (form) => nearestStem(form, index),
    namesWith({ word, stem: own }, asked) {
      const isWord = (rest: string): boolean =>
        rest.length >= REST_LENGTH_MIN &&
        [rest, stem(rest)].some((it) => index.count(it) > 0 || asked.includes(it));
      const isMadeWith = (name: string, piece: string): boolean =>
        piece.length >= PIECE_LENGTH_MIN &&
        ((name.startsWith(piece) && isWord(name.slice(piece.length))) ||
          (name.endsWith(piece) && isWord(name.slice(0, -piece.length))));
      const names: string[] = [];
      for (const name of index.nameStems) {
        if (name !== own && (isMadeWith(name, own) || (word !== own && isMadeWith(name, word))))
          names.push(name);
      }
      return names;
    },
  };
}

/** The commonest stem within an edit or two of a word, with the same first letter. */
function nearestStem({ word, stem }: Form, index: TopicIndex): string | undefined {
  if (word.length < TYPO_LENGTH_MIN) return undefined;
  const isNear = (spelling: string, other: string): boolean =>
    Number.isFinite(editDistance(spelling, other, spelling.length < TWO_EDITS_LENGTH_MIN ? 1 : 2));
  let best: string | undefined;
  for (const other of index.stems()) {
    if (other[0] !== word[0] || !(isNear(word, other) || isNear(stem, other))) continue;
    if (!best || index.count(other) > index.count(best)) best = other;
  }
  return best;
}
