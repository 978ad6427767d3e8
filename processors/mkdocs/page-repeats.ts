import { type Passage, type Site, splitUri } from '../../src/plugins/api.js';
import { groupBy } from '../shared/group-by.js';

/** Looking for a section that is not there scans the whole page, so give up after this many. */
const MISSES_MAX = 32;

/**
 * Except with Material 9, a page's entry repeats the text of all its sections. This keeps only the text that no
 * section has: the lead-in, and any heading too deep for the table of contents.
 */
export async function withoutRepeats(passages: readonly Passage[], site: Site): Promise<Passage[]> {
  const sectionsByPage = groupBy(
    passages.filter(({ uri }) => splitUri(uri).anchor),
    ({ uri }) => splitUri(uri).path,
  );
  const distinct: Passage[] = [];
  for (const passage of passages) {
    const sections = sectionsByPage.get(passage.uri);
    distinct.push(sections ? { ...passage, text: ownText(passage.text, sections) } : passage);
    await site.pause();
  }
  return distinct;
}

function ownText(pageText: string, sections: readonly Passage[]): string {
  const kept: string[] = [];
  let position = 0;
  let headings = '';
  let misses = 0;
  for (const { title, text } of sections) {
    headings += title;
    if (!text) continue;
    const start = findAfterHeading(pageText, position, title, text);
    if (start >= 0) {
      kept.push(withoutEnding(pageText.slice(position, start), headings));
      position = start + text.length;
    } else if (++misses > MISSES_MAX) return pageText;
    headings = '';
  }
  if (position === 0) return pageText;
  kept.push(withoutEnding(pageText.slice(position), headings));
  return kept.filter(Boolean).join(' ');
}

/** A short text may stand in the lead-in as well, so the place right after its heading is preferred. */
function findAfterHeading(pageText: string, position: number, title: string, text: string): number {
  const first = pageText.indexOf(text, position);
  if (first < 0 || pageText.slice(Math.max(0, first - title.length - 4), first).includes(title)) return first;
  const headed = pageText.slice(first, first + 4096 + text.length).indexOf(`${title} ${text}`);
  return headed < 0 ? first : first + headed + title.length + 1;
}

const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');

/** Goes by letters alone, since the page's text has a space at every tag and the titles do not. */
function withoutEnding(text: string, ending: string): string {
  const words = text.trim().split(' ');
  let rest = lettersOf(ending);
  while (rest && words.length > 0) {
    const last = lettersOf(words.at(-1) as string);
    if (!rest.endsWith(last)) break;
    rest = rest.slice(0, rest.length - last.length);
    words.pop();
  }
  return words.join(' ');
}
