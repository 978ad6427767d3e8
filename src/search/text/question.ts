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
}

/** How many of a site's `total` texts hold a word. */
export interface Frequencies {
  total: number;
  count(form: Form): number;
}

const TERMS_MAX = 24;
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

  const rarities = words.map((word, term) => {
    const counts = forms.filter((form) => form.terms.includes(term)).map((form) => frequencies.count(form));
    const count = counts[0] || Math.max(...counts);
    return rarity(count, frequencies.total) * (WEAK_WORDS.has(word) ? WEAK_WORD_SHARE : 1);
  });
  const sum = rarities.reduce((a, b) => a + b, 0);
  return { weights: rarities.map((value) => value / sum), forms };
}

function synonymsOf(word: string, stem: Stem): string[] {
  const groups = SYNONYMS.filter((group) => group.some((member) => stem(member) === stem(word)));
  return [...new Set(groups.flat())];
}

/** Inverse document frequency, with a floor: a word that is everywhere on a site is still asked for. */
const rarity = (count: number, total: number): number =>
  1 + Math.log((total + 1) / (Math.min(count, total) + 1));

/** How strongly, 0 to 1, a text has each of a question's terms. */
export class Evidence {
  private readonly strengths: number[];

  constructor(private readonly question: Question) {
    this.strengths = question.weights.map(() => 0);
  }

  add(form: Form, amount = 1): void {
    for (const term of form.terms) {
      this.strengths[term] = Math.max(this.strengths[term] as number, amount * form.strength);
    }
  }

  /** The share of the question that it answers for, 0 to 1. */
  get share(): number {
    return this.question.weights.reduce(
      (sum, weight, term) => sum + weight * (this.strengths[term] as number),
      0,
    );
  }
}
