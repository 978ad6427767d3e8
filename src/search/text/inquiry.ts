import type { Pause } from '../../async/pause.js';
import { type Entry, placeOf } from '../../model/entry.js';
import type { PageWords, Passage } from '../../model/full-text.js';
import { nameFit } from '../rank/text/name-fit.js';
import { type RankedPage, rankPagesByTopics, rankPagesByWords } from '../rank/text/rank-pages.js';
import { type Ranked, rankTopics, scoreOf } from '../rank/text/rank-topics.js';
import { isSidePage } from '../rank/text/side-page.js';
import type { SignalContext } from '../rank/text/signal.js';
import { COVERAGE_MIN, SHORTLIST_WEIGHTS } from '../rank/text-weights.js';
import type { TopicIndex } from './index/topic-index.js';
import type { Topic, Topics } from './index/topics.js';
import type { Usage } from './index/usage.js';
import { type Candidate, matchTopic } from './match/candidate.js';
import { matchPages } from './match/page-match.js';
import { snippetOf } from './match/snippet.js';
import { readQuestion, type Vocabulary } from './query/question.js';
import type { Tokenizer } from './query/words.js';

export interface IndexParts {
  holdsText: boolean;
  pageWords: PageWords | undefined;
  tokenizer: Tokenizer;
  topics: Topics;
  index: TopicIndex;
  vocabulary: Vocabulary;
  usage: Usage;
  pause: Pause;
}

export interface TextHit {
  uri: string;
  title: string;
  /** Of its entry in the inventory, or -1 if it is not listed. */
  position: number;
  /** 0 to 1, and means the same on every site. */
  score: number;
  snippet: string;
  /** Whether its text had any of the question, rather than its name alone. */
  isInText: boolean;
}

export interface TextResults {
  /** Best first. */
  hits: TextHit[];
  total: number;
}

/** A fixed count: if the order depended on the caller's limit, paging would repeat and lose hits. */
const SHORTLIST_LENGTH = 300;

/** One question to one site, between choosing pages and ranking what they hold. */
export class Inquiry {
  /** The pages worth reading, best first. None if the index holds the text. */
  pages: RankedPage[] = [];
  /** The candidates by what the index alone knows, best first. */
  shortlist: Ranked[] = [];

  private constructor(
    private readonly parts: IndexParts,
    readonly context: SignalContext,
    private readonly accept: ((entry: Entry) => boolean) | undefined,
  ) {}

  static async start(parts: IndexParts, text: string, accept?: (entry: Entry) => boolean): Promise<Inquiry> {
    const { index, topics, usage, pageWords, pause } = parts;
    const question = readQuestion(text, parts.vocabulary);
    const inquiry = new Inquiry(parts, { question, usage, referrals: new Map() }, accept);
    const bonus = (topic: Topic): number =>
      accept?.(topic.entry) === false
        ? -Infinity
        : SHORTLIST_WEIGHTS.prominence * topics.prominenceOf(topic) +
          (isSidePage(topic.page, text) ? SHORTLIST_WEIGHTS.sidePage : 0);
    inquiry.shortlist = await inquiry.rank(await index.shortlist(question, SHORTLIST_LENGTH, bonus, pause));
    if (pageWords) {
      const matches = await matchPages(pageWords, question, pause);
      const pages = rankPagesByWords(matches, inquiry.shortlist, inquiry.context);
      // Every word of every page is known, so if no page has enough of them, no passage will.
      const isHopeless = !pages.some(({ coverage }) => coverage >= question.coverageMin);
      inquiry.pages = isHopeless ? [] : pages.filter(({ coverage }) => coverage >= inquiry.runnerUpMin);
    } else if (!parts.holdsText) inquiry.pages = rankPagesByTopics(inquiry.shortlist);
    return inquiry;
  }

  /** The best `limit` answers, given the passages of each page that was read. One that failed has none. */
  async answer(read: ReadonlyMap<string, readonly Passage[]>, limit: number): Promise<TextResults> {
    const hits: TextHit[] = [];
    const ranked = await this.rankWith(read);
    for (const candidate of ranked.slice(0, limit)) {
      const { topic, text, signature } = candidate;
      hits.push({
        uri: topic.uri,
        title: topic.entry.name || topic.name,
        position: topic.position,
        score: Math.min(scoreOf(candidate, this.context.question), hits.at(-1)?.score ?? 1),
        snippet: snippetOf(candidate, this.context.question),
        isInText: text.occurrences.length + signature.occurrences.length > 0,
      });
      await this.parts.pause();
    }
    return { hits, total: ranked.length };
  }

  /** The topics of the pages that were read, then of other pages, then of pages that failed; each place once. */
  async rankWith(read: ReadonlyMap<string, readonly Passage[]>): Promise<Ranked[]> {
    const { topics, pause } = this.parts;
    const described = await topics.of([...read.values()].flat(), pause);
    const wasRead = new Map([...read].map(([page, passages]) => [placeOf(page), passages.length > 0]));
    const stateOf = ({ topic }: Candidate): boolean | undefined => wasRead.get(placeOf(topic.page));
    const places = new Set(described.map(({ uri }) => placeOf(uri)));
    // An object that its page gave no passage for is still a candidate by its name. A label is not: its section is.
    const undescribed = this.shortlist.filter(
      (each) => stateOf(each) && each.topic.entry.kind === 'api' && !places.has(placeOf(each.topic.uri)),
    );
    const all = [
      ...(await this.rank([...described, ...undescribed.map(({ topic }) => topic)])),
      ...this.shortlist.filter((each) => stateOf(each) === undefined),
      ...this.shortlist.filter((each) => stateOf(each) === false),
    ];
    const objects = new Set(all.flatMap(({ topic: { entry } }) => (entry.kind === 'api' ? entry.name : [])));
    const seen = new Set<string>();
    return this.answersAmong(all).filter(({ topic }) => {
      // A site may show an object on a second page, which its inventory does not list.
      if (topic.position < 0 && /\W/.test(topic.name) && objects.has(topic.name)) return false;
      // The overloads of a function are one answer.
      const place = topic.entry.kind === 'api' ? `${topic.page} ${topic.entry.name}` : placeOf(topic.uri);
      return !seen.has(place) && seen.add(place);
    });
  }

  private get runnerUpMin(): number {
    const { coverageMin } = this.context.question;
    return coverageMin === COVERAGE_MIN.name ? coverageMin : COVERAGE_MIN.runnerUp;
  }

  /** If no text has enough of the question, only an object that the question names in full is worth showing. */
  private answersAmong(ranked: readonly Ranked[]): Ranked[] {
    const { coverageMin } = this.context.question;
    if (ranked.some(({ coverage }) => coverage >= coverageMin))
      return ranked.filter(({ coverage }) => coverage >= this.runnerUpMin);
    if (coverageMin === COVERAGE_MIN.name) return [];
    return ranked.filter((each) => each.topic.entry.kind === 'api' && nameFit(each, this.context) === 1);
  }

  private async rank(topics: readonly Topic[]): Promise<Ranked[]> {
    const { tokenizer, usage, pause } = this.parts;
    const { question } = this.context;
    const candidates: Candidate[] = [];
    for (const topic of topics) {
      const candidate = this.accept?.(topic.entry) !== false && matchTopic(topic, question, tokenizer);
      if (candidate) candidates.push(candidate);
      await pause();
    }
    return rankTopics(candidates, question, usage, pause);
  }
}
