import { bestStretch } from '../../text/match/best-stretch.js';
import type { Signal } from './signal.js';

/** The largest share of the question that stands within about one sentence. */
export const closeness: Signal = ({ text }, { question }) => bestStretch(text, question).share;
