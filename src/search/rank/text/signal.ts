import type { Topic } from '../../text/index/topics.js';
import type { Usage } from '../../text/index/usage.js';
import type { Candidate } from '../../text/match/candidate.js';
import type { Question } from '../../text/query/question.js';

/** What a signal may look at besides its candidate. */
export interface SignalContext {
  question: Question;
  usage: Usage;
  /** For each name, how strongly the best candidates refer to it. Empty in the first pass. */
  referrals: ReadonlyMap<string, ReadonlyMap<Topic, number>>;
}

/** One reason to think that a candidate answers the question, from about 0 to 1. Its weight is in the table. */
export type Signal = (candidate: Candidate, context: SignalContext) => number;
