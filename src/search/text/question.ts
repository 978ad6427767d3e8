import { STOP_WORDS, SYNONYMS, WEAK_WORDS } from './vocabulary.js';
import { partsOf, runsOf, type Stem } from './words.js';

/** A word whose presence in a text answers for some of a question's terms. */
export interface Form {
  word: string;
  stem: string;
  /** Positions in the question's `weights`. */
  terms: readonly number[];
  /** 1 for the asker's own word, less for a synonym. */
  strength: number;
}

export interface Question {
  /** Each term's share of the question. They add up to 1. */
  weights: readonly number[];
  forms: readonly Form[];
  /** The share of it that a text must have to be an answer. */
  coverageMin: number;
}

/** How many of a site's `total` texts hold a word. */
export interface Frequencies {
  total: number;
  count(form: Form): number;
}

const TERMS_MAX = 24;
/** More than half, so that one word out of two is no match. */
const COVERAGE_MIN = 0.51;
/** `os.path.nonesuch` is a name, and a text about `os.path` is not about it. */
const NAME_COVERAGE_MIN = 0.99;
const SYNONYM_STRENGTH = 0.7;
const WEAK_WORD_SHARE = 0.3;

/** Splits a question into terms, and weighs each by how rare it is on the site. */
export function readQuestion(text: string, stem: Stem, frequencies: Frequencies): Question {
  const runs = runsOf(text).map(partsOf);
  const every = runs.flat();
  const telling = every.filter((word) => !STOP_WORDS.has(word));
  const wordsByStem = new Map((telling.length > 0 ? telling : every).map((word) => [stem(word), word]));
  const stems = [...wordsByStem.keys()].slice(0, TERMS_MAX);

  const formOf = (word: string, standsFor: readonly string[], strength: number): Form => {
    const terms = new Set(standsFor.map((part) => stems.indexOf(stem(part))));
    terms.delete(-1);
    return { word, stem: stem(word), terms: [...terms], strength };
  };
  const words = stems.map((term) => wordsByStem.get(term) as string);
  // `ThreadPool` and `log in` may each be one word on the site.
  const pairs = every.slice(1, 2 * TERMS_MAX).map((word, before) => [every[before] as string, word]);
  const compounds = [...runs.filter((parts) => parts.length > 2).slice(0, TERMS_MAX), ...pairs];
  const forms = [
    ...words.map((word) => formOf(word, [word], 1)),
    ...compounds.map((parts) => formOf(parts.join(''), parts, 1)),
    ...words.flatMap((word) =>
      synonymsOf(word, stem).map((other) => formOf(other, [word], SYNONYM_STRENGTH)),
    ),
  ].filter((form) => form.terms.length > 0 && (form.strength === 1 || !stems.includes(form.stem)));

  const isName = stems.length > 1 && /^[!-~]+$/.test(text.trim());
  return {
    weights: weigh(words, forms, frequencies),
    forms,
    coverageMin: isName ? NAME_COVERAGE_MIN : COVERAGE_MIN,
  };
}

function weigh(words: readonly string[], forms: readonly Form[], frequencies: Frequencies): number[] {
  const rarities = words.map((_, term) => {
    const counts = forms.filter((form) => form.terms.includes(term)).map((form) => frequencies.count(form));
    const count = counts[0] || Math.max(...counts);
    return count > 0 ? rarity(count, frequencies.total) : undefined;
  });
  // A word that the site never uses is the asker's way of putting it, more often than the heart of the matter.
  const known = rarities.filter((value) => value !== undefined);
  const typical = known.length > 0 ? sumOf(known) / known.length : 1;
  const weights = words.map(
    (word, term) => (rarities[term] ?? typical) * (WEAK_WORDS.has(word) ? WEAK_WORD_SHARE : 1),
  );
  const sum = sumOf(weights);
  return weights.map((weight) => weight / sum);
}

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

function synonymsOf(word: string, stem: Stem): string[] {
  const groups = SYNONYMS.filter((group) => group.some((member) => stem(member) === stem(word)));
  return [...new Set(groups.flat())];
}

/** Inverse document frequency, with a floor: a word that is everywhere on a site is still asked for. */
const rarity = (count: number, total: number): number =>
  0.5 + Math.log((total + 1) / (Math.min(count, total) + 1));
