import type { Pause } from '../../../async/pause.js';
import { summaryOf } from '../../text/index/topics.js';
import type { Usage } from '../../text/index/usage.js';
import { bestStretch } from '../../text/match/best-stretch.js';
import type { Candidate } from '../../text/match/candidate.js';
import type { Question } from '../../text/query/question.js';
import { REPEAT_COST, SCORE_CURVE, TOPIC_WEIGHTS } from '../text-weights.js';
import { findReferrals } from './referrals.js';
import type { SignalContext } from './signal.js';
import { SIGNALS } from './signals.js';

export interface Ranked extends Candidate {
  /** The weighted sum of its signals. */
  relevance: number;
}

const NAMES = Object.keys(SIGNALS) as (keyof typeof SIGNALS)[];

const byRelevance = (a: Ranked, b: Ranked): number => b.relevance - a.relevance;

/** Candidates in order, best first. */
export async function rankTopics(
  candidates: readonly Candidate[],
  question: Question,
  usage: Usage,
  pause: Pause,
): Promise<Ranked[]> {
  const context: SignalContext = { question, usage, referrals: new Map() };
  const ranked: Ranked[] = [];
  for (const candidate of candidates) {
    const relevance = NAMES.reduce(
      (sum, name) => sum + TOPIC_WEIGHTS[name] * SIGNALS[name](candidate, context),
      0,
    );
    ranked.push({ ...candidate, relevance });
    await pause();
  }
  // Referrals come from the best candidates, so they are known only now.
  context.referrals = findReferrals(ranked.sort(byRelevance));
  for (const each of ranked) each.relevance += TOPIC_WEIGHTS.referrals * SIGNALS.referrals(each, context);
  return withRepeatsLower(ranked.sort(byRelevance));
}

/** Keeps one method, repeated on a dozen types or overloads, from filling the results. */
function withRepeatsLower(ranked: Ranked[]): Ranked[] {
  const counts = new Map<string, number>();
  for (const each of ranked) {
    if (each.topic.entry.kind !== 'api') continue;
    const key = `${each.topic.name} ${summaryOf(each.topic)}`;
    const earlier = counts.get(key) ?? 0;
    counts.set(key, earlier + 1);
    each.relevance -= REPEAT_COST * earlier;
  }
  return ranked.sort(byRelevance);
}

/** From 0 to 1. No signal is relative to the site's other candidates, so scores compare across sites. */
export function scoreOf({ relevance, text }: Ranked, question: Question): number {
  const { middle, spread, quoted } = SCORE_CURVE;
  return Math.max(
    1 / (1 + Math.exp((middle - relevance) / spread)),
    quoted * bestStretch(text, question).share ** 2,
  );
}
