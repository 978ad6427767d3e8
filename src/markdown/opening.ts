import { cutMarkdown } from './cut.js';
import type { Page } from './page.js';
import { firstSentence } from './snippet.js';

/** Ends Markdown whose conversion stopped early. It is a Unicode noncharacter, which text does not use. */
export const STOP_MARK = '\ufdd8';

/** Text up to this length is always converted whole. */
export const WHOLE_TEXT_CHARS = 32_768;

/** A `Page` that can also convert just the start of a long text. That is not promised to plugins. */
export interface StoppablePage extends Page {
  /** The same page, whose `markdown` stops between blocks after `chars` characters, calls `onStop`, and adds `STOP_MARK`. */
  stoppingAfter(chars: number, onStop: () => void): Page;
}

/** Whether the first cut, the snippet and the presence of words would all be the same for any longer text. */
function settlesAnswer(opening: string, charsMax: number): boolean {
  const { next } = cutMarkdown(opening, { charsMax });
  if (next === undefined || opening.length <= Math.max(WHOLE_TEXT_CHARS, next + charsMax)) return false;
  const snippet = firstSentence(opening);
  return /[\p{L}\p{N}]/u.test(snippet) && snippet === firstSentence(`${opening}\n\nMore.`);
}

/**
 * Runs `extract` for a reader who wants only the first `charsMax` characters. If `isOpening` is set, `markdown` is
 * just the start of the entry's text: longer than `WHOLE_TEXT_CHARS`, and enough for any cut within `charsMax`.
 */
export async function extractOpening<Found extends { markdown: string }>(
  page: StoppablePage,
  charsMax: number,
  extract: (page: Page) => Found | undefined | Promise<Found | undefined>,
): Promise<(Found & { isOpening?: true }) | undefined> {
  const chars = WHOLE_TEXT_CHARS + 2 * charsMax;
  if (page.source.length < 2 * chars || !page.mediaType.includes('html')) return extract(page);
  let hasStopped = false;
  const found = await extract(
    page.stoppingAfter(chars, () => {
      hasStopped = true;
    }),
  );
  if (!hasStopped) return found;
  const end = found?.markdown.indexOf(`\n\n${STOP_MARK}`) ?? -1;
  const markdown = found?.markdown.slice(0, Math.max(0, end)) ?? '';
  return found && settlesAnswer(markdown, charsMax) ? { ...found, markdown, isOpening: true } : extract(page);
}
