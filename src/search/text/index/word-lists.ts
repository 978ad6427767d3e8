import type { Pause } from '../../../async/pause.js';
import { listOf, type Postings, PostingsBuilder } from '../../names/index/postings.js';

const NONE = new Int32Array();

/** A list of integers for each word. Packed into one array, they take a quarter of the memory of a map of arrays. */
export class WordLists {
  constructor(
    private readonly ids: ReadonlyMap<string, number>,
    private readonly postings: Postings,
  ) {}

  of(word: string): Int32Array {
    const id = this.ids.get(word);
    return id === undefined ? NONE : listOf(this.postings, id);
  }

  words(): Iterable<string> {
    return this.ids.keys();
  }

  /** The items of all the lists together. */
  get items(): Int32Array {
    return this.postings.items;
  }
}

export class WordListsBuilder {
  private readonly ids = new Map<string, number>();
  private readonly postings = new PostingsBuilder();

  /** Starts a word's list if it has none. */
  idOf(word: string): number {
    return this.ids.get(word) ?? this.ids.set(word, this.ids.size).size - 1;
  }

  add(id: number, item: number): void {
    this.postings.add(id, item);
  }

  async build(pause: Pause): Promise<WordLists> {
    return new WordLists(this.ids, await this.postings.build(this.ids.size, pause));
  }
}
