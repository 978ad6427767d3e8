import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doxygen } from '../../../processors/doxygen/index.js';
import { javadoc } from '../../../processors/javadoc/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { unlessRefused } from '../../support/fuzzing.js';
import { mutationsOf, siteWith } from '../../support/mutation.js';
import { entryAt, pageOf } from '../../support/pages.js';

const PIECES = [
  '[',
  ']',
  '"',
  "'",
  '\\',
  '<',
  '>',
  '(',
  '#',
  '::',
  '</div>',
  '</tr>',
  '<a href="',
  '&lt;',
  'null',
];
const SHELF = 'org.example.pantry/org/example/pantry/Shelf.html';
const mutated = (processor, path) =>
  mutationsOf(readFileSync(fixturePath(`${processor.name}/${path}`), 'utf8'), ...PIECES);

test.each([
  ['type-search-index.js', javadoc],
  ['member-search-index.js', javadoc],
  ['allclasses-index.html', javadoc],
  ['search/searchdata.js', doxygen],
  ['search/all_3.js', doxygen],
  ['loom.tag', doxygen],
])('any %s gives named entries, nothing, or a DocvoreError', async (file, processor) => {
  await fc.assert(
    fc.asyncProperty(mutated(processor, file), async (text) => {
      const site = { ...siteWith(fixturePath(processor.name), file, Buffer.from(text)), file };
      const inventory = await unlessRefused(async () => (await processor.inventory.detect(site))?.load());
      expect(inventory?.entries.filter(({ name, uri }) => !name || !uri) ?? []).toEqual([]);
    }),
  );
});

test.each([
  [SHELF, javadoc],
  ['classloom_1_1Loom.html', doxygen],
])('a damaged %s gives text or nothing', async (path, processor) => {
  const anchors = pageOf(readFileSync(fixturePath(`${processor.name}/${path}`), 'utf8')).anchors();
  await fc.assert(
    fc.asyncProperty(mutated(processor, path), fc.constantFrom('', ...anchors), async (html, anchor) => {
      const found = await unlessRefused(() =>
        processor.structure.extract(pageOf(html), entryAt(`a.html#${anchor}`)),
      );
      if (found) expect(found).toMatchObject({ signature: expect.any(String), markdown: expect.any(String) });
    }),
  );
});
