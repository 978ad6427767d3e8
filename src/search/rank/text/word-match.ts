import { PASSAGE_WEIGHTS } from '../text-weights.js';

const FIELDS = ['title', 'text', 'pageTitle'] as const;

/** Rewards a passage for its share of the question, and for its BM25 score in each field. */
export function wordMatch(share: number, scoreIn: (field: (typeof FIELDS)[number]) => number): number {
  const inFields = FIELDS.reduce((sum, field) => sum + PASSAGE_WEIGHTS[field] * scoreIn(field), 0);
  return PASSAGE_WEIGHTS.coverage * share + inFields;
}
