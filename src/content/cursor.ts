import { DocvoreError } from '../model/errors.js';
import { hashOf } from './content-id.js';

/** Where the rest of an object's text starts. The hash tells whether it is still the same text. */
export interface Cursor {
  contentId: string;
  start: number;
  textHash: number;
}

export function writeCursor(contentId: string, markdown: string, start: number): string {
  return `c1-${start.toString(36)}-${hashOf(markdown).toString(36)}-${contentId}`;
}

export function readCursor(text: string): Cursor {
  const [, start, textHash, contentId] =
    /^c1-([\da-z]{1,8})-([\da-z]{1,7})-([\w-]+)$/.exec(text.trim()) ?? [];
  if (!start || !textHash || !contentId) {
    throw new DocvoreError('request_invalid', 'The cursor is not one that docvore gave.', {
      suggestion:
        'Pass extraction_metadata.cursor exactly as it came, or leave it out to read from the start.',
    });
  }
  return { contentId, start: Number.parseInt(start, 36), textHash: Number.parseInt(textHash, 36) };
}

export function startOf(cursor: Cursor, markdown: string): number {
  if (hashOf(markdown) === cursor.textHash && cursor.start <= markdown.length) return cursor.start;
  throw new DocvoreError('request_invalid', 'The text has changed since the cursor was given.', {
    suggestion: `Read it again from the start, with content_id ${cursor.contentId}`,
  });
}
