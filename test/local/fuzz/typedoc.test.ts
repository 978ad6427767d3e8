import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typedoc } from '../../../processors/typedoc/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { unlessRefused } from '../../support/fuzzing.js';
import { mutationsOf } from '../../support/mutation.js';
import { pageOf } from '../../support/pages.js';
import { siteOfFiles } from '../../support/site-of-files.js';

const PIECES = ['[', ']', '"', '\\', '<', '>', '#', '</div>', '</ul>', '<li>', '</section>', 'null'];
const textOf = (path) => readFileSync(fixturePath(path), 'utf8');

test.each(['0.23', '0.28'])(
  'any index of TypeDoc %s gives named entries, nothing, or a DocvoreError',
  async (release) => {
    const front = textOf(`typedoc-${release}/index.html`);
    const scripts = mutationsOf(textOf(`typedoc-${release}/assets/search.js`), ...PIECES);
    await fc.assert(
      fc.asyncProperty(scripts, async (script) => {
        const site = siteOfFiles({ '': front, 'assets/search.js': script });
        const inventory = await unlessRefused(async () => (await typedoc.inventory?.detect(site, 1))?.load());
        for (const { name } of inventory?.entries ?? []) expect(name).toMatch(/./s);
      }),
      { numRuns: 30 },
    );
  },
);

test.each(['', '#put', '#width.__type.x'])(
  'any page gives text or nothing for the anchor "%s"',
  async (anchor) => {
    const entry = {
      name: 'Shelf.width.x',
      uri: `Shelf.html${anchor}`,
      domain: 'js',
      role: 'class',
      kind: 'api',
    } as const;
    await fc.assert(
      fc.asyncProperty(mutationsOf(textOf('typedoc-0.28/classes/Shelf.html'), ...PIECES), async (html) => {
        const extraction = await unlessRefused(async () => typedoc.structure?.extract(pageOf(html), entry));
        expect(extraction?.markdown ?? '').not.toMatch(/undefined|\[object /);
      }),
      { numRuns: 30 },
    );
  },
);
