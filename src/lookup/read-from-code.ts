import { documentsOf, type Portion } from '../content/documents.js';
import type { Document } from '../model/answers.js';
import { attempt, DocvoreError } from '../model/errors.js';
import type { Context } from './context.js';
import type { Hit } from './objects.js';
import type { SearchOutcome } from './search-sites.js';
import { codeOf, isReadFromCode } from './verify/supplement.js';

/** The same object in the code beside a hit's site. */
async function sameInCode(hit: Hit, warnings: string[]): Promise<Hit | undefined> {
  if (hit.entry.kind !== 'api' || isReadFromCode(hit.site)) return undefined;
  const site = await codeOf(hit.site, warnings);
  if (!site) return undefined;
  const inventory = site.catalog.primary;
  const verdict = await attempt(site.catalog.lookUp(hit.entry.name, inventory));
  if (!verdict || !('entry' in verdict)) return undefined;
  return { entry: verdict.entry, inventory, twin: 0, site, score: hit.score, reasons: hit.reasons };
}

/** Reads a search's results. Where a package's site lists an object but its page fails, the code gives the text. */
export async function readWithCode(
  context: Context,
  found: SearchOutcome,
  portion: Portion,
): Promise<{ outcome: SearchOutcome; documents: Document[] }> {
  // A cursor is a place in one text, and means nothing in another.
  if (portion.cursor || !found.sites.some(({ supplement }) => supplement))
    return { outcome: found, documents: await documentsOf(context, found.hits, portion) };
  const read = await attempt(documentsOf(context, found.hits, portion));
  const warnings = [...found.warnings];
  const hits: Hit[] = [];
  const documents: Document[] = [];
  for (const [position, hit] of found.hits.entries()) {
    const document = read instanceof DocvoreError ? undefined : read[position];
    const failure = read instanceof DocvoreError ? read : document?.extraction_metadata.error;
    const inCode = failure && (await sameInCode(hit, warnings));
    if (inCode) warnings.push(`The code is shown in place of a page that failed: ${failure.message}`);
    const [shown] = inCode ? await documentsOf(context, [inCode], portion) : [document];
    if (!shown) continue;
    hits.push(inCode ?? hit);
    documents.push(shown);
  }
  if (read instanceof DocvoreError && hits.length === 0) throw read;
  const sites = [...new Set([...found.sites, ...hits.map(({ site }) => site)])];
  return { outcome: { ...found, hits, sites, warnings }, documents };
}
