import { readPassages } from '../content/read-entry.js';
import { DocvoreError } from '../model/errors.js';
import type { SearchOptions } from '../model/requests.js';
import type { Context } from './context.js';
import { acceptOf } from './filters.js';
import type { Findings } from './find-by-name.js';
import { itemAtPlace } from './find-by-place.js';
import type { OpenSite } from './locator.js';
import type { Hit } from './objects.js';

/** Enough passages for the filters to choose from. */
const FILTERED_LIMIT = 500;

/** The sections and objects that answer a question, or `undefined` if the site has no full-text index. */
export async function findInText(
  context: Context,
  site: OpenSite,
  question: string,
  options: SearchOptions,
  limit: number,
): Promise<Findings | undefined> {
  const text = await site.catalog.text();
  if (!text) return undefined;
  const accept = acceptOf(options);
  const warnings: string[] = [];
  const results = await text.index.search(question, {
    limit: accept ? Math.max(limit, FILTERED_LIMIT) : limit,
    passagesOf: (path) =>
      readPassages(context, site, text.inventory, path).catch((error: unknown) => {
        if (!(error instanceof DocvoreError)) throw error;
        warnings.push(`A page was not searched: ${error.message}`);
        return [];
      }),
  });
  const hits: Hit[] = [];
  for (const { uri, title, score, snippet } of results.hits) {
    const item = await itemAtPlace(site, uri, text.inventory, title);
    if (!accept || accept(item.entry))
      hits.push({ ...item, site, score, snippet, matchedIn: 'text', reasons: ['its text has the words'] });
  }
  return { hits, total: accept ? hits.length : results.total, suggestions: [], warnings: warnings.sort() };
}
