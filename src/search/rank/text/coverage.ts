import { shareOf } from '../../text/match/field-match.js';
import type { Signal } from './signal.js';

/** The share of the question that stands anywhere in a topic. */
export const coverage: Signal = ({ name, scope, text, signature }, { question }) =>
  shareOf(question.weights, name, scope, text, signature);
