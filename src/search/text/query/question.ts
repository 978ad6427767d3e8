import { COVERAGE_MIN, FORM_STRENGTH } from '../../rank/text-weights.js';
import { isKeyword, STOP_WORDS, WEAK_WORDS } from './stop-words.js';
import { SYNONYMS } from './thesaurus.js';
import { asKeyword, partsOf, runsOf, type Stem } from './words.js';

/** One way to write some of a question's terms: the word itself, a synonym, or two words joined. */
export interface Form {
  word: string;
  stem: string;
  /** Positions in the question's `weights`. */
  terms: readonly number[];
  /** 1 for the asker's own word, less for a synonym or a correction. */
  strength: number;
}

export interface Question {
  /** Each term's share of the question, by its rarity. They add up to 1. */
  weights: readonly number[];
  /** The same without regard to rarity. */
  evenWeights: readonly number[];
  forms: readonly Form[];
  /** The share of it that a text must have to be an answer. */
  coverageMin: number;
}

export interface SiteWords {
  /** How many texts the site has. */
  total: number;
  /** How many of them hold a word. */
  count(form: Form): number;
  /** The site's stem that a word may be a misspelling of. */
  nearest(form: Form): string | undefined;
}

const RUNS_MAX = 64;
const TERMS_MAX = 24;

/** Splits a question into terms, and weighs each by how rare it is on the site. */
export function readQuestion(text: string, stem: Stem, site: SiteWords): Question {
  const runs = runsOf(text).slice(0, RUNS_MAX).map(partsOf);
  const every = runs.flat();
  const telling = every.filter((word, at) => !STOP_WORDS.has(word) || isKeyword(word, every[at + 1]));
  const wordsByStem = new Map((telling.length > 0 ? telling : every).map((word) => [stem(word), word]));
  const stems = [...wordsByStem.keys()].slice(0, TERMS_MAX);
  const words = stems.map((term) => wordsByStem.get(term) as string);

  // `ThreadPool` and `log in` may each be one word on the site.
  const pairs = every.slice(1, RUNS_MAX).map((word, before) => [every[before] as string, word]);
  const spellings = [...words.map((word) => [word]), ...runs.filter((parts) => parts.length > 2), ...pairs];
  const plainForms = spellings.flatMap((parts): Form[] => {
    const terms = [...new Set(parts.map((part) => stems.indexOf(stem(part))))].filter((term) => term >= 0);
    if (terms.length === 0) return [];
    const formOf = (word: string, strength: number): Form => ({ word, stem: stem(word), terms, strength });
    const own = parts.join('');
    const synonyms = synonymsOf(own, stem).filter((other) => !stems.includes(stem(other)));
    const found = [formOf(own, 1), ...synonyms.map((other) => formOf(other, FORM_STRENGTH.synonym))];
    const isUnknown = parts.length === 1 && found.every((form) => site.count(form) === 0);
    const meant = isUnknown && stems.length > 1 ? site.nearest(formOf(own, 1)) : undefined;
    return meant ? [...found, { word: meant, stem: meant, terms, strength: FORM_STRENGTH.synonym }] : found;
  });
  const forms = withKeywords(plainForms, pairs, stems, stem);

  const strengths = words.map((word) => (WEAK_WORDS.has(word) ? FORM_STRENGTH.weakWord : 1));
  const rarities = raritiesOf(words, forms, site);
  const isName = stems.length > 1 && /^[!-~]+$/.test(text.trim());
  return {
    weights: asShares(strengths.map((strength, term) => strength * (rarities[term] as number))),
    evenWeights: asShares(strengths),
    forms,
    coverageMin: isName ? COVERAGE_MIN.name : COVERAGE_MIN.question,
  };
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

function raritiesOf(words: readonly string[], forms: readonly Form[], site: SiteWords): number[] {
  const rarities = words.map((_, term) => {
    const counts = forms.filter((form) => form.terms.includes(term)).map((form) => site.count(form));
    const count = counts[0] || Math.max(...counts);
    return count > 0 ? rarity(count, site.total) : undefined;
  });
  // A word that the site never uses gets an average weight: it is usually just the asker's own wording.
  const known = rarities.filter((value) => value !== undefined);
  const typical = known.length > 0 ? sumOf(known) / known.length : 1;
  return rarities.map((value) => value ?? typical);
}

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

const asShares = (values: readonly number[]): number[] => values.map((value) => value / sumOf(values));

function synonymsOf(word: string, stem: Stem): string[] {
  const groups = SYNONYMS.filter((group) => group.some((member) => stem(member) === stem(word)));
  return [...new Set(groups.flat())];
}

/** Inverse document frequency, with a floor: a word that is everywhere on a site is still asked for. */
const rarity = (count: number, total: number): number =>
  0.5 + Math.log((total + 1) / (Math.min(count, total) + 1));
