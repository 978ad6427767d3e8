import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mdbook } from '../../../processors/mdbook/index.js';
import { inventory as mkdocs } from '../../../processors/mkdocs/inventory.js';
import { readSearchIndex } from '../../../processors/sphinx/search-index.js';
import { inventory as zensical } from '../../../processors/zensical/inventory.js';
import { readDataObject } from '../../../src/plugin.js';
import { createTextIndex } from '../../../src/search/text/text-index.js';
import { createResource } from '../../../src/sources/read-result.js';
import { textOf, unlessRefused } from '../../support/fuzzing.js';
import { entryAt, pageOf } from '../../support/pages.js';
import { siteOfFiles } from '../../support/site-of-files.js';

const text = textOf(
  'wick ',
  'readCsv',
  '_',
  '<p>',
  '</p>',
  '&amp;',
  '&#x110000;',
  '¶',
  '#',
  '/',
  '%',
  ' » ',
  '布',
  '\ud83d',
  '. ',
);
const or = (wellFormed) => fc.oneof({ weight: 8, arbitrary: wellFormed }, fc.jsonValue({ maxDepth: 1 }));
const listOf = (item) => or(fc.array(or(item), { maxLength: 4 }));
const mapOf = (value) => or(fc.dictionary(text, or(value), { maxKeys: 4 }));
const section = fc.record({
  location: or(text),
  title: or(text),
  text: or(text),
  tags: listOf(text),
  path: listOf(text),
});

/** The value as JSON, now and then cut short. */
const fileOf = (value) =>
  fc
    .tuple(value, fc.option(fc.nat(200), { freq: 2 }))
    .map(([data, cut]) => JSON.stringify(data).slice(0, cut && cut % 3 === 0 ? cut : undefined));

async function searchIn(source, site, question) {
  if (!source) return;
  const index = createTextIndex(source, site.pause);
  const inquiry = await index.ask(question);
  const read = new Map(inquiry.pages.map(({ uri }) => [uri, [{ uri, title: '', text: question }]]));
  const { hits } = await inquiry.answer(read, 5);
  expect(hits.filter(({ score }) => !(score > 0 && score <= 1))).toEqual([]);
}

const BOOK = '<!-- Book generated using mdBook -->';
const bookDocs = listOf(fc.record({ title: or(text), body: or(text), breadcrumbs: or(text) })).map(
  (docs) => ({ documentStore: { docs: { ...docs } } }),
);
const contents = textOf(
  '<ol class="chapter">',
  '<a href="a.html">',
  '<a href=',
  '</a>',
  '<strong>1.</strong>',
  '</nav>',
  '"',
  '>',
);

test.each([
  ['MkDocs', mkdocs, fc.record({ 'search/search_index.json': fileOf(fc.record({ docs: listOf(section) })) })],
  [
    'Zensical',
    zensical,
    fc.record({
      'search.json': fileOf(
        fc.record({ config: or(fc.constant({ separator: ' ' })), items: listOf(section) }),
      ),
    }),
  ],
  [
    'mdBook',
    mdbook.inventory,
    fc.record({
      '': fc.constant(BOOK),
      'searchindex.js': fileOf(fc.record({ doc_urls: listOf(text), index: or(bookDocs) })),
    }),
  ],
  ["mdBook's contents", mdbook.inventory, fc.record({ '': contents.map((html) => BOOK + html) })],
])('any index of %s gives named entries and searchable text, or a DocvoreError', (_, processor, sites) =>
  fc.assert(
    fc.asyncProperty(sites, text, async (files, question) => {
      const site = siteOfFiles(files);
      await unlessRefused(async () => {
        const inventory = await (await processor.detect(site))?.load();
        expect(inventory?.entries.filter(({ name }) => !name) ?? []).toEqual([]);
        await searchIn(await inventory?.fullText?.(site), site, question);
      });
    }),
  ),
);

test("any index of Sphinx's gives searchable pages, or a DocvoreError", () => {
  const terms = mapOf(listOf(fc.integer({ min: -1, max: 5 })));
  const alltitles = mapOf(listOf(fc.tuple(fc.nat(5), text)));
  const index = fc.record({
    docnames: listOf(text),
    titles: listOf(text),
    terms,
    titleterms: terms,
    alltitles,
  });
  return fc.assert(
    fc.asyncProperty(fileOf(index), text, async (json, question) => {
      const site = siteOfFiles({ 'searchindex.js': `Search.setIndex(${json})` });
      await unlessRefused(async () => searchIn(await readSearchIndex(site, []), site, question));
    }),
  );
});

test('an object is read back from each way of putting it in a script', () => {
  const strings = textOf('"', "'", '\\', '{a:', ',b:', '}', '\n', 'é');
  const objects = fc.dictionary(fc.stringMatching(/^[a-z]{1,5}$/), fc.array(strings), {
    minKeys: 1,
    noNullPrototype: true,
  });
  const read = (script) => readDataObject(createResource('index.js', Buffer.from(script), ''));
  fc.assert(
    fc.property(objects, (data) => {
      const json = JSON.stringify(data);
      const bareKeys = Object.entries(data).map(([key, value]) => `${key}:${JSON.stringify(value)}`);
      expect(read(`var index = ${json};`)).toEqual(data);
      expect(read(`use(JSON.parse('${json.replace(/[\\']/g, '\\$&')}'))`)).toEqual(data);
      expect(read(`use({${bareKeys}})`)).toEqual(data);
    }),
  );
});

test('any page of a book gives Markdown, nothing, or a DocvoreError', () => {
  const html = textOf(
    '<main>',
    '<h2 id="a">',
    '</h2>',
    '<a class="header" href="#a" id="a">',
    '<h1>',
    '</a>',
    '<sup class="footnote-reference"><a href="#n">',
    '</sup>',
    '<div class="footnote-definition" id="n">',
    '</div>',
    '<pre>',
  );
  return fc.assert(
    fc.asyncProperty(html, fc.constantFrom('a.html', 'a.html#a', 'a.html#n'), async (source, uri) => {
      const extraction = await unlessRefused(() => mdbook.structure.extract(pageOf(source), entryAt(uri)));
      expect(typeof (extraction?.markdown ?? '')).toBe('string');
    }),
  );
});
