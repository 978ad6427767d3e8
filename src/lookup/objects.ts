import { contentIdOf } from '../content/content-id.js';
import type { InventoryObject } from '../model/answers.js';
import type { Item } from '../sites/catalog.js';
import type { OpenSite } from './locator.js';

/** An entry that a search found. */
export interface Hit extends Item {
  site: OpenSite;
  score: number;
  reasons: string[];
  /** Set where the term matched the entry's text rather than its name. */
  matchedIn?: 'text';
  /** The passage that matched, for a hit in the full text. */
  snippet?: string;
  /** How a name that is not listed led to this entry. */
  note?: string | undefined;
}

const PLAIN_URI = /^\w(?:[\w-]|\.(?![./])|\/(?!\.))*(?:#[\w.:-]+)?$/;

/** Where an inventory's uri leads. One that only looks as if it had a scheme (`std::vec.html`) is a path. */
export function urlOf(uri: string, base: string): string {
  // Most uris need neither resolving nor encoding.
  if (PLAIN_URI.test(uri) && base.endsWith('/')) return base + uri;
  const url = URL.parse(uri, base)?.href;
  const isFollowed =
    url && (/^(?:https?|file):/.test(url) || url.startsWith(base.slice(0, base.indexOf('/') + 1)));
  return isFollowed ? url : (URL.parse(`./${uri}`, base)?.href ?? base);
}

function linkOf({ entry, inventory }: Item): string {
  try {
    return urlOf(inventory.linkTo?.(entry) ?? entry.uri, inventory.base);
  } catch {
    return urlOf(entry.uri, inventory.base);
  }
}

export function specificsOf({
  entry,
  inventory,
}: Pick<Item, 'entry' | 'inventory'>): InventoryObject['specifics'] {
  const specifics: InventoryObject['specifics'] = { domain: entry.domain, role: entry.role };
  if (entry.priority !== undefined) specifics.priority = String(entry.priority);
  if (inventory.project !== undefined) specifics.inventory_project = inventory.project;
  if (inventory.version !== undefined) specifics.inventory_version = inventory.version;
  return entry.specifics ? { ...entry.specifics, ...specifics } : specifics;
}

export function objectOf(hit: Item & Pick<Hit, 'score' | 'reasons' | 'matchedIn' | 'note'>): InventoryObject {
  const { entry, inventory } = hit;
  return {
    name: entry.name,
    display_name: entry.displayName ?? entry.name,
    uri: entry.uri,
    documentation_url: linkOf(hit),
    inventory_type: inventory.type,
    location_url: inventory.base,
    specifics: specificsOf(hit),
    content_id: contentIdOf(hit),
    score: Math.round(hit.score * 1000) / 1000,
    match_reasons: hit.reasons,
    ...(hit.note && { match_note: hit.note }),
    ...(hit.matchedIn && { matched_in: hit.matchedIn }),
  };
}
