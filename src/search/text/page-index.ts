import type { Pause } from '../../async/pause.js';
import type { IndexedPage, PageWords } from '../../model/full-text.js';
import { Tally } from './evidence.js';
import { FieldIndex } from './field-index.js';
import type { Form, Question, SiteWords } from './question.js';
import type { Stem } from './words.js';

export interface RankedPage {
  page: IndexedPage;
  /** The share of the question that it has somewhere. */
  coverage: number;
  merit: number;
}

const WEIGHTS = { coverage: 1, anyHeadings: 0.3, title: 0.4, oneHeading: 0.6 };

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

  /** The pages that have enough of the question, best first. `standing` scales a page, by 1 at most. */
  async rank(question: Question, standing: (pageUri: string) => number): Promise<RankedPage[]> {
    const anywhere = new Tally(question);
    const anyHeadings = new Tally(question);
    const titles = new Tally(question);
    const headings = new Tally(question);
    for (const form of question.forms) {
      const { inText, inHeadings } = this.#source.find(form.word);
      for (const position of [...inText, ...inHeadings]) anywhere.add(position, form);
      for (const position of inHeadings) anyHeadings.add(position, form);
      // The root softens BM25's liking for the shortest: a page only has to be among those fetched.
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
      const merit =
        WEIGHTS.coverage * share ** 2 +
        WEIGHTS.anyHeadings * anyHeadings.shareOf(position) +
        WEIGHTS.title * titles.shareOf(position) +
        WEIGHTS.oneHeading * (bestHeading.get(position) ?? 0);
      ranked.push({ page, coverage, merit: merit * standing(page.uri) });
    }
    return ranked.sort((a, b) => b.merit - a.merit);
  }
}
