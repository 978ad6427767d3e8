import { strengthsByPosition } from '../../text/match/field-match.js';
import { STOP_WORDS } from '../../text/query/stop-words.js';
import { runsOf } from '../../text/query/words.js';
import type { Signal } from './signal.js';

const EXTRA_WORDS_MAX = 3;

/** The share of a name's words that the question has. In an object's name, further words count against it. */
export const nameFit: Signal = ({ topic, name }) => {
  const stopWords = runsOf(topic.name).filter((word) => STOP_WORDS.has(word.toLowerCase())).length;
  const length = Math.max(1, name.length - stopWords);
  const strengths = strengthsByPosition(name);
  const fit = Math.min(1, strengths.reduce((sum, strength) => sum + strength, 0) / length);
  const extraWords = topic.entry.kind === 'api' ? Math.max(0, length - strengths.length) : 0;
  return fit - Math.min(1, extraWords / EXTRA_WORDS_MAX);
};
