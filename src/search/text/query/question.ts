import { COVERAGE_MIN, FORM_STRENGTH, RARITY } from '../../rank/text-weights.js';
import type { OtherWords } from './other-words.js';
import { isKeyword, STOP_WORDS, WEAK_WORDS } from './stop-words.js';
import { asKeyword, partsOf, runsOf, type Stem } from './words.js';

/** One way to write some of a question's terms: the word itself, a synonym, or two words joined. */
export interface Form {
  word: string;
  stem: string;
  /** Positions in the question's `weights`. */
  terms: readonly number[];
  /** 1 for the asker's own word, less for a synonym or a correction. */
  strength: number;
  /** Set for a run-together name that has the word inside it, as `rmtree` has "tree". */
  isNameOnly?: boolean;
}

export interface Question {
  text: string;
  /** Each term's share of the question, by its rarity. They add up to 1. */
  weights: readonly number[];
  /** The same without regard to rarity. */
  evenWeights: readonly number[];
  forms: readonly Form[];
  formsByStem: ReadonlyMap<string, readonly Form[]>;
  /** The share of it that some text must have, or else the site has no answer. */
  coverageMin: number;
}

/** What reading a question needs to know of a site. */
export interface Vocabulary {
  stem: Stem;
  otherWords: OtherWords;
  /** The share of the site's texts that hold a word, 0 to 1. */
  frequency(form: Form): number;
  /** The site's stem that a word may be a misspelling of. */
  nearest(form: Form): string | undefined;
  /** The stems of run-together names that are made of a word and another, such as one of the `asked` stems. */
  namesWith(form: Form, asked: readonly string[]): string[];
}

const RUNS_MAX = 64;
const TERMS_MAX = 24;

/** Splits a question into terms, finds the forms of each, and weighs each by how rare it is on the site. */
export function readQuestion(text: string, site: Vocabulary): Question {
  const { stem } = site;
  const runs = runsOf(text).slice(0, RUNS_MAX).map(partsOf);
  const every = runs.flat();
  const telling = every.filter((word, at) => !STOP_WORDS.has(word) || isKeyword(word, every[at + 1]));
  const wordsByStem = new Map((telling.length > 0 ? telling : every).map((word) => [stem(word), word]));
  const stems = [...wordsByStem.keys()].slice(0, TERMS_MAX);
  const words = stems.map((term) => wordsByStem.get(term) as string);
  const isName = stems.length > 1 && /^[!-~]+$/.test(text.trim());

  // `ThreadPool` and `log in` may each be one word on the site.
  const pairs = every.slice(1, RUNS_MAX).map((word, before) => [every[before] as string, word]);
  const spellings = [...words.map((word) => [word]), ...runs.filter((parts) => parts.length > 2), ...pairs];
  const plainForms = spellings.flatMap((parts) => formsOf(parts, stems, site));
  const inNames = isName ? [] : plainForms.flatMap((form) => formsInNames(form, stems, site));
  const forms = [...withKeywords(plainForms, pairs, stems, stem), ...inNames];

  const strengths = words.map((word) => (WEAK_WORDS.has(word) ? FORM_STRENGTH.weakWord : 1));
  const rarities = words.map((word, term) =>
    Math.min(rarityOf(term, plainForms, site), WEAK_WORDS.has(word) ? RARITY.weakWordMax : Infinity),
  );
  const formsByStem = new Map<string, Form[]>();
  for (const form of forms) formsByStem.set(form.stem, [...(formsByStem.get(form.stem) ?? []), form]);
  return {
    text,
    weights: asShares(strengths.map((strength, term) => strength * (rarities[term] as number))),
    evenWeights: asShares(strengths),
    forms,
    formsByStem,
    coverageMin: isName ? COVERAGE_MIN.name : stems.length > 2 ? COVERAGE_MIN.long : COVERAGE_MIN.short,
  };
}

/** The forms of one word, or of several written as one: itself, its synonyms, or else what it misspells. */
function formsOf(parts: readonly string[], stems: readonly string[], site: Vocabulary): Form[] {
  const { stem } = site;
  const terms = [...new Set(parts.map((part) => stems.indexOf(stem(part))))].filter((term) => term >= 0);
  if (terms.length === 0) return [];
  const formOf = (word: string, strength: number): Form => ({ word, stem: stem(word), terms, strength });
  const own = formOf(parts.join(''), 1);
  const others = [...site.otherWords(own.stem)]
    .filter(([word]) => stem(word) !== own.stem && !stems.includes(stem(word)) && !STOP_WORDS.has(word))
    .map(([word, strength]) => formOf(word, strength));
  const found = [own, ...others];
  const isUnknown =
    parts.length === 1 && stems.length > 1 && found.every((form) => site.frequency(form) === 0);
  const meant = isUnknown ? site.nearest(own) : undefined;
  return meant ? [...found, { word: meant, stem: meant, terms, strength: FORM_STRENGTH.typo }] : found;
}

function formsInNames(form: Form, stems: readonly string[], site: Vocabulary): Form[] {
  if (form.strength < FORM_STRENGTH.synonym) return [];
  const strength = form.strength * FORM_STRENGTH.insideName;
  return site.namesWith(form, stems).map((stem) => ({ ...form, stem, strength, isNameOnly: true }));
}

/**
 * In "for loop", a bare "for" says little. It counts in full before a word such as "loop", and before
 * another such word, as in "for statement", it stands for both as a synonym would.
 */
function withKeywords(
  forms: Form[],
  pairs: readonly string[][],
  stems: readonly string[],
  stem: Stem,
): Form[] {
  return pairs.reduce((known, [word = '', next = '']) => {
    const terms = [word, next].map((part) => stems.indexOf(stem(part)));
    if (!isKeyword(word, next) || terms.includes(-1)) return known;
    const keyword = { word, stem: stem(asKeyword(word)) };
    return [
      ...known.map((form) =>
        form.stem === stem(word) ? { ...form, strength: FORM_STRENGTH.weakWord } : form,
      ),
      { ...keyword, terms: terms.slice(0, 1), strength: 1 },
      { ...keyword, terms, strength: FORM_STRENGTH.synonym },
    ];
  }, forms);
}

/** Inverse document frequency. A word with a common synonym is a common word, whichever of them the site prefers. */
function rarityOf(term: number, forms: readonly Form[], site: Vocabulary): number {
  const frequencies = forms
    .filter(({ terms, strength }) => terms.includes(term) && strength >= FORM_STRENGTH.synonym)
    .map((form) => site.frequency(form) * (form.strength < 1 ? RARITY.synonymShare : 1));
  return RARITY.floor - Math.log(Math.min(1, Math.max(RARITY.frequencyMin, ...frequencies)));
}

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

const asShares = (values: readonly number[]): number[] => values.map((value) => value / sumOf(values));
