import { placeOf } from '../../../model/entry.js';
import type { PageMatch } from '../../text/match/page-match.js';
import { FURTHER_TOPICS_WEIGHT, PAGE_WEIGHTS } from '../text-weights.js';
import { nameFit } from './name-fit.js';
import { nameMatch } from './name-match.js';
import { obscurityOf } from './obscurity.js';
import { opening } from './opening.js';
import type { Ranked } from './rank-topics.js';
import { isSidePage } from './side-page.js';
import type { SignalContext } from './signal.js';
import { useOfOwner } from './use.js';

export interface RankedPage {
  uri: string;
  /** The share of the question that it is known to have. */
  coverage: number;
  relevance: number;
}

/** A page with this many different words counts as long. */
const MANY_WORDS = 1000;

const byRelevance = (a: RankedPage, b: RankedPage): number => b.relevance - a.relevance;

function byPage(ranked: readonly Ranked[]): Map<string, Ranked[]> {
  const pages = new Map<string, Ranked[]>();
  for (const each of ranked) {
    const place = placeOf(each.topic.page);
    pages.set(place, [...(pages.get(place) ?? []), each]);
  }
  return pages;
}

/** The pages of the best topics, best first. */
export function rankPagesByTopics(ranked: readonly Ranked[]): RankedPage[] {
  const top = ranked[0]?.relevance ?? 0;
  return [...byPage(ranked).values()]
    .map((topics) => {
      const [{ topic, coverage, relevance }, ...others] = topics as [Ranked, ...Ranked[]];
      const further = others.reduce((sum, other) => sum + Math.exp((other.relevance - top) / 2), 0);
      return {
        uri: topic.page,
        coverage,
        relevance: relevance + FURTHER_TOPICS_WEIGHT * Math.log1p(further / 3),
      };
    })
    .sort(byRelevance);
}

/** Each signal of a page, given the topics on it that share words with the question. */
export function pageSignals(
  { page, coverage, surprise, headings }: PageMatch,
  topics: readonly Ranked[],
  context: SignalContext,
): Record<keyof typeof PAGE_WEIGHTS, number> {
  const { usage, question } = context;
  const object = usage.firstObjectOn(page.uri);
  const best = (signal: (topic: Ranked) => number): number => Math.max(0, ...topics.map(signal));
  return {
    coverage: coverage ** 2,
    surprise,
    headings,
    bestOpening: best((topic) => opening(topic, context)),
    bestName: best((topic) => nameFit(topic, context) * nameMatch(topic, context)),
    size: Math.log1p(page.wordCount ?? 0) / Math.log1p(MANY_WORDS),
    objects: object ? 0.5 + useOfOwner(object, usage) - obscurityOf(object, usage) : 0,
    sidePage: Number(isSidePage(page.uri, question.text)),
  };
}

/** The pages that have words of the question in their text, their headings or their objects' names, best first. */
export function rankPagesByWords(
  matches: readonly PageMatch[],
  ranked: readonly Ranked[],
  context: SignalContext,
): RankedPage[] {
  const topicsByPage = byPage(ranked);
  const names = Object.keys(PAGE_WEIGHTS) as (keyof typeof PAGE_WEIGHTS)[];
  return matches
    .flatMap((match) => {
      const topics = topicsByPage.get(placeOf(match.page.uri)) ?? [];
      const coverage = Math.max(match.coverage, match.evenCoverage, ...topics.map((topic) => topic.coverage));
      if (coverage === 0) return [];
      const signals = pageSignals(match, topics, context);
      const relevance = names.reduce((sum, name) => sum + PAGE_WEIGHTS[name] * signals[name], 0);
      return { uri: match.page.uri, coverage, relevance };
    })
    .sort(byRelevance);
}
