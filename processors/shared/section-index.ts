import {
  type Finding,
  type FullText,
  type Resource,
  readSiteName,
  type Site,
  sectionEntries,
  sectionPassages,
} from '../../src/plugins/api.js';

/** Takes the `{location, title, text}` records out of a generator's search index. */
type RecordReader = (file: Resource, site: Site) => unknown[] | Promise<unknown[]>;
type FullTextReader = (site: Site) => Promise<FullText>;

/** Reads the index again when a question needs it, so that a loaded inventory keeps only its URL in memory. */
export function sectionTextAt(url: string, readRecords: RecordReader): FullTextReader {
  return async (site) => ({
    passages: await sectionPassages(await readRecords(await site.read(url), site), site),
  });
}

/** The finding for a search index at `url` that lists the pages and headings under `base`. */
export async function sectionFinding(
  records: readonly unknown[],
  { url, base, fullText }: { url: string; base: string; fullText: FullTextReader },
  site: Site,
): Promise<Finding> {
  const { entries, warnings } = await sectionEntries(records, url, site);
  return {
    confidence: entries.length === 0 ? 0.55 : 0.85,
    source: url,
    load: async () => ({ base, project: await readSiteName(site, base), entries, warnings, fullText }),
  };
}
