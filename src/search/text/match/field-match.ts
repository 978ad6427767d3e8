import type { Form, Question } from '../query/question.js';
import type { Tokenizer } from '../query/words.js';

/** A word of a text that is a form of the question. */
export interface Occurrence {
  form: Form;
  position: number;
  span: number;
  /** The number of its run of letters in the text. */
  run: number;
}

/** Where and how strongly one text has a question's terms. */
export interface FieldMatch {
  /** In words. */
  length: number;
  occurrences: Occurrence[];
  /** For each term, the strength of its best form here, 0 to 1. */
  strengths: number[];
}

export function matchField(
  text: string,
  question: Question,
  tokenizer: Tokenizer,
  isName = false,
): FieldMatch {
  const occurrences: Occurrence[] = [];
  const length = tokenizer.scan(text, (stem, position, span, run) => {
    const forms = question.formsByStem.get(stem);
    if (!forms) return;
    for (const form of forms) {
      // A name that is written in parts has been matched by them already.
      if (!form.isNameOnly || (isName && span === 1)) occurrences.push({ form, position, span, run });
    }
  });
  return { length, occurrences, strengths: strengthsOf(occurrences, question) };
}

export function strengthsOf(occurrences: readonly Occurrence[], question: Question): number[] {
  const strengths = question.weights.map(() => 0);
  for (const { form } of occurrences) {
    for (const term of form.terms) strengths[term] = Math.max(strengths[term] as number, form.strength);
  }
  return strengths;
}

/** The share of a question, 0 to 1, that some texts have between them. */
export function shareOf(
  weights: readonly number[],
  ...texts: readonly Pick<FieldMatch, 'strengths'>[]
): number {
  let share = 0;
  for (let term = 0; term < weights.length; term++) {
    let best = 0;
    for (const { strengths } of texts) best = Math.max(best, strengths[term] as number);
    share += (weights[term] as number) * best;
  }
  return Math.min(1, share);
}

/** For each of a text's words that the question has, the strength of its best form. */
export function strengthsByPosition({ occurrences }: FieldMatch): number[] {
  const byPosition = new Map<number, number>();
  for (const { form, position, span } of occurrences) {
    for (let at = position; at < position + span; at++) {
      byPosition.set(at, Math.max(byPosition.get(at) ?? 0, form.strength));
    }
  }
  return [...byPosition.values()];
}
