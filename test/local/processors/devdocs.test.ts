import { join } from 'node:path';
import { expect, test } from 'vitest';
import { devdocs } from '../../../processors/devdocs/index.js';
import { checkConformance } from '../../../src/plugin.js';
import { failureOf, useLibrary } from '../../support/library.js';
import { writeFiles } from '../../support/npm-registry.js';
import { runCli } from '../../support/service.js';

const { open, host, cleanup } = useLibrary();

const credited = (html) =>
  `${html}<div class="_attribution"><p class="_attribution-p">&copy; The Pantry Authors<br>Licensed under CC0.<br><a href="https://pantry.example/" class="_attribution-link">https://pantry.example/</a></p></div>`;
const ROWS = [
  ['Shelf.put', 'shelf/put'],
  ['Config: depth', 'settings#DEPTH'],
  ['Config: height', 'settings#HEIGHT'],
  ['Weights: grams', 'settings#grams'],
  ['listen', 'server#listen'],
  ['stop()', 'server#pantry.stop'],
  ['reload', 'server#index-reload'],
  ['Setting Things Up', 'settings'],
].map(([name, path]) => ({ name, path, type: 'Kitchen' }));
const row = (name, text) => `<tr><td><p class="func_signature">${name}</p><p>${text}</p></td></tr>`;
const FILES = {
  '/docs.json': JSON.stringify([{ slug: 'pantry~2', release: '2.1', alias: 'pa' }, { slug: 'pantry~1' }]),
  '/pantry~2/index.json': JSON.stringify({ entries: ROWS, types: [] }),
  '/pantry~2/meta.json': '{"name":"Pantry","release":"2.1"}',
  '/pantry~2/index.html': credited('<h1>Pantry</h1>'),
  '/pantry~2/shelf/put.html': credited(
    '<h1>Shelf.prototype.put()</h1><div class="notecard deprecated"><p>Deprecated: going away.</p></div><p>Adds a jar. See <a href="../settings#DEPTH">depth</a>.</p><h2 id="syntax">Syntax</h2><pre data-language="js">put(jar)</pre>',
  ),
  '/pantry~2/server.html': credited(
    '<h1>Server</h1><div id="listen"><p>Context: top</p></div><p>Opens a port.</p><div id="pantry.stop"><p>Context: any</p></div><p>Closes it.</p><h2>Signals</h2><dl><dt>reload</dt><dd>Starts over.</dd></dl>',
  ),
  '/pantry~2/settings.html': credited(
    `<h1>Settings</h1><dl><dt id="DEPTH">depth (integer)</dt><dd><p>From the wall.</p></dd><dt id="HEIGHT">height (integer)</dt><dd><p>From the floor.</p></dd></dl><table>${row('<code id="grams">grams</code> ( ounces )', 'From ounces.')}${row('<code>grams</code> ( pounds, ounces )', 'From both.')}${row('<code>litres</code> ( pints )', 'From pints.')}</table>`,
  ),
};

const folderOf = () => join(writeFiles(cleanup.folder(), FILES), 'pantry~2');
const mirror = async (changes = {}) => ({ devdocsUrl: (await host({ ...FILES, ...changes })).url });
const read = async (term, location = folderOf(), options = {}) =>
  (await (await open(options)).queryContent({ location, term, results_max: 1, lines_max: 200 })).documents[0];

test('it conforms', async () => {
  expect((await checkConformance(devdocs, folderOf())).text).not.toContain('FAIL');
});

test('a page has its signature, working links and its attribution', async () => {
  const { signature, description, inventory_object } = await read('Shelf.prototype.put');
  expect(signature).toBe('put(jar)');
  expect(description).toContain('settings.html#DEPTH)');
  expect(description).toContain('```js\nput(jar)');
  expect(description).toMatch(/© The Pantry Authors.*CC0.*pantry\.example/s);
  expect(inventory_object.specifics).toMatchObject({
    attribution: '© The Pantry Authors Licensed under CC0.',
    inventory_version: '2.1',
  });
});

test("an entry within a page has its own text, and none of its neighbour's", async () => {
  expect((await read('depth')).description).toMatch(/^From the wall\.\n\n©/);
  const { signature, description } = await read('grams');
  expect(signature).toBe('grams ( ounces )\ngrams ( pounds, ounces )');
  expect(description).toMatch(/From ounces.*From both\.\n\n©/s);
});

test.each([
  ['listen', /^Context: top\n\nOpens a port\.\n\n©/],
  ['pantry.stop', /^Context: any\n\nCloses it\.\n\n©/],
  ['reload', /^Starts over\.\n\n©/],
])('%s is read without a heading at its anchor', async (term, text) => {
  expect((await read(term)).description).toMatch(text);
});

test('a name under a topic is a sure match by itself', async () => {
  const [first] = (await (await open()).queryInventory({ location: folderOf(), term: 'depth' })).objects;
  expect([first.name, first.score > 0.85]).toEqual(['Config: depth', true]);
});

test('verify knows what is deprecated', async () => {
  const { symbols } = await (await open()).verifySymbols({
    location: folderOf(),
    name: ['Shelf.prototype.put'],
  });
  expect(symbols).toMatchObject([{ status: 'documented', deprecated: true }]);
});

test.each(['pantry~2', 'pantry', 'pantry@2', 'pantry@2.1', 'pa'])('devdocs:%s', async (name) => {
  expect((await read('height', `devdocs:${name}`, await mirror())).description).toContain('From the floor');
});

test('a set that does not exist is named, with those that do', async () => {
  expect(await failureOf(read('x', 'devdocs:pantry~9', await mirror()))).toMatchObject({
    type: 'package_not_found',
    suggestion: expect.stringContaining('pantry~2, pantry~1'),
  });
});

test('a broken index is an error that names it', async () => {
  const options = await mirror({ '/pantry~2/index.json': FILES['/pantry~2/index.json'].slice(0, 90) });
  expect(await failureOf(read('x', 'devdocs:pantry~2', options))).toMatchObject({
    type: 'inventory_invalid',
    message: expect.stringContaining('index.json'),
  });
});

test('a warmed set answers offline', async () => {
  const options = { ...(await mirror()), cacheDir: cleanup.folder(), diskCache: true };
  await runCli([
    'warm',
    'devdocs:pantry',
    '--devdocs-url',
    options.devdocsUrl,
    '--pages',
    '--disk-cache',
    '--cache-dir',
    options.cacheDir,
  ]);
  expect(
    (await read('how to add a jar', 'devdocs:pantry', { ...options, offline: true })).description,
  ).toContain('Adds a jar');
});
