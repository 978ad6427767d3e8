import {
  DocvoreError,
  type Entry,
  type Finding,
  type Inventory,
  type InventoryProcessor,
  readSiteName,
  type Site,
  sectionEntries,
  splitUri,
} from '../../src/plugins/api.js';
import { sectionTextAt } from '../shared/section-index.js';
import { bookMarksOf } from './book-page.js';
import { readChapters } from './contents.js';
import { findSearchIndex, readSections } from './search-index.js';

/** The index lists only headings. The first of each page stands for its chapter. */
function withChapters(entries: readonly Entry[]): Entry[] {
  const seen = new Set<string>();
  return entries.map((entry) => {
    const { path } = splitUri(entry.uri);
    if (seen.has(path)) return entry;
    seen.add(path);
    return { ...entry, role: 'doc', kind: 'page' };
  });
}

async function load(site: Site, base: string, frontPage: string): Promise<Inventory> {
  const [index, project] = await Promise.all([
    findSearchIndex(site, base, frontPage),
    readSiteName(site, base),
  ]);
  if (index) {
    const { entries, warnings } = await sectionEntries(await readSections(index, site), index.url, site);
    return {
      base,
      project,
      entries: withChapters(entries),
      warnings,
      fullText: sectionTextAt(index.url, readSections),
    };
  }
  const contents = await readChapters(site, base, frontPage);
  if (!contents) {
    throw new DocvoreError(
      'inventory_invalid',
      `The book at ${base} has no search index and no table of contents.`,
    );
  }
  const { entries, warnings } = await sectionEntries(contents.chapters, contents.url, site);
  warnings.push(
    `The book at ${base} has no search index, so its chapters are listed but not their sections.`,
  );
  return { base, project, entries, warnings };
}

/** Goes by the front page alone: Sphinx has a large `searchindex.js` too. */
async function detect(site: Site): Promise<Finding | undefined> {
  const page = await site.find('');
  const source = page?.text() ?? '';
  const marks = bookMarksOf(source);
  if (!page || !marks) return undefined;
  const base = new URL(marks.pathToRoot || '.', page.url).href;
  return { confidence: marks.isSigned ? 0.9 : 0.7, source: base, load: () => load(site, base, source) };
}

export const inventory: InventoryProcessor = { type: 'mdbook', filters: ['domain', 'role'], detect };
