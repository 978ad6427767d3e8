import { newStemmer } from 'snowball-stemmers';

/** The languages for which Sphinx has a Snowball stemmer. It treats most others as English. */
const ALGORITHMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    da: 'danish',
    de: 'german',
    es: 'spanish',
    fi: 'finnish',
    fr: 'french',
    hu: 'hungarian',
    it: 'italian',
    nl: 'dutch',
    no: 'norwegian',
    pt: 'portuguese',
    ro: 'romanian',
    ru: 'russian',
    sv: 'swedish',
    tr: 'turkish',
  }),
);

interface Stemming {
  /** Every way in which the index may have written a word. */
  spellingsOf(word: string): string[];
  /** The stemmer of the site's language, unless that is English. */
  stem: ((word: string) => string) | undefined;
}

/**
 * The index does not name its stemmer. English is Porter's up to Sphinx 8 and Snowball's from 9, and a site
 * in another language may still be indexed as English, so a word is looked up under all that may apply.
 */
export function stemmingOf(frontPage: string): Stemming {
  const language = /<html\b[^<>]{0,500}?\slang=["']?([a-z]{2})\b/i.exec(frontPage.slice(0, 4096))?.[1];
  const algorithm = ALGORITHMS.get(language?.toLowerCase() ?? '');
  const own = algorithm ? newStemmer(algorithm) : undefined;
  const stemmers = [newStemmer('porter'), newStemmer('english'), ...(own ? [own] : [])];
  return {
    // Sphinx keeps a word as it is where its stem would be a stop word.
    spellingsOf: (word) => [...new Set([word, ...stemmers.map((stemmer) => stemmer.stem(word))])],
    stem: own && ((word) => own.stem(word)),
  };
}
