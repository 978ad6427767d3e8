import type { Pause } from '../../../async/pause.js';
import { inSteps } from '../../../async/steps.js';
import { decodeLeniently, type Entry, placeOf, splitUri } from '../../../model/entry.js';
import type { Passage } from '../../../model/full-text.js';
import type { NameIndex } from '../../name-index.js';

/** A site's inventory, as far as a question needs it. */
export interface Listing {
  entries: readonly Entry[];
  names: Pick<NameIndex, 'segmentsAt' | 'prominence'>;
}

/** One possible answer: a page, section or object, with as much of its text as is known. */
export interface Topic {
  uri: string;
  /** The uri of its page, as the site writes it. */
  page: string;
  /** Of its entry in the inventory, or -1 if it is not listed. */
  position: number;
  entry: Entry;
  /** An object's last segment. Empty for a page or section. */
  leaf: string;
  /** The leaf, or the heading where there is one. */
  name: string;
  /** What an object belongs to, or the title of a section's page. */
  scope: string;
  text: string;
  signature: string;
}

const KINDS_BEST_FIRST = ['api', 'page', 'section'];
/** A passage is read in one go, which must not hold the event loop. */
const TEXT_LENGTH_MAX = 200_000;

/** Of the entries for one place, the lowest is its name: an object before a label, the original before an alias. */
function precedenceOf({ kind, priority = 1, name, uri }: Entry): number {
  const isAnchor = decodeLeniently(splitUri(uri).anchor) === name;
  return KINDS_BEST_FIRST.indexOf(kind) * 8 + (priority < 0 ? 3 : priority) * 2 + (isAnchor ? 0 : 1);
}

/** Joins a site's entries and passages by their place. */
export class Topics {
  readonly #listing: Listing | undefined;
  readonly #positions = new Map<string, number>();
  readonly #pageTitles = new Map<string, string>();
  #previous: Topic | undefined;

  private constructor(listing: Listing | undefined) {
    this.#listing = listing;
  }

  static async build(listing: Listing | undefined, pause: Pause): Promise<Topics> {
    const topics = new Topics(listing);
    const entries = listing?.entries ?? [];
    await inSteps(entries.length, pause, (position) => {
      const entry = entries[position] as Entry;
      const place = placeOf(entry.uri);
      const other = entries[topics.#positions.get(place) ?? -1];
      if (!other || precedenceOf(entry) < precedenceOf(other)) topics.#positions.set(place, position);
      if (entry.kind === 'page') topics.#pageTitles.set(place, entry.displayName ?? entry.name);
    });
    return topics;
  }

  /** A topic for each passage that has something to say. A page's passages stand together, in order. */
  async of(passages: readonly Passage[], pause: Pause): Promise<Topic[]> {
    const firstTitles = new Map<string, string>();
    const topics: Topic[] = [];
    await inSteps(passages.length, pause, (at) => {
      const passage = passages[at] as Passage;
      const { path } = splitUri(passage.uri);
      if (!firstTitles.get(path)) firstTitles.set(path, passage.title);
      // A page or heading with no text of its own is left to the section or object of the same title below it.
      const next = passages[at + 1];
      const isRepeated =
        !passage.text &&
        next?.uri.startsWith(`${path}#`) &&
        next.title.toLowerCase() === passage.title.toLowerCase();
      if (!isRepeated) topics.push(this.#topicOf(passage, firstTitles.get(path)));
    });
    return topics;
  }

  /** How well known a topic looks from the inventory alone, 0 to 1. */
  prominenceOf({ position }: Topic): number {
    return this.#listing && position >= 0 ? this.#listing.names.prominence(position) : 0.5;
  }

  /** A topic for each listed place that none of the passages is at. */
  async withoutText(passages: readonly Passage[], pause: Pause): Promise<Topic[]> {
    const described = new Set(passages.map(({ uri }) => placeOf(uri)));
    const entries = this.#listing?.entries ?? [];
    const listed = [...this.#positions];
    const topics: Topic[] = [];
    await inSteps(listed.length, pause, (at) => {
      const [place, position] = listed[at] as [string, number];
      const { uri } = entries[position] as Entry;
      if (!described.has(place))
        topics.push(this.#topicOf({ uri, title: '', text: '' }, undefined, position));
    });
    return topics;
  }

  #topicOf(
    { uri, title, text, signature = '' }: Passage,
    firstTitle: string | undefined,
    position = this.#positions.get(placeOf(uri)) ?? -1,
  ): Topic {
    const { path, anchor } = splitUri(uri);
    const entry = this.#listing?.entries[position] ?? {
      ...{ name: title, uri, domain: 'page' },
      ...(anchor ? { role: 'section', kind: 'section' } : { role: 'doc', kind: 'page' }),
    };
    const segments = entry.kind === 'api' ? this.#listing?.names.segmentsAt(position) : undefined;
    // A module's heading, such as "shutil: High-level file operations", says more than its name.
    const isHeading = !segments || /^[^(<]*\s[^(<]*$/.test(title);
    const scope = segments
      ? segments.slice(0, -1).join(' ')
      : (this.#pageTitles.get(placeOf(path)) ?? firstTitle ?? '');
    // Neighbours mostly have the same page and scope, and then share one string for each.
    const previous = this.#previous;
    this.#previous = {
      uri,
      page: path === previous?.page ? previous.page : path,
      position,
      entry,
      leaf: segments?.at(-1) ?? '',
      name: isHeading ? title || (entry.displayName ?? entry.name) : (segments.at(-1) ?? ''),
      scope: scope === previous?.scope ? previous.scope : scope,
      text: text.slice(0, TEXT_LENGTH_MAX),
      signature: signature.slice(0, TEXT_LENGTH_MAX),
    };
    return this.#previous;
  }
}

const SUMMARY_LENGTH = { min: 12, max: 220 };

/** The first sentence of a topic's text. */
export function summaryOf({ text }: Topic): string {
  const start = text.slice(0, SUMMARY_LENGTH.max);
  const end = start.slice(SUMMARY_LENGTH.min).search(/(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?:\s|$)|。/);
  return end < 0 ? start : start.slice(0, SUMMARY_LENGTH.min + end);
}
