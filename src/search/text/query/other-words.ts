import { FORM_STRENGTH } from '../../rank/text-weights.js';
import { RELATED, SYNONYMS } from './thesaurus.js';
import type { Stem } from './words.js';

/** The other ways to say a stem, each with how far it may be trusted. */
export type OtherWords = (stem: string) => ReadonlyMap<string, number>;

const joined = (phrase: string): string => phrase.replace('-', '');

const byStemmer = new WeakMap<Stem, OtherWords>();

/** The thesaurus under a stemmer, made once for all the sites that share it. */
export function otherWordsFor(stem: Stem): OtherWords {
  const otherWords = byStemmer.get(stem) ?? createOtherWords(stem);
  byStemmer.set(stem, otherWords);
  return otherWords;
}

function createOtherWords(stem: Stem): OtherWords {
  const byStem = new Map<string, Map<string, number>>();
  const add = (asked: string, written: readonly string[], strength: number): void => {
    const key = stem(joined(asked));
    const others = byStem.get(key) ?? new Map<string, number>();
    byStem.set(key, others);
    for (const word of written) others.set(joined(word), strength);
  };
  for (const [asked, written] of RELATED) add(asked, written, FORM_STRENGTH.related);
  for (const group of SYNONYMS) for (const word of group) add(word, group, FORM_STRENGTH.synonym);
  return (asked) => byStem.get(asked) ?? new Map();
}
