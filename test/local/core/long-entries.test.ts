import { expect, onTestFinished, test } from 'vitest';
import { hashOf } from '../../../src/content/content-id.js';
import { createDocvore } from '../../../src/index.js';
import { serveFiles } from '../../support/loopback.js';

const PARAGRAPHS = Array.from(
  { length: 3000 },
  (_, row) => `Row ${row} is woven from left to right, then beaten down.`,
);
const INVENTORY =
  '# Sphinx inventory version 2\n# Project: Loom\n# Version: 1\n# The remainder is plain.\nrows std:doc -1 rows.html Rows\n';

async function open(paragraphs) {
  const body = `<html><body><main><h1>Rows</h1>${paragraphs.map((text) => `<p>${text}</p>`).join('\n')}</main></body></html>`;
  const files = { '/objects.inv': INVENTORY, '/rows.html': body };
  const server = await serveFiles(files);
  const docvore = await createDocvore({ config: false, diskCache: false });
  onTestFinished(() => Promise.all([server.close(), docvore.close()]));
  const read = async (request) => (await docvore.queryContent(request)).documents[0];
  return { read, first: await read({ location: server.url, term: 'rows', lines_max: 5 }) };
}

test('a long entry is read whole through its cursors, after only its opening was converted', async () => {
  const { read, first } = await open(PARAGRAPHS);
  expect(first.description).toBe(PARAGRAPHS.slice(0, 3).join('\n\n'));
  const parts = [first];
  for (
    let cursor = first.extraction_metadata.cursor;
    cursor;
    cursor = parts.at(-1).extraction_metadata.cursor
  ) {
    parts.push(await read({ cursor, chars_max: 50_000 }));
  }
  expect(parts.map(({ description }) => description).join('\n\n')).toBe(PARAGRAPHS.join('\n\n'));
});

test('a larger budget is not served from the opening that a smaller one left in the cache', async () => {
  const { read, first } = await open(PARAGRAPHS);
  expect((await read({ content_id: first.content_id, chars_max: 200_000 })).description).toBe(
    PARAGRAPHS.join('\n\n'),
  );
});

test('a cursor that holds the hash of the whole text still reads on, and one for other text is refused', async () => {
  const { read, first } = await open(PARAGRAPHS);
  const text = PARAGRAPHS.join('\n\n');
  const cursorOf = (format, hashed) =>
    `${format}-${text.indexOf('Row 2000').toString(36)}-${hashOf(hashed).toString(36)}-${first.content_id}`;
  expect((await read({ cursor: cursorOf('c1', text) })).description).toMatch(/^Row 2000 /);
  await expect(read({ cursor: cursorOf('c2', 'Other rows.') })).rejects.toThrow('has changed');
});
