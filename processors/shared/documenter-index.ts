import { DocvoreError, isRecord, type Resource, type Site, splitUri } from '../../src/plugins/api.js';
import { readLargeDataObject } from './large-data.js';

export const DOCUMENTER_MARK = /documenter\.js"|documenterBaseURL/;
export const DOCUMENTER_INDEX = 'search_index.js';

export interface DocumenterRecord {
  location: string;
  title: string;
  text: string;
  /** `page`, `section`, or the kind of a docstring's object. */
  category: string;
}

/** The pages, headings and docstrings in Documenter's search index, each with its text. */
export async function readDocumenterIndex(file: Resource, site: Site): Promise<DocumenterRecord[]> {
  const { docs } = await readLargeDataObject(file, site);
  if (!Array.isArray(docs)) throw new DocvoreError('inventory_invalid', `${file.url} has no list of "docs".`);
  const records: DocumenterRecord[] = [];
  const pages = new Set<string>();
  let section: DocumenterRecord | undefined;
  for (const { location, page, title, text, category } of docs.filter(isRecord)) {
    if (typeof location !== 'string' || typeof title !== 'string') continue;
    const record = { location, title, text: String(text ?? ''), category: String(category).toLowerCase() };
    const { path } = splitUri(location);
    if (!pages.has(path)) {
      pages.add(path);
      section = { location: path, title: String(page ?? title), text: '', category: 'page' };
      records.push(section);
    }
    // Older versions list each paragraph under its page's address, in order after its heading.
    if (record.category === 'page' && section) section.text += ` ${record.text}`;
    else records.push(record);
    if (record.category === 'section') section = record;
  }
  return records;
}
