import { shareOf } from '../../text/match/field-match.js';
import type { Signal } from './signal.js';

/** The share of the question in a topic's name, scope and first sentence: half by rarity, and half by count. */
export const opening: Signal = ({ name, scope, summary }, { question }) =>
  (shareOf(question.weights, name, scope, summary) + shareOf(question.evenWeights, name, scope, summary)) / 2;
