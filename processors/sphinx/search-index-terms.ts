import { isRecord, type Site } from '../../src/plugins/api.js';

/** Each stem, with the positions of the pages that hold it. */
type Terms = Map<string, number[]>;

const TERMS_PER_PAUSE = 1024;

/** Reads `{stem: page or [pages]}`. */
export async function readTerms(published: unknown, pageCount: number, site: Site): Promise<Terms> {
  const terms: Terms = new Map();
  if (!isRecord(published)) return terms;
  for (const [count, term] of Object.keys(published).entries()) {
    if (count % TERMS_PER_PAUSE === 0) await site.pause();
    const listed = published[term];
    const pages: number[] = (Array.isArray(listed) ? listed : [listed]).filter(
      (page) => Number.isInteger(page) && page >= 0 && page < pageCount,
    );
    // Sphinx keeps `read_csv` whole, and a question may have it as `readcsv`, or as `read` and `csv`.
    const parts = term.toLowerCase().split('_').filter(Boolean);
    for (const key of new Set([parts.join(''), ...parts])) {
      const known = terms.get(key);
      if (!known) terms.set(key, pages.slice());
      else for (const page of pages) known.push(page);
    }
  }
  return terms;
}

export function createFinder(
  inText: Terms,
  inHeadings: Terms,
  spellingsOf: (word: string) => string[],
): (word: string) => { inText: number[]; inHeadings: number[] } {
  return (word) => {
    const spellings = spellingsOf(word);
    const pagesIn = (terms: Terms): number[] => [
      ...new Set(spellings.flatMap((key) => terms.get(key) ?? [])),
    ];
    return { inText: pagesIn(inText), inHeadings: pagesIn(inHeadings) };
  };
}
