/**
 * Search by a question. It is read (text/query), its candidates are found (text/index, text/match), and they
 * are ranked by signals (rank/text). Where the index lacks the site's text this happens twice: once over what
 * it has, to choose pages, and once over the pages that were read.
 */

import type { Pause } from '../../async/pause.js';
import { type Entry, placeOf } from '../../model/entry.js';
import type { FullText, PageWords, Passage } from '../../model/full-text.js';
import { TopicIndex } from './index/topic-index.js';
import { type Listing, Topics } from './index/topics.js';
import { Usage } from './index/usage.js';
import { createVocabulary } from './index/vocabulary.js';
import { Inquiry } from './inquiry.js';
import { Tokenizer } from './query/words.js';

export interface TextIndex {
  /** Whether it holds all of the site's text, so that a question needs no page. */
  holdsText: boolean;
  /** Whether it has any text, or the words of it, besides the names. */
  hasText: boolean;
  /** Whether it knows every word of every page, if not where they stand. */
  knowsWords: boolean;
  /** The uris of the site's pages, as far as they are known. */
  pages: readonly string[];
  /** The site's own stemmer, if it is not in English. */
  stem: PageWords['stem'];
  /** `accept` is the caller's filters, where there are any. */
  ask(question: string, accept?: (entry: Entry) => boolean): Promise<Inquiry>;
}

/** Indexes a site's names together with whatever text it publishes. */
export async function buildTextIndex(
  source: FullText | undefined,
  pause: Pause,
  listing?: Listing,
  stem = source && 'stem' in source ? source.stem : undefined,
): Promise<TextIndex> {
  const pageWords = source && 'pages' in source ? source : undefined;
  const passages = source && 'passages' in source ? source.passages : headingsOf(pageWords);
  const holdsText = source !== undefined && 'passages' in source && !source.areSummaries;
  const tokenizer = new Tokenizer(stem);
  const topics = await Topics.build(listing, pause);
  const index = new TopicIndex(tokenizer);
  await index.add(await topics.of(passages, pause), pause);
  await index.add(await topics.withoutText(passages, pause), pause);
  const parts = {
    ...{ holdsText, pageWords, tokenizer, topics, index, pause },
    vocabulary: createVocabulary(tokenizer.stem, index, pageWords),
    usage: new Usage(index, pageWords, tokenizer.stem),
  };
  const pages = new Map(index.topics.map(({ page }) => [placeOf(page), page]));
  return {
    ...{ holdsText, stem },
    hasText: source !== undefined,
    knowsWords: holdsText || pageWords !== undefined,
    pages: [...pages.values()],
    ask: (question, accept) => Inquiry.start(parts, question, accept),
  };
}

/** The titles and headings of an index of pages, as passages without text or anchor. */
const headingsOf = (pageWords: PageWords | undefined): Passage[] =>
  (pageWords?.pages ?? []).flatMap(({ uri, title, headings }) =>
    [...new Set([title, ...headings])].map((heading) => ({ uri, title: heading, text: '' })),
  );
