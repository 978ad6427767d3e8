import type { Pause } from '../../../async/pause.js';
import { SHORTLIST_WEIGHTS } from '../../rank/text-weights.js';
import type { Question } from '../query/question.js';
import type { Tokenizer } from '../query/words.js';
import { summaryOf, type Topic } from './topics.js';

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
  readonly topics: Topic[] = [];
  /** The stems that stand in the name of an object. */
  readonly nameStems = new Set<string>();
  readonly #postings = new Map<string, number[]>();
  readonly #tokenizer: Tokenizer;

  constructor(tokenizer: Tokenizer) {
    this.#tokenizer = tokenizer;
  }

  async add(topics: readonly Topic[], pause: Pause): Promise<void> {
    for (const topic of topics) {
      const id = this.topics.push(topic) - 1;
      this.#post(id, topic.name, IN.name);
      this.#post(id, topic.scope, IN.scope);
      this.#post(id, summaryOf(topic), IN.summary);
      this.#post(id, topic.text, IN.text);
      this.#post(id, topic.signature, IN.text);
      if (topic.entry.kind === 'api') this.#tokenizer.scan(topic.name, (stem) => this.nameStems.add(stem));
      if (topic.text.length > 1000 || id % TOPICS_PER_PAUSE === 0) await pause();
    }
  }

  /** How many topics hold a stem. */
  count(stem: string): number {
    return this.#postings.get(stem)?.length ?? 0;
  }

  /** The pages whose text has a stem. */
  pagesMentioning(stem: string): Set<string> {
    const postings = (this.#postings.get(stem) ?? []).filter((posting) => posting & IN.text);
    return new Set(postings.map((posting) => (this.topics[posting >>> FLAG_BITS] as Topic).page));
  }

  stems(): Iterable<string> {
    return this.#postings.keys();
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
        for (const posting of this.#postings.get(form.stem) ?? []) {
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

  #post(id: number, text: string, flag: number): void {
    if (!text) return;
    this.#tokenizer.scan(text, (stem) => {
      const postings = this.#postings.get(stem);
      if (!postings) return void this.#postings.set(stem, [(id << FLAG_BITS) | flag]);
      const last = postings[postings.length - 1] as number;
      if (last >>> FLAG_BITS === id) postings[postings.length - 1] = last | flag;
      else postings.push((id << FLAG_BITS) | flag);
    });
  }
}
