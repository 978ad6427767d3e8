import type { Pause } from '../../../async/pause.js';
import type { IndexedPage, PageWords } from '../../../model/full-text.js';
import type { Form, Question } from '../query/question.js';
import { shareOf } from './field-match.js';

/** The shares of a question that a page has, by an index that knows its words but not its text. */
export interface PageMatch {
  page: IndexedPage;
  coverage: number;
  /** The same without regard to rarity. */
  evenCoverage: number;
  /** Each word counts by the chance that a page of this length would not have had it anyway. */
  surprise: number;
  headings: number;
}

export async function matchPages(source: PageWords, question: Question, pause: Pause): Promise<PageMatch[]> {
  const { pages } = source;
  const { weights, evenWeights } = question;
  const meanSize = pages.reduce((sum, { wordCount = 1 }) => sum + wordCount, 0) / pages.length || 1;
  // Each table has, for each page with any of the question, the strength of each term.
  const [anywhere, surprising, inHeading] = [new Map(), new Map(), new Map()];
  const note = (table: Map<number, number[]>, position: number, { terms }: Form, strength: number): void => {
    const strengths = table.get(position) ?? weights.map(() => 0);
    for (const term of terms) strengths[term] = Math.max(strengths[term] as number, strength);
    table.set(position, strengths);
  };
  for (const form of question.forms.filter(({ isNameOnly }) => !isNameOnly)) {
    const { inText, inHeadings } = source.find(form.word);
    const frequency = (inText.length + inHeadings.length) / pages.length;
    for (const position of [...inText, ...inHeadings]) {
      const size = (pages[position]?.wordCount ?? meanSize) / meanSize;
      note(anywhere, position, form, form.strength);
      note(surprising, position, form, form.strength * Math.exp(-frequency * size));
    }
    for (const position of inHeadings) note(inHeading, position, form, form.strength);
    await pause();
  }
  const share = (strengths: number[] | undefined, by = weights): number =>
    strengths ? shareOf(by, { strengths }) : 0;
  return pages.map((page, position) => ({
    page,
    coverage: share(anywhere.get(position)),
    evenCoverage: share(anywhere.get(position), evenWeights),
    surprise: share(surprising.get(position)),
    headings: share(inHeading.get(position)),
  }));
}
