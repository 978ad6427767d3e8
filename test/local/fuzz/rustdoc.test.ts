import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rustdoc } from '../../../processors/rustdoc/index.js';
import { readRowSet } from '../../../processors/rustdoc/roaring.js';
import { fixturePath } from '../../support/fixtures.js';
import { unlessRefused } from '../../support/fuzzing.js';
import { mutationsOf, siteWith } from '../../support/mutation.js';
import { entryAt, pageOf } from '../../support/pages.js';

const textAt = (path) => readFileSync(fixturePath(path), 'utf8');
const shardOf = (column) =>
  `search.index/${column}/${readdirSync(fixturePath(`rustdoc/search.index/${column}`))[0]}`;

test.each([
  ['rustdoc-1.63', 'search-index.js'],
  ['rustdoc', 'crates.js'],
  ['rustdoc', 'search.index/root.js'],
  ...['name', 'path', 'entry'].map((column) => ['rustdoc', shardOf(column)]),
])('%s with a damaged %s gives entries inside the site, or a DocvoreError', async (site, path) => {
  const pieces = ['[', ']', ',', '"', '\\', 'null', '0', '99', '{}', '../', '::', 'OO', '`', '/w=='];
  await fc.assert(
    fc.asyncProperty(mutationsOf(textAt(`${site}/${path}`), ...pieces), async (text) => {
      const changed = siteWith(fixturePath(site), path, text);
      const inventory = await unlessRefused(async () => (await rustdoc.inventory.detect(changed))?.load());
      const strays = inventory?.entries.filter(
        ({ uri }) => !new URL(uri, inventory.base).href.startsWith(changed.root),
      );
      expect(strays ?? []).toEqual([]);
    }),
  );
});

test.each([
  ['rustdoc/larder/enum.State.html', ['', 'variant.Cracked', 'method.shelf_life']],
  ['rustdoc-1.63/larder/index.html', ['', 'reexport.Jar']],
])('a damaged %s gives text or nothing', async (path, anchors) => {
  const pieces = [
    '<div class="docblock">',
    '</div>',
    '<summary>',
    '</details>',
    ' id="method.shelf_life-1"',
    '<h2 id="implementors">',
    '<',
    '"',
  ];
  await fc.assert(
    fc.asyncProperty(
      mutationsOf(textAt(path), ...pieces),
      fc.constantFrom(...anchors),
      async (html, anchor) => {
        const found = await unlessRefused(() =>
          rustdoc.structure.extract(pageOf(html), entryAt(`page.html#${anchor}`)),
        );
        if (found)
          expect(found).toMatchObject({ signature: expect.any(String), markdown: expect.any(String) });
      },
    ),
  );
});

test("each of rustdoc's short bitmaps holds just its rows", () => {
  const steps = fc.array(fc.integer({ min: 1, max: 255 }), { maxLength: 13 });
  const littleEndian = (value, size) => Array.from({ length: size }, (_, at) => (value >> (8 * at)) & 255);
  fc.assert(
    fc.property(fc.nat(100_000), steps, fc.constantFrom(0, 0xd0, 0xe0, 0xf0), (start, given, form) => {
      const gaps = form === 0xe0 ? given.map(() => 1) : given;
      const rows = [start];
      for (const gap of gaps) rows.push(rows.at(-1) + gap);
      const gapBytes = gaps.flatMap((gap) => littleEndian(gap, { 208: 1, 224: 0, 240: 2 }[form]));
      const body =
        form === 0 ? rows.flatMap((row) => littleEndian(row, 4)) : [...littleEndian(start, 4), ...gapBytes];
      const has = readRowSet(Buffer.from([form + rows.length, ...body]).toString('base64'));
      const around = [...new Set(rows.flatMap((row) => [row - 1, row, row + 1]))];
      expect(around.filter(has)).toEqual(rows);
    }),
  );
});
