import type { Pause } from '../model/pause.js';
import { type Postings, PostingsBuilder } from './postings.js';
import { lazily } from './steps.js';
import { Trigrams } from './trigrams.js';

/** Distinct keys, each with the list of where it occurs. */
export interface Vocabulary {
  keys: readonly string[];
  ids: ReadonlyMap<string, number>;
  postings: Postings;
  /** The ids of the longer keys that start with a prefix of two letters or more. */
  startingWith(prefix: string): number[];
  trigrams(): Promise<Trigrams>;
}

const OPENINGS = 1024;

/** Keys are grouped by their first two letters, which costs far less than sorting them. */
const openingOf = (key: string): number => ((key.charCodeAt(0) << 5) ^ key.charCodeAt(1)) & (OPENINGS - 1);

export class VocabularyBuilder {
  private readonly keys: string[] = [];
  private readonly ids = new Map<string, number>();
  private readonly postings = new PostingsBuilder();
  private readonly openings = new PostingsBuilder();

  idOf(key: string): number {
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.keys.push(key) - 1;
      this.ids.set(key, id);
      if (key.length > 2) this.openings.add(openingOf(key), id);
    }
    return id;
  }

  add(id: number, item: number): void {
    this.postings.add(id, item);
  }

  async build(pause: Pause): Promise<Vocabulary> {
    const { keys, ids } = this;
    const postings = await this.postings.build(keys.length, pause);
    const openings = await this.openings.build(OPENINGS, pause);
    const startingWith = (prefix: string): number[] => {
      const found: number[] = [];
      for (const id of openings.of(openingOf(prefix))) {
        const key = keys[id] as string;
        if (key.length > prefix.length && key.startsWith(prefix)) found.push(id);
      }
      return found;
    };
    return { keys, ids, postings, startingWith, trigrams: lazily(() => Trigrams.build(keys, pause)) };
  }
}
