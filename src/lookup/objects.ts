import type { Item } from '../detection/catalog.js';
import type { InventoryObject } from '../model/answers.js';
import { contentIdOf } from './content-id.js';
import type { OpenSite } from './locator.js';

/** An entry that a search found. */
export interface Hit extends Item {
  site: OpenSite;
  score: number;
  reasons: string[];
  /** The passage that matched, for a hit in the full text. */
  snippet?: string;
}

const PLAIN_URI = /^\w(?:[\w-]|\.(?![./])|\/(?!\.))*(?:#[\w.:-]+)?$/;

/** Where an inventory's uri leads. One that only looks as if it had a scheme (`std::vec.html`) is a path. */
export function urlOf(uri: string, base: string): string {
  // Most uris need neither resolving nor encoding.
  if (PLAIN_URI.test(uri) && base.endsWith('/')) return base + uri;
  const url = URL.parse(uri, base)?.href;
  return url && /^(?:https?|file):/.test(url) ? url : (URL.parse(`./${uri}`, base)?.href ?? base);
}

function linkOf({ entry, holding }: Item): string {
  try {
    return urlOf(holding.linkTo?.(entry) ?? entry.uri, holding.base);
  } catch {
    return urlOf(entry.uri, holding.base);
  }
}

export function specificsOf({
  entry,
  holding,
}: Pick<Item, 'entry' | 'holding'>): InventoryObject['specifics'] {
  const specifics: InventoryObject['specifics'] = { domain: entry.domain, role: entry.role };
  if (entry.priority !== undefined) specifics.priority = String(entry.priority);
  if (holding.project !== undefined) specifics.inventory_project = holding.project;
  if (holding.version !== undefined) specifics.inventory_version = holding.version;
  return entry.specifics ? { ...entry.specifics, ...specifics } : specifics;
}

export function objectOf(hit: Item & Pick<Hit, 'score' | 'reasons'>): InventoryObject {
  const { entry, holding } = hit;
  return {
    name: entry.name,
    display_name: entry.displayName ?? entry.name,
    uri: entry.uri,
    documentation_url: linkOf(hit),
    inventory_type: holding.type,
    location_url: holding.base,
    specifics: specificsOf(hit),
    content_id: contentIdOf(hit),
    score: Math.round(hit.score * 1000) / 1000,
    match_reasons: hit.reasons,
  };
}
