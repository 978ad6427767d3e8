import { once } from '../../../async/once.js';
import type { Pause } from '../../../async/pause.js';
import { type Postings, PostingsBuilder } from './postings.js';
import { Prefixes } from './prefixes.js';
import { Trigrams } from './trigrams.js';

/** Distinct keys, each with the list of where it occurs. */
export interface Vocabulary {
  keys: readonly string[];
  ids: ReadonlyMap<string, number>;
  postings: Postings;
  prefixes: Prefixes;
  trigrams(): Promise<Trigrams>;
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
      ids,
      postings,
      prefixes: await Prefixes.build(keys, pause),
      trigrams: once(() => Trigrams.build(keys, pause)),
    };
  }
}
