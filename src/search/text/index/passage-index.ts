import type { Pause } from '../../../async/pause.js';
import { splitUri } from '../../../model/entry.js';
import type { Passage } from '../../../model/full-text.js';
import { closeness } from '../../rank/text/closeness.js';
import { wordMatch } from '../../rank/text/word-match.js';
import { snippetOf } from '../match/snippet.js';
import { Tally } from '../match/term-matches.js';
import type { Form, Question, SiteWords } from '../query/question.js';
import type { Stem } from '../query/words.js';
import { FieldIndex } from './field-index.js';

export interface TextHit {
  uri: string;
  title: string;
  /** The best hit's is the share of the question that it has. The others fall from there towards 0.5. */
  score: number;
  snippet: string;
}

export interface TextResults {
  /** Best first. */
  hits: TextHit[];
  total: number;
}

/** A passage with the title of its page, which says what a heading like "Examples" is about. */
export interface PlacedPassage extends Passage {
  pageTitle: string;
}

interface Candidate {
  passage: PlacedPassage;
  coverage: number;
  pageFactor: number;
  relevance: number;
}

const FIELDS = ['title', 'text', 'pageTitle'] as const;
const SCORE_MIN = 0.5;
/** So many of the best are read again, to see how close together the words stand. */
const REREAD_COUNT = 40;

/** A passage is read in one go, which must not hold the event loop. */
const TEXT_LENGTH_MAX = 200_000;

const searchedText = ({ text, signature }: Passage): string =>
  signature ? `${text} ${signature.slice(0, TEXT_LENGTH_MAX)}` : text;

const byRelevance = (a: Candidate, b: Candidate): number => b.relevance - a.relevance;

export class PassageIndex implements SiteWords {
  readonly #stem: Stem;
  readonly #pause: Pause;
  readonly #passages: PlacedPassage[] = [];
  readonly #fields: Record<(typeof FIELDS)[number], FieldIndex>;

  /** With `only`, it can answer only for those stems. */
  constructor(stem: Stem, pause: Pause, only?: ReadonlySet<string>) {
    this.#stem = stem;
    this.#pause = pause;
    const field = (): FieldIndex => new FieldIndex(stem, only);
    this.#fields = { title: field(), text: field(), pageTitle: field() };
  }

  async add(passages: readonly PlacedPassage[]): Promise<void> {
    for (const whole of passages) {
      const passage = { ...whole, text: whole.text.slice(0, TEXT_LENGTH_MAX) };
      const id = this.#passages.push(passage) - 1;
      const searched = { ...passage, text: searchedText(passage) };
      for (const field of FIELDS) this.#fields[field].add(id, searched[field]);
      await this.#pause();
    }
  }

  get total(): number {
    return this.#passages.length;
  }

  count(form: Form): number {
    return Math.max(this.#fields.text.find(form).length, this.#fields.title.find(form).length);
  }

  nearest(form: Form): string | undefined {
    return this.#fields.text.nearest(form);
  }

  /** `pageFactor` scales the passages of a page, by 1 at most. */
  async rank(
    question: Question,
    limit: number,
    pageFactor: (pageUri: string) => number,
  ): Promise<TextResults> {
    const candidates = (await this.#candidates(question, pageFactor)).sort(byRelevance);
    // A fixed count: if the order depended on `limit`, paging would repeat and lose hits.
    for (const candidate of candidates.slice(0, REREAD_COUNT)) {
      const text = searchedText(candidate.passage);
      candidate.relevance += closeness(text, question, this.#stem) * candidate.pageFactor;
      await this.#pause();
    }
    const [best] = candidates.sort(byRelevance);
    if (!best) return { hits: [], total: 0 };

    const hits: TextHit[] = [];
    for (const { passage, relevance } of candidates.slice(0, limit)) {
      const { uri, title } = passage;
      const score = SCORE_MIN + (best.coverage - SCORE_MIN) * (relevance / best.relevance);
      hits.push({ uri, title, score, snippet: snippetOf(passage, question, this.#stem) });
      await this.#pause();
    }
    return { hits, total: candidates.length };
  }

  async #candidates(question: Question, factorOf: (pageUri: string) => number): Promise<Candidate[]> {
    const anywhere = new Tally(question);
    const tallies = { title: new Tally(question), text: new Tally(question), pageTitle: new Tally(question) };
    for (const form of question.forms) {
      for (const field of FIELDS) {
        for (const { id, score } of this.#fields[field].find(form)) {
          tallies[field].add(id, form, score);
          anywhere.add(id, form);
        }
        await this.#pause();
      }
    }
    const candidates: Candidate[] = [];
    for (const [id, { share, coverage }] of anywhere.entries()) {
      const hasOwnWords = tallies.title.shareOf(id) + tallies.text.shareOf(id) > 0;
      if (coverage < question.coverageMin || !hasOwnWords) continue;
      const passage = this.#passages[id] as PlacedPassage;
      const pageFactor = factorOf(splitUri(passage.uri).path);
      candidates.push({
        passage,
        coverage,
        pageFactor,
        relevance: wordMatch(share, (field) => tallies[field].shareOf(id)) * pageFactor,
      });
    }
    return candidates;
  }
}
