import { SUBSTANCE } from '../text-weights.js';
import type { Signal } from './signal.js';

/** In words. A longer text is no better for it. */
const FULL_LENGTH = 400;
const EXAMPLE = />>>|\bExamples?\b/;

/** How much a topic has to say, whatever the question. */
export const substance: Signal = ({ topic, text }) =>
  (SUBSTANCE.length * Math.log1p(Math.min(text.length, FULL_LENGTH))) / Math.log1p(FULL_LENGTH) +
  (EXAMPLE.test(topic.text) ? SUBSTANCE.example : 0);
