import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { readObjectsInv } from '../../../processors/shared/objects-inv.js';
import { contentIdOf, readContentId } from '../../../src/content/content-id.js';
import { readCursor } from '../../../src/content/cursor.js';
import { createDocvore, DocvoreError } from '../../../src/index.js';
import { loadSettings } from '../../../src/settings/load-settings.js';
import { parseLocation } from '../../../src/sources/location.js';
import { fixturePath } from '../../support/fixtures.js';
import { headerOf, objectsInv } from '../../support/inventories.js';
import { createCleanup } from '../../support/service.js';
import { openSite } from '../../support/site.js';

const cleanup = createCleanup();
afterAll(cleanup.run);

const textOf = (...pieces) =>
  fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 3 })))
    .map((parts) => parts.join(''));

const endsWell = (input, attempt) =>
  fc.assert(
    fc.asyncProperty(input, async (value) => {
      try {
        await attempt(value);
      } catch (error) {
        expect(error).toBeInstanceOf(DocvoreError);
      }
    }),
  );

const read = (bytes) => readObjectsInv({ url: 'objects.inv', bytes }, openSite(fixturePath('sample')));
const word = fc.stringMatching(/^[a-zA-Zé_.()<>%]{1,8}$/);
const names = fc.array(
  fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' ')),
  { minLength: 1 },
);
const inventoryOf = (list) => objectsInv(list.map((name) => `${name} py:data 1 a.html#$ -`));

test('objects.inv gives back the names that were written', () =>
  fc.assert(
    fc.asyncProperty(names, async (list) => {
      expect((await read(inventoryOf(list))).entries.map(({ name }) => name)).toEqual(list);
    }),
  ));

test('objects.inv cut anywhere is an error, never a shorter list', () =>
  fc.assert(
    fc.asyncProperty(names, fc.nat(), async (list, cut) => {
      const bytes = inventoryOf(list);
      fc.pre(cut % bytes.length !== headerOf().length);
      await expect(read(bytes.subarray(0, cut % bytes.length))).rejects.toMatchObject({
        type: 'inventory_invalid',
      });
    }),
  ));

test('objects.inv of any lines or bytes', () =>
  endsWell(
    fc.oneof(
      textOf(' ', ':', 'py:x', '-1', '$', '\n', '-').map((text) => objectsInv([text])),
      fc.uint8Array().map((bytes) => Buffer.concat([Buffer.from(headerOf()), bytes])),
      fc.uint8Array(),
    ),
    read,
  ));

test('any location', () =>
  endsWell(
    textOf('http://', 'file:', '/', '\\', '..', '~', '#', '?', ':', '@', '"', '%', 'a.b', '[', '\0'),
    parseLocation,
  ));

test('any content id or cursor', async () => {
  await endsWell(
    fc.oneof(
      fc.base64String(),
      textOf('AQ', 'A', '='),
      textOf(':', '/', 'http://').map((text) => Buffer.from(text).toString('base64')),
    ),
    readContentId,
  );
  await endsWell(textOf('c1-', '-', 'zz'), readCursor);
});

test('a content id gives back its location and name', () =>
  fc.assert(
    fc.property(fc.webUrl(), fc.string({ unit: 'grapheme', minLength: 1 }), (base, name) => {
      const id = contentIdOf({
        entry: { name, uri: '', domain: 'a', role: 'b' },
        inventory: { base },
        twin: 0,
      });
      expect(readContentId(id)).toMatchObject({ location: base, name });
    }),
  ));

test('any config file', () => {
  const config = join(cleanup.folder(), 'docvore.toml');
  return endsWell(
    textOf('port', 'allow', 'headers', 'sites', ' = ', '[', ']', '{', '}', '"a"', '1', 'true', '\n', '.'),
    (text) => {
      writeFileSync(config, text);
      return loadSettings({ given: {}, config, environment: {} });
    },
  );
});

test('any parameters, on a bundled site', async () => {
  const docvore = await cleanup.add(createDocvore({ offline: true }));
  const keys = fc.constantFrom(
    'term',
    'match_mode',
    'role',
    'offset',
    'results_max',
    'lines_max',
    'chars_max',
    'cursor',
    'search_in',
    'processor',
  );
  const values = fc.oneof(
    fc.constantFrom('regex', 'exact', 'text', 'tea', 'pot water'),
    fc.nat(20),
    fc.jsonValue({ maxDepth: 1 }),
    textOf('(', '.', '*', 'pot'),
  );
  await endsWell(fc.dictionary(keys, values, { maxKeys: 3 }), (parameters) =>
    docvore.queryContent({ term: 'pot', ...parameters, location: 'sample' }),
  );
});
