import type { Form, Question } from '../query/question.js';
import { type Stem, wordsOf } from '../query/words.js';
import { TermMatches } from './term-matches.js';

/** The stretch of a text that has most of a question. */
export interface Stretch {
  start: number;
  end: number;
  /** Of the question, 0 to 1. */
  share: number;
}

const STRETCH_LENGTH = 120;

export function bestStretch(text: string, question: Question, stem: Stem): Stretch {
  const matches: { form: Form; offset: number }[] = [];
  for (const word of wordsOf(text)) {
    const found = stem(word.text);
    for (const form of question.forms) if (form.stem === found) matches.push({ form, offset: word.offset });
  }
  let best: Stretch = { start: 0, end: 0, share: 0 };
  for (const [first, { offset: start }] of matches.entries()) {
    const matched = new TermMatches(question);
    let end = start;
    for (let next = first; next < matches.length; next++) {
      const { form, offset } = matches[next] as (typeof matches)[number];
      if (offset - start > STRETCH_LENGTH) break;
      matched.add(form);
      end = offset;
    }
    const { share } = matched;
    if (share > best.share) best = { start, end, share };
  }
  return best;
}
