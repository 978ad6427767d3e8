import { WHOLE_TEXT_CHARS } from '../markdown/opening.js';
import { DocvoreError } from '../model/errors.js';
import { hashOf } from './content-id.js';

/** Where the rest of an object's text starts. The hash tells whether it is still the same text. */
export interface Cursor {
  contentId: string;
  start: number;
  textHash: number;
  /** Format c1 hashes the whole text. Format c2 hashes only what has been read, so a long text need not be converted. */
  hashesWhole: boolean;
}

export function writeCursor(contentId: string, markdown: string, start: number): string {
  const [format, hashed] =
    markdown.length > WHOLE_TEXT_CHARS ? ['c2', markdown.slice(0, start)] : ['c1', markdown];
  return `${format}-${start.toString(36)}-${hashOf(hashed).toString(36)}-${contentId}`;
}

export function readCursor(text: string): Cursor {
  const [, format, start, textHash, contentId] =
    /^(c[12])-([\da-z]{1,8})-([\da-z]{1,7})-([\w-]+)$/.exec(text.trim()) ?? [];
  if (!start || !textHash || !contentId) {
    throw new DocvoreError('request_invalid', 'The cursor is not one that docvore gave.', {
      suggestion:
        'Pass extraction_metadata.cursor exactly as it came, or leave it out to read from the start.',
    });
  }
  return {
    contentId,
    start: Number.parseInt(start, 36),
    textHash: Number.parseInt(textHash, 36),
    hashesWhole: format === 'c1',
  };
}

export function startOf(cursor: Cursor, markdown: string): number {
  const hashed = cursor.hashesWhole ? markdown : markdown.slice(0, cursor.start);
  if (hashOf(hashed) === cursor.textHash && cursor.start <= markdown.length) return cursor.start;
  throw new DocvoreError('request_invalid', 'The text has changed since the cursor was given.', {
    suggestion: `Read it again from the start, with content_id ${cursor.contentId}`,
  });
}
