import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pydoctor } from '../../../processors/pydoctor/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { textOf, unlessRefused } from '../../support/fuzzing.js';
import { mutationsOf, siteWith } from '../../support/mutation.js';
import { entryAt, pageOf } from '../../support/pages.js';

const HEADER =
  '# Sphinx inventory version 2\n# Project: é\n# Version: 1\n# The rest of this file is compressed with zlib.\n';

test('any objects.inv gives named entries, nothing, or a DocvoreError', async () => {
  const header = fc.oneof(fc.constant(HEADER), mutationsOf(HEADER, '\n', '\r', '#'));
  const lines = textOf('kiln.a py:function -1 kiln.html#a -\n', 'kiln', ' py:class ', '-1 ', '%', '#', '\n');
  await fc.assert(
    fc.asyncProperty(header, lines, fc.option(fc.nat(200)), async (start, body, length) => {
      const bytes = Buffer.concat([Buffer.from(start), deflateSync(body).subarray(0, length ?? undefined)]);
      const site = siteWith(fixturePath('pydoctor'), 'objects.inv', bytes);
      const inventory = await unlessRefused(async () => (await pydoctor.inventory.detect(site))?.load());
      expect(inventory?.entries.filter(({ name, uri }) => !name || !uri) ?? []).toEqual([]);
    }),
  );
});

test('a damaged page gives text or nothing', async () => {
  const source = readFileSync(fixturePath('pydoctor/kiln.GasKiln.html'), 'utf8');
  const pages = mutationsOf(
    source.slice(source.indexOf('<div id="main"')),
    '<table class="fieldTable">',
    '<tr>',
    '</td>',
    '</div>',
    '<',
    '"',
  );
  await fc.assert(
    fc.asyncProperty(pages, fc.constantFrom('', 'fire'), async (html, anchor) => {
      const found = await unlessRefused(() =>
        pydoctor.structure.extract(pageOf(html), entryAt(`page.html#${anchor}`)),
      );
      if (found) expect(found).toMatchObject({ signature: expect.any(String), markdown: expect.any(String) });
    }),
  );
});
