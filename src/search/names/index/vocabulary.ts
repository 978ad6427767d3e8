import { once } from '../../../async/once.js';
import type { Pause } from '../../../async/pause.js';
import { type Postings, PostingsBuilder } from './postings.js';
import { Prefixes } from './prefixes.js';
import { Trigrams } from './trigrams.js';

/** Distinct keys, each with the list of where it occurs. */
export interface Vocabulary {
  keys: readonly string[];
  idOf(key: string): number | undefined;
  postings: Postings;
  prefixes: Prefixes;
  trigrams(): Promise<Trigrams>;
}

export interface VocabularyState {
  /** As JSON, so that a vocabulary that no term needs costs nothing to load. */
  keys: string;
  postings: Postings;
  prefixes: Postings;
  trigrams: Postings;
}

export async function stateOfVocabulary({
  keys,
  postings,
  prefixes,
  trigrams,
}: Vocabulary): Promise<VocabularyState> {
  return {
    keys: JSON.stringify(keys),
    postings,
    prefixes: prefixes.postings,
    trigrams: (await trigrams()).postings,
  };
}

/** One command looks up so few keys that scanning for each is quicker than making a table. */
const SCANS_MAX = 32;

export function restoreVocabulary({ postings, prefixes, trigrams, ...state }: VocabularyState): Vocabulary {
  const keys: string[] = JSON.parse(state.keys);
  let scans = 0;
  const ids = new Map<string, number>();
  return {
    keys,
    idOf(key) {
      if (scans++ < SCANS_MAX) {
        const id = keys.indexOf(key);
        return id < 0 ? undefined : id;
      }
      if (ids.size === 0) for (const [id, each] of keys.entries()) ids.set(each, id);
      return ids.get(key);
    },
    postings,
    prefixes: new Prefixes(keys, prefixes),
    trigrams: once(async () => new Trigrams(keys, trigrams)),
  };
}

export class VocabularyBuilder {
  private readonly keys: string[] = [];
  private readonly ids = new Map<string, number>();
  private readonly postings = new PostingsBuilder();

  idOf(key: string): number {
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.keys.push(key) - 1;
      this.ids.set(key, id);
    }
    return id;
  }

  add(id: number, item: number): void {
    this.postings.add(id, item);
  }

  async build(pause: Pause): Promise<Vocabulary> {
    const { keys, ids } = this;
    const postings = await this.postings.build(keys.length, pause);
    return {
      keys,
      idOf: (key) => ids.get(key),
      postings,
      prefixes: await Prefixes.build(keys, pause),
      trigrams: once(() => Trigrams.build(keys, pause)),
    };
  }
}
