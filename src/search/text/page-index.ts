import type { IndexedPage, PageWords } from '../../model/full-text.js';
import type { Pause } from '../../model/pause.js';
import { FieldIndex } from './field-index.js';
import { COVERAGE_MIN } from './passage-index.js';
import { Evidence, type Form, type Frequencies, type Question } from './question.js';
import type { Stem } from './words.js';

export interface RankedPage {
  page: IndexedPage;
  /** The share of the question that it has somewhere. */
  coverage: number;
  merit: number;
}

const T = (name: string, value: number): number => Number(process.env[name] ?? value);
const WEIGHTS = { text: T('PX', 1), inHeadings: T('PI', 0.3), title: T('PT', 0.5), heading: T('PH', 0.6) };
const LENGTH_EFFECT = T('PL', 0.15);

/** Chooses the pages worth fetching, from an index that knows their words but not their text. */
export class PageIndex implements Frequencies {
  private readonly titles: FieldIndex;
  private readonly headings: FieldIndex;
  private readonly pageOfHeading: number[] = [];

  private constructor(
    private readonly source: PageWords,
    stem: Stem,
    private readonly pause: Pause,
  ) {
    this.titles = new FieldIndex(stem);
    this.headings = new FieldIndex(stem);
  }

  static async build(source: PageWords, stem: Stem, pause: Pause): Promise<PageIndex> {
    const index = new PageIndex(source, stem, pause);
    for (const [position, { title, headings }] of source.pages.entries()) {
      index.titles.add(position, title);
      for (const heading of [title, ...headings]) {
        index.headings.add(index.pageOfHeading.push(position) - 1, heading);
        await pause();
      }
    }
    return index;
  }

  get total(): number {
    return this.source.pages.length;
  }

  count(form: Form): number {
    const { inText, inHeadings } = this.source.find(form.word);
    return inText.length + inHeadings.length;
  }

  /** The pages that have enough of the question, best first. */
  async rank(question: Question, standing: (pageUri: string) => number): Promise<RankedPage[]> {
    const [anywhere, inHeadings, inTitle, byHeading] = [
      tally(question),
      tally(question),
      tally(question),
      tally(question),
    ];
    for (const form of question.forms) {
      const found = this.source.find(form.word);
      for (const position of found.inText) anywhere.add(position, form);
      for (const position of found.inHeadings) {
        anywhere.add(position, form);
        inHeadings.add(position, form);
      }
      for (const { id, score } of this.titles.find(form)) inTitle.add(id, form, Math.sqrt(score));
      for (const { id, score } of this.headings.find(form)) {
        byHeading.add(id, form, Math.sqrt(score));
        anywhere.add(this.pageOfHeading[id] as number, form);
      }
      await this.pause();
    }
    const bestHeading = new Map<number, number>();
    for (const [id, { share }] of byHeading.evidence) {
      const position = this.pageOfHeading[id] as number;
      bestHeading.set(position, Math.max(share, bestHeading.get(position) ?? 0));
    }

    const { pages } = this.source;
    const meanWordCount = pages.reduce((sum, page) => sum + page.wordCount, 1) / pages.length;
    const ranked: RankedPage[] = [];
    for (const [position, { share: coverage }] of anywhere.evidence) {
      const page = pages[position];
      if (!page || coverage <= COVERAGE_MIN) continue;
      const brevity = 1 / (1 + LENGTH_EFFECT * Math.log2(1 + page.wordCount / meanWordCount));
      const merit =
        brevity *
          (WEIGHTS.text * coverage ** T('PE', 2) +
            WEIGHTS.inHeadings * (inHeadings.evidence.get(position)?.share ?? 0)) +
        WEIGHTS.title * (inTitle.evidence.get(position)?.share ?? 0) +
        WEIGHTS.heading * (bestHeading.get(position) ?? 0);
      ranked.push({ page, coverage, merit: merit * standing(page.uri) });
    }
    return ranked.sort((a, b) => b.merit - a.merit);
  }
}

function tally(question: Question) {
  const evidence = new Map<number, Evidence>();
  return {
    evidence,
    add(id: number, form: Form, amount = 1): void {
      const found = evidence.get(id) ?? new Evidence(question);
      evidence.set(id, found);
      found.add(form, amount);
    },
  };
}
