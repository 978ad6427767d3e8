import { type Entry, placeOf, splitUri } from '../model/entry.js';
import { DocvoreError } from '../model/errors.js';
import type { Passage } from '../model/full-text.js';
import { limitExceeded } from '../model/limits.js';
import type { Site } from '../model/site.js';
import { splitApiEntry } from './api-entry-text.js';
import { loadPlainText } from './html-text.js';
import { isRecord } from './script-data.js';

/** One page or heading of a search index: `{location, title, text, tags, path}`, once it is checked. */
interface Section {
  uri: string;
  title: string;
  /** As published: it may be HTML. */
  text: string;
  specifics: Record<string, string> | undefined;
}

const RECORDS_PER_PAUSE = 256;

/**
 * The entries of a search index that lists pages and headings as `{location, title, text}`, the shape
 * that most static site generators use. `url` names the index in errors and warnings.
 */
export async function sectionEntries(
  records: readonly unknown[],
  url: string,
  site: Site,
): Promise<{ entries: Entry[]; warnings: string[] }> {
  if (records.length > site.limits.objectsMax) throw limitExceeded(url, 'objectsMax', site.limits);
  const { sections, skipped } = await readSections(records, site);
  if (sections.length === 0 && skipped > 0) {
    throw new DocvoreError('inventory_invalid', `None of the entries in ${url} has a location and a title.`);
  }
  const entries = sections.map(({ uri, title, specifics }): Entry => {
    const isPage = splitUri(uri).anchor === '';
    return {
      name: title,
      uri,
      domain: 'page',
      role: isPage ? 'doc' : 'section',
      kind: isPage ? 'page' : 'section',
      specifics,
    };
  });
  return { entries, warnings: skipped > 0 ? [`${skipped} malformed entry(s) of ${url} were skipped.`] : [] };
}

/** The plain text of the same list. */
export async function sectionPassages(records: readonly unknown[], site: Site): Promise<Passage[]> {
  const plainText = await loadPlainText();
  const passages: Passage[] = [];
  for (const { uri, title, text } of (await readSections(records, site)).sections) {
    // The anchor of a heading is a slug. That of an API entry is a dotted name.
    const isApiEntry = /^[a-z_]\w*\.[a-z_]/i.test(splitUri(uri).anchor);
    const { prose, signature } = isApiEntry ? splitApiEntry(text) : { prose: text, signature: '' };
    passages.push({
      uri,
      title,
      text: plainText(prose),
      ...(signature && { signature: plainText(signature) }),
    });
    await site.pause();
  }
  return passages;
}

async function readSections(
  records: readonly unknown[],
  site: Site,
): Promise<{ sections: Section[]; skipped: number }> {
  const plainText = await loadPlainText();
  const sections = new Map<string, Section>();
  let skipped = 0;
  for (const [position, record] of records.entries()) {
    if (position % RECORDS_PER_PAUSE === 0) await site.pause();
    if (!isRecord(record) || typeof record.location !== 'string' || !isTitle(record.title)) {
      skipped++;
      continue;
    }
    const uri = underRoot(record.location);
    // A heading that is only an image or an icon still has its anchor.
    const title = plainText(String(record.title ?? '')) || splitUri(placeOf(uri)).anchor || uri || 'index';
    const text = typeof record.text === 'string' ? record.text : '';
    const key = `${placeOf(uri)} ${title}`;
    const earlier = sections.get(key);
    if (!earlier) sections.set(key, { uri, title, text, specifics: specificsOf(record) });
    else if (earlier.text !== text) earlier.text += ` ${text}`;
  }
  return { sections: [...sections.values()], skipped };
}

/** A title that comes from YAML may be a number, such as a year, or null. */
const isTitle = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number' || value === null;

const stringsIn = (value: unknown): string[] =>
  Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];

/** `path` is the way to the page through the site's navigation. */
function specificsOf(record: Record<string, unknown>): Record<string, string> | undefined {
  const tags = stringsIn(record.tags).join(', ');
  const breadcrumbs = stringsIn(record.path).join(' » ');
  if (!tags && !breadcrumbs) return undefined;
  return { ...(tags && { tags }), ...(breadcrumbs && { breadcrumbs }) };
}

/** `/dir/` and `./dir/` are both under the site's root, wherever that is hosted. */
function underRoot(location: string): string {
  if (/^https?:\/\//i.test(location)) return location;
  const uri = location.replace(/^(?:\.(?=[/#]|$))?\/*/, '');
  // Unprefixed, what stands before a colon would be read as a scheme.
  return /^[^/#]*:/.test(uri) ? `./${uri}` : uri;
}
