import type * as z from 'zod';
import { readCursor } from '../content/cursor.js';
import { bestMatchOf, CANDIDATES_MAX } from '../lookup/best-match.js';
import type { Context } from '../lookup/context.js';
import { findContent } from '../lookup/find-content.js';
import { type Hit, objectOf } from '../lookup/objects.js';
import { readWithCode } from '../lookup/read-from-code.js';
import { frameOf } from '../lookup/search-sites.js';
import type { ContentAnswer, InventoryObject } from '../model/answers.js';
import type { contentRequest } from '../model/requests.js';

const RUNNERS_UP = 4;

/** `project` is set for one that is from another project than the best entry. */
export type RunnerUp = InventoryObject & { project: string | undefined };

/** A search for a reader rather than a program: one entry with its overloads, and the next few by name. */
export interface BestResults {
  isClear: boolean;
  runnersUp: RunnerUp[];
  /** The answer with the best entry, each overload cut to its share of `charsMax`. */
  whole(charsMax: number): Promise<ContentAnswer>;
  /** The answer with the start of each of the first few hits. */
  list(count: number, linesMax: number, charsMax: number): Promise<ContentAnswer>;
  hits: Hit[];
}

export async function readBest(
  context: Context,
  request: z.output<typeof contentRequest>,
): Promise<BestResults> {
  const start = performance.now();
  const cursor = request.cursor ? readCursor(request.cursor) : undefined;
  const found = await findContent(
    context,
    { ...request, results_max: CANDIDATES_MAX },
    cursor?.contentId ?? request.content_id,
  );
  const { shown, others, isClear } = bestMatchOf(found.hits);
  const answerWith = async (
    hits: Hit[],
    linesMax: number | undefined,
    charsMax: number,
  ): Promise<ContentAnswer> => {
    // Of a project's many packages, only those that the reader gets to see are named.
    const seen = found.sites.filter((site) => hits.some((hit) => hit.site === site));
    const sites = found.sites.length > 1 && seen.length > 0 ? seen : found.sites;
    const { outcome, documents } = await readWithCode(
      context,
      { ...found, sites, hits },
      { linesMax, charsMax, cursor },
    );
    return {
      location: found.location,
      query: request.term ?? hits[0]?.entry.name ?? '',
      documents,
      ...frameOf(outcome, { offset: request.offset, results_max: hits.length }, start),
    };
  };
  return {
    isClear: isClear || found.searched.length === 0,
    hits: found.hits,
    runnersUp: others.slice(0, RUNNERS_UP).map((hit) => ({
      ...objectOf(hit),
      project: hit.inventory.project === shown[0]?.inventory.project ? undefined : hit.inventory.project,
    })),
    whole: (charsMax) =>
      answerWith(shown, request.lines_max, Math.ceil(charsMax / Math.max(1, shown.length))),
    list: (count, linesMax, charsMax) => answerWith(found.hits.slice(0, count), linesMax, charsMax),
  };
}
