import type { Topic } from '../../text/index/topics.js';
import type { Signal, SignalContext } from './signal.js';

const REFERRERS_MAX = 30;
/** A referrer whose sum is this far below the best counts about a third. */
const FALL_OFF = 3;
const WORD_OR_CALL = /\w+(?:\.\w+)*\(?/g;
/** What tells a name from an ordinary word: `os.walk`, `walk(`, `read_csv` or `readFile`. */
const AS_CODE = /[._(]|[a-z][A-Z]/;

/** The names that the best topics of the first pass write as code, each with those topics and their weights. */
export function findReferrals(
  ranked: readonly { topic: Topic; relevance: number }[],
): SignalContext['referrals'] {
  const byName = new Map<string, Map<Topic, number>>();
  for (const { topic, relevance } of ranked.slice(0, REFERRERS_MAX)) {
    const weight = Math.exp((relevance - (ranked[0]?.relevance ?? 0)) / FALL_OFF);
    for (const written of topic.text.match(WORD_OR_CALL) ?? []) {
      if (!AS_CODE.test(written)) continue;
      for (const name of written.replace('(', '').split('.')) {
        if (name !== topic.name) byName.set(name, (byName.get(name) ?? new Map()).set(topic, weight));
      }
    }
  }
  return byName;
}

/** How strongly other good answers refer to an object. */
export const referrals: Signal = ({ topic }, context) => {
  const referrers = topic.entry.kind === 'api' ? context.referrals.get(topic.name) : undefined;
  return Math.log1p([...(referrers?.values() ?? [])].reduce((sum, weight) => sum + weight, 0));
};
