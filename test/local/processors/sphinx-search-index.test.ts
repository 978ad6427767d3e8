import { expect, test } from 'vitest';
import { readSearchIndex } from '../../../processors/sphinx/search-index.js';
import { createDocvore } from '../../../src/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { serveFolder } from '../../support/loopback.js';
import { siteOfFiles } from '../../support/site-of-files.js';
import { urisOf } from '../../support/with-site.js';

const read = (script, entries = []) => readSearchIndex(siteOfFiles({ 'searchindex.js': script }), entries);
const scriptOf = (index) => `Search.setIndex(${JSON.stringify(index)})`;
const at = (uri, name = 'x', kind = 'api') => ({ name, uri, kind, domain: 'any', role: 'any' });

test('a real German site with a folder for each page is searched by German stems, and only when asked', async () => {
  const [server, docvore] = await Promise.all([serveFolder(fixturePath('sphinx-german')), createDocvore()]);
  const ask = async (term) =>
    urisOf((await docvore.queryContent({ location: server.url, term, search_in: 'text' })).documents);
  try {
    await docvore.queryInventory({ location: server.url, term: 'Wasser' });
    expect(server.requests).not.toContain('/searchindex.js');
    expect(await ask('Leitung leeren')).toEqual(['anleitung/wasser/#im-winter']);
    expect(server.requests).not.toContain('/anleitung/');
    expect(await ask('Harke')).toEqual(['anleitung/#werkzeuge']);
  } finally {
    await Promise.all([server.close(), docvore.close()]);
  }
});

test('old indexes have unquoted keys, and filenames for docnames', async () => {
  const { pages, find } = await read(
    'Search.setIndex({envversion:46,filenames:["a","b"],terms:{"class":0,wick:[0,1],__proto__:1},titles:["A, {b:\\"c\\"}","<code>B</code> &amp; C"],titleterms:{lamp:1}})',
  );
  expect(pages).toMatchObject([
    { uri: 'a.html', title: 'A, {b:"c"}' },
    { uri: 'b.html', title: 'B & C' },
  ]);
  expect(find('wicks')).toEqual({ inText: [0, 1], inHeadings: [] });
  expect(find('lamps')).toEqual({ inText: [], inHeadings: [1] });
  expect(find('constructor')).toEqual({ inText: [], inHeadings: [] });
});

test.each([
  ["Porter's, up to Sphinx 8", { dai: 0, quickli: 0 }],
  ["Snowball's, from Sphinx 9", { day: 0, quick: 0 }],
])('stems are found if they are %s', async (_, terms) => {
  const { find } = await read(scriptOf({ docnames: ['a'], terms }));
  expect([find('days').inText, find('quickly').inText]).toEqual([[0], [0]]);
});

test('a name with underscores is found by its parts', async () => {
  const { find } = await read(scriptOf({ docnames: ['a'], terms: { read_csv: 0 } }));
  expect(['read', 'csv', 'readcsv'].map((word) => find(word).inText)).toEqual([[0], [0], [0]]);
});

test.each([
  [[at('api.html#x')], ['index.html', 'a/index.html', 'a/b%20c.html']],
  [[at('api/#x')], ['', 'a/', 'a/b%20c/']],
  [[at('start.xhtml', 'index', 'page')], ['start.xhtml', 'a/index.xhtml', 'a/b%20c.xhtml']],
])("pages are named as the inventory's are (%#)", async (entries, uris) => {
  const { pages } = await read(scriptOf({ docnames: ['index', 'a/index', 'a/b c'], terms: {} }), entries);
  expect(pages.map(({ uri }) => uri)).toEqual(uris);
});

test("no file, or mdBook's, is no index", async () => {
  expect(await readSearchIndex(siteOfFiles({}), [])).toBeUndefined();
  expect(await read('Object.assign(window.search, {"doc_urls":[]});')).toBeUndefined();
});

test.each([
  ['', /zero bytes/],
  ['Search.setIndex({"docnames":["a"],"terms":{"a', /cut short/],
  ['Search.setIndex({docnames:process.exit(1)})', /damaged/],
  ['Search.setIndex({"terms":{}})', /no list of documents/],
])('the broken index %j is refused with its cause', async (script, message) => {
  await expect(read(script)).rejects.toMatchObject({
    type: 'inventory_invalid',
    message: expect.stringMatching(message),
  });
});
