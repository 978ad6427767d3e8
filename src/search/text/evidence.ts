import type { Form, Question } from './question.js';

/** How strongly, 0 to 1, one text has each of a question's terms. A term counts once, by its best form. */
export class Evidence {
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

  /** The share of the question that the text answers for, 0 to 1. */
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

/** The evidence for each of many numbered texts. */
export class Tally {
  readonly #question: Question;
  readonly #evidence = new Map<number, Evidence>();

  constructor(question: Question) {
    this.#question = question;
  }

  add(id: number, form: Form, amount = 1): void {
    const evidence = this.#evidence.get(id) ?? new Evidence(this.#question);
    this.#evidence.set(id, evidence);
    evidence.add(form, amount);
  }

  /** The texts that have any of the question. */
  entries(): Iterable<[id: number, evidence: Evidence]> {
    return this.#evidence;
  }

  shareOf(id: number): number {
    return this.#evidence.get(id)?.share ?? 0;
  }
}
