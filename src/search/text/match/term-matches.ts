import type { Form, Question } from '../query/question.js';

/** How strongly, 0 to 1, one text has each of a question's terms. A term counts once, by its best form. */
export class TermMatches {
  readonly #question: Question;
  readonly #strengths: number[];

  constructor(question: Question) {
    this.#question = question;
    this.#strengths = question.weights.map(() => 0);
  }

  add(form: Form, amount = 1): void {
    for (const term of form.terms) {
      this.#strengths[term] = Math.max(this.#strengths[term] as number, amount * form.strength);
    }
  }

  /** The share of the question that the text has, 0 to 1. */
  get share(): number {
    return this.#weighed(this.#question.weights);
  }

  /** The share, or that by plain count if it is higher: a rare word may only be an unusual way to say it. */
  get coverage(): number {
    return Math.max(this.share, this.#weighed(this.#question.evenWeights));
  }

  #weighed(weights: readonly number[]): number {
    return Math.min(
      1,
      weights.reduce((sum, weight, term) => sum + weight * (this.#strengths[term] as number), 0),
    );
  }
}

/** The term matches of each of many numbered texts. */
export class Tally {
  readonly #question: Question;
  readonly #byText = new Map<number, TermMatches>();

  constructor(question: Question) {
    this.#question = question;
  }

  add(id: number, form: Form, amount = 1): void {
    const matches = this.#byText.get(id) ?? new TermMatches(this.#question);
    this.#byText.set(id, matches);
    matches.add(form, amount);
  }

  /** The texts that have any of the question. */
  entries(): Iterable<[id: number, matches: TermMatches]> {
    return this.#byText;
  }

  shareOf(id: number): number {
    return this.#byText.get(id)?.share ?? 0;
  }
}
