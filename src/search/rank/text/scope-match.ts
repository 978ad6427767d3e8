import { shareOf } from '../../text/match/field-match.js';
import type { Signal } from './signal.js';

/** The share of the question in the names of an object's owners, or in the title of a section's page. */
export const scopeMatch: Signal = ({ scope }, { question }) => shareOf(question.weights, scope);
