import MiniSearch from 'minisearch';
import type { Form } from '../query/question.js';
import { type Stem, wordsOf } from '../query/words.js';

const TYPO_LENGTH_MIN = 6;
const TWO_EDITS_LENGTH_MIN = 8;

/** BM25 over one field of numbered texts. */
export class FieldIndex {
  readonly #index: MiniSearch<{ id: number; text: string }>;

  /** With `only`, other stems are left out, which makes an index for one question cheap. */
  constructor(stem: Stem, only?: ReadonlySet<string>) {
    this.#index = new MiniSearch({
      fields: ['text'],
      tokenize: (text) => wordsOf(text).map((word) => word.text),
      processTerm: (word) => {
        const term = stem(word);
        return !only || only.has(term) ? term : undefined;
      },
      searchOptions: { tokenize: (term) => [term], processTerm: (term) => term },
    });
  }

  add(id: number, text: string): void {
    if (text) this.#index.add({ id, text });
  }

  /**
   * The texts that hold a form, each with its score as a share of the best. That takes the word's rarity
   * here out of the score: a question weighs its terms by the whole site, of which this may be a few pages.
   */
  find(form: Form): { id: number; score: number }[] {
    const results = this.#index.search(form.stem);
    const best = results[0]?.score ?? 1;
    return results.map(({ id, score }) => ({ id, score: score / best }));
  }

  /** The indexed stem that a word may be a misspelling of. */
  nearest({ word, stem }: Form): string | undefined {
    if (word.length < TYPO_LENGTH_MIN) return undefined;
    const fuzzy = (term: string): number => (term.length < TWO_EDITS_LENGTH_MIN ? 1 : 2);
    const results = [word, stem].flatMap((spelling) => this.#index.search(spelling, { fuzzy }));
    return results.flatMap(({ terms }) => terms).find((term) => term[0] === word[0]);
  }
}
