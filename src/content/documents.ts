import { mapConcurrently } from '../async/map-concurrently.js';
import type { Context } from '../lookup/context.js';
import { type Hit, objectOf } from '../lookup/objects.js';
import { cutMarkdown } from '../markdown/cut.js';
import { firstSentence } from '../markdown/snippet.js';
import type { Document } from '../model/answers.js';
import { splitUri } from '../model/entry.js';
import { attempt, DocvoreError } from '../model/errors.js';
import { type Cursor, startOf, writeCursor } from './cursor.js';
import { type ReadEntry, readEntry } from './read-entry.js';

export interface Portion {
  linesMax: number | undefined;
  charsMax: number;
  cursor: Cursor | undefined;
}

function documentOf(
  hit: Hit,
  read: ReadEntry | DocvoreError,
  { linesMax, charsMax, cursor }: Portion,
): Document {
  const inventory_object = objectOf(hit);
  const { content_id, documentation_url } = inventory_object;
  const head = { inventory_object, content_id, documentation_url };
  if (read instanceof DocvoreError) {
    return {
      ...head,
      signature: '',
      description: '',
      content_snippet: hit.snippet ?? '',
      has_meaningful_content: false,
      extraction_metadata: { truncated: false, error: read.toJSON() },
    };
  }
  const { signature, markdown, deprecated, language, bases, processorName, theme, fetchedAt, stale } = read;
  const { text, next } = cutMarkdown(markdown, {
    start: cursor && startOf(cursor, markdown),
    linesMax,
    charsMax,
  });
  return {
    ...head,
    signature,
    description: text,
    content_snippet: hit.snippet || firstSentence(markdown),
    has_meaningful_content: /[\p{L}\p{N}]/u.test(markdown),
    extraction_metadata: {
      processor_name: processorName,
      ...(theme && { theme }),
      ...(language && { language }),
      deprecated,
      ...(bases && bases.length > 0 && { bases: bases.map(({ name }) => name) }),
      fetched_at: new Date(fetchedAt).toISOString(),
      stale,
      truncated: next !== undefined,
      ...(next !== undefined && { cursor: writeCursor(content_id, markdown, next) }),
    },
  };
}

/** Reads each hit's entry. A failure is returned in the entry's place, so that the others still arrive. */
export function readEntries(
  context: Context,
  hits: readonly Hit[],
  charsMax?: number,
): Promise<(ReadEntry | DocvoreError)[]> {
  return mapConcurrently(hits, context.settings.hostConcurrency, (hit) =>
    attempt(readEntry(context, hit.site, hit, charsMax)),
  );
}

/** Fails only if the one object that was asked for does. */
export async function documentsOf(
  context: Context,
  hits: readonly Hit[],
  portion: Portion,
): Promise<Document[]> {
  const reads = await readEntries(context, hits, portion.cursor ? undefined : portion.charsMax);
  const pages = new Set(hits.map(({ entry, inventory }) => inventory.base + splitUri(entry.uri).path));
  if (pages.size === 1 && reads.every((read) => read instanceof DocvoreError)) throw reads[0];
  return hits.map((hit, position) => documentOf(hit, reads[position] as ReadEntry | DocvoreError, portion));
}
