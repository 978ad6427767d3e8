import type { Pause } from '../../async/pause.js';
import { splitUri } from '../../model/entry.js';
import type { FullText, PageWords, Passage } from '../../model/full-text.js';
import { sidePageFactor } from '../rank/text/side-pages.js';
import { PageIndex } from './index/page-index.js';
import { PassageIndex, type PlacedPassage, type TextResults } from './index/passage-index.js';
import { readQuestion } from './query/question.js';
import { createStem } from './query/words.js';

interface TextSearchOptions {
  limit: number;
  /** A page's passages, with their full uris; none if it cannot be read. */
  passagesOf(pageUri: string): Promise<Passage[]>;
}

export interface TextIndex {
  search(question: string, options: TextSearchOptions): Promise<TextResults>;
}

const PAGES_FETCHED_MAX = 8;

export function buildTextIndex(source: FullText, pause: Pause): Promise<TextIndex> {
  return 'passages' in source ? indexPassages(source.passages, pause) : indexPages(source, pause);
}

async function indexPassages(passages: readonly Passage[], pause: Pause): Promise<TextIndex> {
  const stem = createStem();
  const index = new PassageIndex(stem, pause);
  await index.add(withPageTitles(passages));
  return {
    search: (text, { limit }) => index.rank(readQuestion(text, stem, index), limit, sidePageFactor(text)),
  };
}

/** Without the text, the best few pages are fetched, and their passages ranked. */
async function indexPages(source: PageWords, pause: Pause): Promise<TextIndex> {
  const stem = createStem(source.stem);
  const pages = await PageIndex.build(source, stem, pause);
  return {
    async search(text, { limit, passagesOf }) {
      const question = readQuestion(text, stem, pages);
      const pageFactor = sidePageFactor(text);
      const chosen = (await pages.rank(question, pageFactor)).slice(0, PAGES_FETCHED_MAX);
      const fetched = await Promise.all(
        chosen.map(async ({ page }) =>
          (await passagesOf(page.uri)).map((passage) => ({ ...passage, pageTitle: page.title })),
        ),
      );
      const index = new PassageIndex(stem, pause, new Set(question.forms.map((form) => form.stem)));
      await index.add(fetched.flat());
      if (index.total > 0) return index.rank(question, limit, pageFactor);
      // No page could be read. The pages are still the answer, and reading one of them says what is wrong.
      const hits = chosen.map(({ page: { uri, title }, coverage }) => ({
        uri,
        title,
        score: coverage,
        snippet: '',
      }));
      return { hits: hits.sort((a, b) => b.score - a.score).slice(0, limit), total: hits.length };
    },
  };
}

/** A page's first passage names it. A page with no text of its own is left to the heading of the same title. */
function withPageTitles(passages: readonly Passage[]): PlacedPassage[] {
  const pageTitles = new Map<string, string>();
  return passages.flatMap((passage, position) => {
    const { path } = splitUri(passage.uri);
    const pageTitle = pageTitles.get(path) ?? passage.title;
    pageTitles.set(path, pageTitle);
    const next = passages[position + 1];
    const isRepeated =
      !passage.text &&
      next?.uri.startsWith(`${passage.uri}#`) &&
      next.title.toLowerCase() === passage.title.toLowerCase();
    return isRepeated ? [] : [{ ...passage, pageTitle }];
  });
}
