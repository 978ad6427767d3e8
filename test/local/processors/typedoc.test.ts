import { describe, expect, test } from 'vitest';
import { typedoc } from '../../../processors/typedoc/index.js';
import { checkConformance } from '../../../src/plugin.js';
import { filesOf } from '../../support/archives.js';
import { fixturePath } from '../../support/fixtures.js';
import { failureOf, useLibrary } from '../../support/library.js';
import { releaseOf, serveNpmRegistry } from '../../support/npm-registry.js';
import { runCli } from '../../support/service.js';

const { open, host, cleanup } = useLibrary();
const FILES = filesOf(fixturePath('typedoc-0.28'), '/');

const publish = async (changes = {}) => (await host({ ...FILES, '/': FILES['/index.html'], ...changes })).url;
const read = async (term, location, options = {}) =>
  (await (await open(options)).queryContent({ location, term, results_max: 1, lines_max: 200 })).documents[0];

describe.each(['0.23', '0.25', '0.28'])('TypeDoc %s', (release) => {
  const site = fixturePath(`typedoc-${release}`);

  test('conforms', async () => {
    expect((await checkConformance(typedoc, site)).text).not.toContain('FAIL');
  });

  test.each([
    ['Options.budget', /^budget\?: number$/, /^The most that may be spent\.$/],
    ['Options.delivery.day', /^day: string$/, /^The day of the week\.$/],
    ['Lid.Clip', /^Clip/, /^Held by a wire\.$/],
    [
      'units.toGrams(3)',
      /^toGrams\(ounces.*\): number$/,
      /^Converts ounces.*\n- `ounces: number`: The imperial weight\./s,
    ],
    [
      'new Shelf<string>(3)',
      /^class Shelf<T>$/,
      /^A row of things.*```ts\nconst shelf.*`get count\(\): number`: How many/s,
    ],
    ['Installation', /^$/, /^Copy the folder into your project\.$/],
    ['how do I wipe the board', /^dust/, /^Wipes the board/],
  ])('%s', async (term, signature, description) => {
    expect(await read(term, site)).toMatchObject({
      signature: expect.stringMatching(signature),
      description: expect.stringMatching(description),
    });
  });

  test('overloads are one entry, each with its own text', async () => {
    const { signature, description, inventory_object } = await read('Shelf#put', site);
    expect(signature).toMatch(/^put\(item.*\nput\(position/);
    expect(description).toMatch(
      /^```ts\nput\(item.*right end.*Its position.*no room.*```ts\nput\(position.*Squeezes/s,
    );
    expect(inventory_object.specifics).toMatchObject({ role: 'method', inventory_version: '2.1.0' });
  });

  test('only what has the tag is deprecated', async () => {
    const name = ['Shelf.dust', 'Shelf.empty', 'Shelf'];
    const { symbols } = await (await open()).verifySymbols({ location: site, name });
    expect(symbols.map(({ deprecated }) => !!deprecated)).toEqual([true, false, false]);
  });
});

test('without a search index, names come from the sidebar and members from their pages', async () => {
  const location = await publish({ '/assets/search.js': undefined });
  expect((await read('Shelf.width', location)).description).toBe('How long the board is, in metres.');
});

test('a field that the search index leaves out is found on its page', async () => {
  expect((await read('Options.delivery.day', await publish())).description).toBe('The day of the week.');
});

test('a broken index is an error that names it', async () => {
  const location = await publish({ '/assets/search.js': 'window.searchData = "eJwAAAA=";' });
  expect(await failureOf(read('Shelf', location))).toMatchObject({
    type: 'inventory_invalid',
    message: expect.stringContaining('search.js'),
  });
});

test("a package's site joins its code", async () => {
  const homepage = await publish();
  const release = releaseOf(
    { name: 'pantry', version: '2.1.0', homepage },
    { 'index.d.ts': '/** From the code. */\nexport const COLDEST: 4;' },
  );
  const options = { npmUrl: (await cleanup.add(serveNpmRegistry([release]))).url, allow: [homepage] };
  expect((await read('COLDEST', 'npm:pantry', options)).description).toContain('From the code');
  expect((await read('Installation', 'npm:pantry', options)).description).toContain('Copy the folder');
});

test('a warmed site answers offline', async () => {
  const [location, options] = [await publish(), { cacheDir: cleanup.folder(), diskCache: true }];
  await runCli(['warm', location, '--pages', '--disk-cache', '--cache-dir', options.cacheDir]);
  expect((await read('Shelf.put', location, { ...options, offline: true })).description).toContain(
    'right end',
  );
});
