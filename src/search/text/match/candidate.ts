import { summaryOf, type Topic } from '../index/topics.js';
import type { Question } from '../query/question.js';
import type { Tokenizer } from '../query/words.js';
import { type FieldMatch, matchField, shareOf } from './field-match.js';

/** A topic, with where each of its fields has the question's words. */
export interface Candidate {
  topic: Topic;
  name: FieldMatch;
  scope: FieldMatch;
  summary: FieldMatch;
  text: FieldMatch;
  signature: FieldMatch;
  /** The share of the question that it has anywhere: by rarity, or by plain count if that is higher. */
  coverage: number;
}

/** `undefined` if the topic itself has none of the question, whatever its scope has. */
export function matchTopic(topic: Topic, question: Question, tokenizer: Tokenizer): Candidate | undefined {
  const name = matchField(topic.name, question, tokenizer, true);
  const text = matchField(topic.text, question, tokenizer);
  const signature = matchField(topic.signature, question, tokenizer);
  if (name.occurrences.length + text.occurrences.length + signature.occurrences.length === 0)
    return undefined;
  const scope = matchField(topic.scope, question, tokenizer, true);
  const summary = matchField(summaryOf(topic), question, tokenizer);
  const fields = [name, scope, text, signature];
  const coverage = Math.max(shareOf(question.weights, ...fields), shareOf(question.evenWeights, ...fields));
  return { topic, name, scope, summary, text, signature, coverage };
}
