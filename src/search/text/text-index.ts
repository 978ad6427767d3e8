/**
 * Search by a question. It is read (text/query), its candidates are found (text/index, text/match), and they
 * are ranked by signals (rank/text). Where the index lacks the site's text this happens twice: once over what
 * it has, to choose pages, and once over the pages that were read.
 */

import { once } from '../../async/once.js';
import type { Pause } from '../../async/pause.js';
import { type Entry, placeOf, splitUri } from '../../model/entry.js';
import type { FullText, PageWords, Passage } from '../../model/full-text.js';
import { TopicIndex } from './index/topic-index.js';
import { type Listing, Topics } from './index/topics.js';
import { Usage } from './index/usage.js';
import { createVocabulary } from './index/vocabulary.js';
import { type IndexParts, Inquiry } from './inquiry.js';
import { Tokenizer } from './query/words.js';

export interface TextIndex {
  /** Whether it holds all of the site's text, so that a question needs no page. */
  holdsText: boolean;
  /** Whether it has any text, or the words of it, besides the names. */
  hasText: boolean;
  /** Whether it knows every word of every page, if not where they stand. */
  knowsWords: boolean;
  /** The uris of the site's pages, unless it holds their text. */
  pages: readonly string[];
  /** The site's own stemmer, if it is not in English. */
  stem: PageWords['stem'];
  /** What its source lacked. */
  warnings: readonly string[];
  /** About how much memory it takes once it is built. */
  bytesHeld: number;
  /** Whether the files that it was made from are unchanged, where its catalog does not see to that. */
  isCurrent(): boolean;
  /** `accept` is the caller's filters, where there are any. */
  ask(question: string, accept?: (entry: Entry) => boolean): Promise<Inquiry>;
}

interface TextIndexOptions extends Partial<Pick<TextIndex, 'stem' | 'isCurrent'>> {
  listing?: Listing;
}

/** Measured on real sites, in bytes. A character counts for its string and for the postings of its words. */
const BYTES = { topic: 400, character: 2.4, pageWord: 14 };

/** Sites in English share the words that have been seen, and so the memory for them. */
const ENGLISH = new Tokenizer();

/** Indexes a site's names together with whatever text it publishes. The work is done by the first question. */
export function createTextIndex(
  source: FullText | undefined,
  pause: Pause,
  {
    listing,
    stem = source && 'stem' in source ? source.stem : undefined,
    isCurrent = () => true,
  }: TextIndexOptions = {},
): TextIndex {
  const pageWords = source && 'pages' in source ? source : undefined;
  const passages = source && 'passages' in source ? source.passages : headingsOf(pageWords);
  const holdsText = source !== undefined && 'passages' in source && !source.areSummaries;
  const entries = listing?.entries ?? [];
  const build = once(async (): Promise<IndexParts> => {
    const tokenizer = stem ? new Tokenizer(stem) : ENGLISH;
    const topics = await Topics.build(listing, pause);
    const all = (await topics.of(passages, pause)).concat(await topics.withoutText(passages, pause));
    const index = await TopicIndex.build(all, tokenizer, pause);
    return {
      ...{ holdsText, pageWords, tokenizer, topics, index, pause },
      vocabulary: createVocabulary(tokenizer.stem, index, pageWords),
      usage: new Usage(index, pageWords, tokenizer.stem),
    };
  });
  const characters = passages.reduce(
    (sum, { text, signature = '' }) => sum + text.length + signature.length,
    0,
  );
  const wordsOfPages = pageWords?.pages.reduce((sum, { wordCount = 0 }) => sum + wordCount, 0) ?? 0;
  return {
    ...{ holdsText, stem, isCurrent },
    hasText: source !== undefined,
    warnings: (source && 'passages' in source && source.warnings) || [],
    knowsWords: holdsText || pageWords !== undefined,
    pages: holdsText ? [] : pagesOf([passages, entries]),
    bytesHeld: Math.round(
      BYTES.topic * Math.max(passages.length, entries.length) +
        BYTES.character * characters +
        BYTES.pageWord * wordsOfPages,
    ),
    ask: async (question, accept) => Inquiry.start(await build(), question, accept),
  };
}

/** Each page once, however its uri is spelt. */
function pagesOf(lists: readonly (readonly { uri: string }[])[]): string[] {
  const paths = new Set<string>();
  for (const list of lists) for (const { uri } of list) paths.add(splitUri(uri).path);
  return [...new Map([...paths].map((path) => [placeOf(path), path])).values()];
}

/** The titles and headings of an index of pages, as passages without text or anchor. */
const headingsOf = (pageWords: PageWords | undefined): Passage[] =>
  (pageWords?.pages ?? []).flatMap(({ uri, title, headings }) =>
    [...new Set([title, ...headings])].map((heading) => ({ uri, title: heading, text: '' })),
  );
