import { splitUri } from '../../model/entry.js';
import type { Passage } from '../../model/full-text.js';
import type { Pause } from '../../model/pause.js';
import { bestStretch, snippetAround } from './closest-words.js';
import { FieldIndex } from './field-index.js';
import { Evidence, type Form, type Frequencies, type Question } from './question.js';
import type { Stem } from './words.js';

export interface TextHit {
  uri: string;
  title: string;
  /** 0 to 1: at most the share of the question that the passage has. */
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

const FIELDS = ['title', 'text', 'pageTitle'] as const;
type Field = (typeof FIELDS)[number];

const T = (name: string, value: number): number => Number(process.env[name] ?? value);
/** A passage must have more of the question than this, so one word out of two unrelated ones is no match. */
export const COVERAGE_MIN = T('CM', 0.5);
/** So many of the best are read again, to see how close together the words stand. */
const REREAD_COUNT = 40;
const WEIGHTS = {
  coverage: T('WC', 1),
  title: T('WT', 0.7),
  text: T('WX', 1),
  pageTitle: T('WP', 0.3),
  closeness: T('WN', 0.7),
};

export class PassageIndex implements Frequencies {
  private readonly passages: PlacedPassage[] = [];
  private readonly fields: Record<Field, FieldIndex>;

  constructor(
    private readonly stem: Stem,
    private readonly pause: Pause,
    only?: ReadonlySet<string>,
  ) {
    const field = (): FieldIndex => new FieldIndex(stem, only);
    this.fields = { title: field(), text: field(), pageTitle: field() };
  }

  async add(passages: readonly PlacedPassage[]): Promise<void> {
    for (const passage of passages) {
      const id = this.passages.push(passage) - 1;
      for (const field of FIELDS) this.fields[field].add(id, passage[field]);
      await this.pause();
    }
  }

  get total(): number {
    return this.passages.length;
  }

  count(form: Form): number {
    return Math.max(this.fields.text.find(form).length, this.fields.title.find(form).length);
  }

  /** `standing` scales the passages of a page, by 1 at most. */
  async rank(question: Question, limit: number, standing: (pageUri: string) => number): Promise<TextResults> {
    const candidates = [];
    for (const [id, evidence] of await this.gather(question)) {
      const coverage = evidence.coverage.share;
      if (coverage <= COVERAGE_MIN || evidence.title.share + evidence.text.share === 0) continue;
      const passage = this.passages[id] as PlacedPassage;
      const scale = standing(splitUri(passage.uri).path);
      const merit = FIELDS.reduce(
        (sum, field) => sum + WEIGHTS[field] * evidence[field].share,
        WEIGHTS.coverage * coverage,
      );
      candidates.push({ passage, coverage, scale, merit: merit * scale });
    }
    candidates.sort((a, b) => b.merit - a.merit);

    const reread = [];
    for (const [place, candidate] of candidates.slice(0, Math.max(limit, REREAD_COUNT)).entries()) {
      const stretch = bestStretch(candidate.passage.text, question, this.stem);
      // The order must not depend on `limit`, or paging would repeat and lose hits.
      const bonus = place < REREAD_COUNT ? WEIGHTS.closeness * stretch.share * candidate.scale : 0;
      reread.push({ ...candidate, stretch, merit: candidate.merit + bonus });
      await this.pause();
    }
    reread.sort((a, b) => b.merit - a.merit);

    const best = reread[0];
    const hits = reread.slice(0, limit).map(({ passage, merit, stretch }) => ({
      uri: passage.uri,
      title: passage.title,
      score: best ? COVERAGE_MIN + (Math.min(1, best.coverage) - COVERAGE_MIN) * (merit / best.merit) : 0,
      snippet: snippetAround(passage.text, stretch),
    }));
    return { hits, total: candidates.length };
  }

  private async gather(question: Question): Promise<Map<number, Record<Field | 'coverage', Evidence>>> {
    const gathered = new Map<number, Record<Field | 'coverage', Evidence>>();
    const none = (): Evidence => new Evidence(question);
    for (const form of question.forms) {
      for (const field of FIELDS) {
        for (const { id, score } of this.fields[field].find(form)) {
          const evidence = gathered.get(id) ?? {
            title: none(),
            text: none(),
            pageTitle: none(),
            coverage: none(),
          };
          gathered.set(id, evidence);
          evidence[field].add(form, score);
          evidence.coverage.add(form);
        }
        await this.pause();
      }
    }
    return gathered;
  }
}
