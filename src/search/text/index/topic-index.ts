import type { Pause } from '../../../async/pause.js';
import { SHORTLIST_WEIGHTS } from '../../rank/text-weights.js';
import type { Question } from '../query/question.js';
import type { Tokenizer } from '../query/words.js';
import { summaryOf, type Topic } from './topics.js';
import { type WordLists, WordListsBuilder } from './word-lists.js';

/** A posting is a topic's number, shifted left past these flags, which say where it has the word. */
const IN = { name: 1, scope: 2, summary: 4, text: 8 } as const;
const FLAG_BITS = 4;
const TOPICS_PER_PAUSE = 32;

function strengthOf(flags: number): number {
  const { name, scope, summary, text } = SHORTLIST_WEIGHTS;
  const inHead = (flags & IN.name ? name : flags & IN.scope ? scope : 0) + (flags & IN.summary ? summary : 0);
  return Math.min(1, inHead + (flags & IN.text ? text : 0));
}

/** An inverted index over topics. It only draws up a shortlist, which the signals then rank. */
export class TopicIndex {
  private constructor(
    readonly topics: readonly Topic[],
    /** The stems that stand in the name of an object. */
    readonly nameStems: ReadonlySet<string>,
    private readonly postings: WordLists,
  ) {}

  static async build(topics: readonly Topic[], tokenizer: Tokenizer, pause: Pause): Promise<TopicIndex> {
    const postings = new WordListsBuilder();
    const nameStems = new Set<string>();
    const flagsByStem = new Map<string, number>();
    const scan = (text: string, flag: number): unknown =>
      text && tokenizer.scan(text, (stem) => flagsByStem.set(stem, (flagsByStem.get(stem) ?? 0) | flag));
    for (const [id, topic] of topics.entries()) {
      scan(topic.name, IN.name);
      if (topic.entry.kind === 'api') for (const stem of flagsByStem.keys()) nameStems.add(stem);
      scan(topic.scope, IN.scope);
      scan(summaryOf(topic), IN.summary);
      scan(topic.text, IN.text);
      scan(topic.signature, IN.text);
      for (const [stem, flags] of flagsByStem) postings.add(postings.idOf(stem), (id << FLAG_BITS) | flags);
      flagsByStem.clear();
      if (topic.text.length > 1000 || id % TOPICS_PER_PAUSE === 0) await pause();
    }
    return new TopicIndex(topics, nameStems, await postings.build(pause));
  }

  /** How many topics hold a stem. */
  count(stem: string): number {
    return this.postings.of(stem).length;
  }

  /** The pages whose text has a stem. */
  pagesMentioning(stem: string): Set<string> {
    const pages = new Set<string>();
    for (const posting of this.postings.of(stem))
      if (posting & IN.text) pages.add((this.topics[posting >>> FLAG_BITS] as Topic).page);
    return pages;
  }

  stems(): Iterable<string> {
    return this.postings.words();
  }

  /** The `count` topics that have most of the question, with `bonus` added to the share of each. */
  async shortlist(
    question: Question,
    count: number,
    bonus: (topic: Topic) => number,
    pause: Pause,
  ): Promise<Topic[]> {
    const shares = new Float32Array(this.topics.length);
    const strengths = new Float32Array(this.topics.length);
    const found: number[] = [];
    for (const [term, weight] of question.weights.entries()) {
      strengths.fill(0);
      for (const form of question.forms.filter(({ terms }) => terms.includes(term))) {
        for (const posting of this.postings.of(form.stem)) {
          const id = posting >>> FLAG_BITS;
          const flags = form.isNameOnly ? posting & (IN.name | IN.scope) : posting;
          const gain = form.strength * strengthOf(flags) - (strengths[id] as number);
          if (gain <= 0) continue;
          if (shares[id] === 0) found.push(id);
          strengths[id] = (strengths[id] as number) + gain;
          shares[id] = (shares[id] as number) + gain * weight;
        }
      }
      await pause();
    }
    for (const [at, id] of found.entries()) {
      shares[id] = (shares[id] as number) + bonus(this.topics[id] as Topic);
      if (at % 1024 === 0) await pause();
    }
    return found
      .filter((id) => (shares[id] as number) > 0)
      .sort((a, b) => (shares[b] as number) - (shares[a] as number) || a - b)
      .slice(0, count)
      .map((id) => this.topics[id] as Topic);
  }
}
