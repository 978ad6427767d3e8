import { shareOf } from '../../text/match/field-match.js';
import type { Signal } from './signal.js';

/** The share of the question in an object's own name or a section's title. */
export const nameMatch: Signal = ({ name }, { question }) => shareOf(question.weights, name);
