import { isRecord, type Site } from '../../src/plugins/api.js';
import { type WordLists, WordListsBuilder } from '../shared/word-lists.js';

/** Each stem, with the positions of the pages that hold it. */
type Terms = WordLists;

const TERMS_PER_PAUSE = 1024;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;

/** Reads `{stem: page or [pages]}`. */
export async function readTerms(published: unknown, pageCount: number, site: Site): Promise<Terms> {
  const terms = new WordListsBuilder();
  if (!isRecord(published)) return terms.build(site.pause);
  for (const [count, term] of Object.keys(published).entries()) {
    if (count % TERMS_PER_PAUSE === 0) await site.pause();
    const listed = published[term];
    const pages: number[] = (Array.isArray(listed) ? listed : [listed]).filter(
      (page) => Number.isInteger(page) && page >= 0 && page < pageCount,
    );
    // Sphinx keeps `read_csv` whole, and a question may have it as `readcsv`, or as `read` and `csv`.
    const parts = term.toLowerCase().split('_').filter(Boolean);
    for (const key of new Set([parts.join(''), ...parts])) {
      const id = terms.idOf(key);
      for (const page of pages) terms.add(id, page);
    }
  }
  return terms.build(site.pause);
}

export function countWords(terms: Terms, pageCount: number): number[] {
  const counts = new Array<number>(pageCount).fill(0);
  for (const page of terms.items) counts[page] = (counts[page] as number) + 1;
  return counts;
}

/** Sphinx cuts text without spaces into other words than a question is cut into, so these match by overlap. */
function overlapping(word: string, terms: Terms): string[] {
  return [...terms.words()].filter((term) => term.includes(word) || (term.length > 1 && word.includes(term)));
}

export function createFinder(
  inText: Terms,
  inHeadings: Terms,
  spellingsOf: (word: string) => string[],
): (word: string) => { inText: number[]; inHeadings: number[] } {
  return (word) => {
    const spellings = spellingsOf(word);
    const pagesIn = (terms: Terms): number[] => [
      ...new Set(
        (UNSPACED.test(word) ? overlapping(word, terms) : spellings).flatMap((key) => [...terms.of(key)]),
      ),
    ];
    return { inText: pagesIn(inText), inHeadings: pagesIn(inHeadings) };
  };
}
