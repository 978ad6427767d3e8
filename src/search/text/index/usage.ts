import { LRUCache } from 'lru-cache';
import { type Entry, placeOf } from '../../../model/entry.js';
import type { PageWords } from '../../../model/full-text.js';
import { partsOf, type Stem } from '../query/words.js';
import type { TopicIndex } from './topic-index.js';
import type { Topic } from './topics.js';

/** A language with fewer of the site's objects than this is not the one that the site is about. */
const MINOR_SHARE = 0.25;
/** Most public objects are at least as deep as this share of a site's objects. */
const SHALLOW_SHARE = 0.02;
const WORDS_KEPT_MAX = 800;

/** What a site's indexes show of how much each object is used. It costs no request. */
export class Usage {
  /** How many scopes the site's shallower objects have: one in `json.dumps`, three in `java.util.List.of`. */
  readonly typicalDepth: number;
  readonly #minorLanguages: ReadonlySet<string>;
  readonly #firstObjects = new Map<string, Topic>();
  readonly #pagesWith: LRUCache<string, ReadonlySet<unknown>>;

  constructor(index: TopicIndex, pageWords: PageWords | undefined, stem: Stem) {
    const objects = index.topics.filter(({ entry }) => entry.kind === 'api');
    const counts = new Map<string, number>();
    for (const topic of objects) {
      counts.set(topic.entry.domain, (counts.get(topic.entry.domain) ?? 0) + 1);
      if (pageWords && !this.#firstObjects.has(placeOf(topic.page)))
        this.#firstObjects.set(placeOf(topic.page), topic);
    }
    this.#minorLanguages = new Set(
      [...counts].filter(([, count]) => count < MINOR_SHARE * objects.length).map(([domain]) => domain),
    );
    const depths = Uint8Array.from(objects, ({ scope }) => scope.split(' ').length).sort();
    this.typicalDepth = depths[Math.floor(depths.length * SHALLOW_SHARE)] ?? 1;
    this.#pagesWith = new LRUCache<string, ReadonlySet<unknown>>({
      max: WORDS_KEPT_MAX,
      memoMethod(name) {
        const word = partsOf(name).join('');
        return pageWords ? new Set(pageWords.find(word).inText) : index.pagesMentioning(stem(word));
      },
    });
  }

  isMinorLanguage({ domain }: Entry): boolean {
    return this.#minorLanguages.has(domain);
  }

  /** For a site with an index of its pages' words: the object that stands for a page. */
  firstObjectOn(pageUri: string): Topic | undefined {
    return this.#firstObjects.get(placeOf(pageUri));
  }

  /** How many pages mention what an object belongs to, or the object itself if it belongs to nothing. */
  pagesWithOwner(topic: Topic): number {
    return topic.entry.kind === 'api' ? this.#pagesWith.memo(ownerOf(topic)).size : 0;
  }

  /** How many of those mention the object too. */
  pagesWithObject(topic: Topic): number {
    if (topic.entry.kind !== 'api') return 0;
    const withOwner = this.#pagesWith.memo(ownerOf(topic));
    let count = 0;
    for (const page of this.#pagesWith.memo(topic.leaf)) if (withOwner.has(page)) count++;
    return count;
  }
}

const ownerOf = ({ scope, leaf }: Topic): string => scope.slice(scope.lastIndexOf(' ') + 1) || leaf;
