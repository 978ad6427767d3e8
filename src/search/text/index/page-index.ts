import type { Pause } from '../../../async/pause.js';
import type { IndexedPage, PageWords } from '../../../model/full-text.js';
import { PAGE_WEIGHTS } from '../../rank/text-weights.js';
import { Tally } from '../match/term-matches.js';
import type { Form, Question, SiteWords } from '../query/question.js';
import type { Stem } from '../query/words.js';
import { FieldIndex } from './field-index.js';

export interface RankedPage {
  page: IndexedPage;
  /** The share of the question that it has somewhere. */
  coverage: number;
  relevance: number;
}

/** Chooses the pages worth fetching, from an index that knows their words but not their text. */
export class PageIndex implements SiteWords {
  readonly #source: PageWords;
  readonly #pause: Pause;
  readonly #titles: FieldIndex;
  readonly #headings: FieldIndex;
  readonly #pageOfHeading: number[] = [];

  private constructor(source: PageWords, stem: Stem, pause: Pause) {
    this.#source = source;
    this.#pause = pause;
    this.#titles = new FieldIndex(stem);
    this.#headings = new FieldIndex(stem);
  }

  static async build(source: PageWords, stem: Stem, pause: Pause): Promise<PageIndex> {
    const index = new PageIndex(source, stem, pause);
    for (const [position, { title, headings }] of source.pages.entries()) {
      index.#titles.add(position, title);
      for (const heading of [title, ...headings]) {
        index.#headings.add(index.#pageOfHeading.push(position) - 1, heading);
        await pause();
      }
    }
    return index;
  }

  get total(): number {
    return this.#source.pages.length;
  }

  count(form: Form): number {
    const { inText, inHeadings } = this.#source.find(form.word);
    return inText.length + inHeadings.length;
  }

  nearest(form: Form): string | undefined {
    return this.#headings.nearest(form);
  }

  /** The pages that have enough of the question, best first. `pageFactor` scales a page, by 1 at most. */
  async rank(question: Question, pageFactor: (pageUri: string) => number): Promise<RankedPage[]> {
    const anywhere = new Tally(question);
    const anyHeadings = new Tally(question);
    const titles = new Tally(question);
    const headings = new Tally(question);
    for (const form of question.forms) {
      const { inText, inHeadings } = this.#source.find(form.word);
      for (const position of [...inText, ...inHeadings]) anywhere.add(position, form);
      for (const position of inHeadings) anyHeadings.add(position, form);
      // BM25 favours short titles. The square root damps that, since this score only picks pages to fetch.
      for (const { id, score } of this.#titles.find(form)) titles.add(id, form, Math.sqrt(score));
      for (const { id, score } of this.#headings.find(form)) {
        headings.add(id, form, Math.sqrt(score));
        anywhere.add(this.#pageOfHeading[id] as number, form);
      }
      await this.#pause();
    }
    const bestHeading = new Map<number, number>();
    for (const [id, { share }] of headings.entries()) {
      const position = this.#pageOfHeading[id] as number;
      bestHeading.set(position, Math.max(share, bestHeading.get(position) ?? 0));
    }

    const ranked: RankedPage[] = [];
    for (const [position, { share, coverage }] of anywhere.entries()) {
      const page = this.#source.pages[position];
      if (!page || coverage < question.coverageMin) continue;
      // Squared, since a whole page that lacks a word cannot have a passage with it.
      const relevance =
        PAGE_WEIGHTS.coverage * share ** 2 +
        PAGE_WEIGHTS.anyHeadings * anyHeadings.shareOf(position) +
        PAGE_WEIGHTS.title * titles.shareOf(position) +
        PAGE_WEIGHTS.oneHeading * (bestHeading.get(position) ?? 0);
      ranked.push({ page, coverage, relevance: relevance * pageFactor(page.uri) });
    }
    return ranked.sort((a, b) => b.relevance - a.relevance);
  }
}
