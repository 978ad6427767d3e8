import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inventory } from '../../../processors/mkdocs/inventory.js';
import { createDocvore } from '../../../src/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { openSite } from '../../support/site.js';
import { urisOf, withSite } from '../../support/with-site.js';

const INDEX = '/search/search_index.json';
const doc = (location, title, text = '', more = {}) => ({ location, title, text, ...more });
const indexOf = (...docs) => JSON.stringify({ config: { lang: ['en'] }, docs });
const ONE_PAGE = indexOf(doc('guide/', 'Guide', 'Trim the wick.'));
const page = (body) => `<!doctype html><title>Guide - Lantern</title><body><main>${body}</main>`;
const redirectTo = (location) => (_, response) => response.writeHead(302, { location }).end();
const namesOf = (objects) => objects.map(({ name }) => name);

test.each(['material', 'mkdocs', 'readthedocs'])(
  'each entry of a real %s index is one object',
  async (theme) => {
    const folder = fixturePath(`mkdocs-${theme}`);
    const { docs } = JSON.parse(readFileSync(`${folder}/search/search_index.json`, 'utf8'));
    const site = openSite(folder);
    const { entries, fullText } = await (await inventory.detect(site)).load();
    expect(entries.map(({ uri }) => uri)).toEqual(docs.map(({ location }) => location));
    const { passages } = await fullText(site);
    const pages = passages.filter(({ uri }) => !uri.includes('#'));
    const sections = passages.filter(({ uri, text }) => uri.includes('#') && text.length > 20);
    expect(sections).not.toEqual([]);
    expect(sections.filter(({ text }) => pages.some((whole) => whole.text.includes(text)))).toEqual([]);
  },
);

test('every form of location resolves under the root', () => {
  const places = {
    '': '',
    '#part': '#part',
    'dir/': 'dir/',
    'dir/#part': 'dir/#part',
    'page.html#part': 'page.html#part',
    '/rooted/': 'rooted/',
    './dotted/': 'dotted/',
    'caf%C3%A9/#%C3%A9': 'caf%C3%A9/#%C3%A9',
    'thé noir/': 'th%C3%A9%20noir/',
    'std::vec/': 'std::vec/',
  };
  const files = {
    [`/v1${INDEX}`]: indexOf(...Object.keys(places).map((location) => doc(location, `At ${location}`))),
  };
  return withSite(files, async ({ location, objects }) => {
    const found = await objects({ location: `${location}v1/` });
    expect(found.map(({ documentation_url }) => documentation_url).sort()).toEqual(
      Object.values(places)
        .map((uri) => `${location}v1/${uri}`)
        .sort(),
    );
  });
});

test('a page is a doc and a heading a section', () =>
  withSite({ [INDEX]: indexOf(doc('a/', 'A'), doc('a/#b', 'B')), '/': page('') }, async ({ objects }) => {
    expect(await objects()).toMatchObject([
      {
        inventory_type: 'mkdocs_search_index',
        specifics: { domain: 'page', role: 'doc', inventory_project: 'Lantern' },
      },
      { specifics: { domain: 'page', role: 'section' } },
    ]);
  }));

test('from a folder, dir/ is read as dir/index.html', async () => {
  const docvore = await createDocvore();
  const { objects } = await docvore.queryInventory({
    location: fixturePath('mkdocs-material'),
    term: '',
    role: ['doc'],
  });
  const { content_id } = objects.find(({ uri }) => uri === 'guide/lighting/');
  const { documents } = await docvore.queryContent({ content_id }).finally(() => docvore.close());
  expect(documents[0].has_meaningful_content).toBe(true);
});

test("a page that repeats its sections' text answers only for what is its own", () => {
  const files = {
    [INDEX]: indexOf(
      doc(
        'a/',
        'Care',
        'Mind the flame. Wicks ¶ Trim the wick. Glass ¶ Polish the chimney. Soot ¶ Brush it off.',
      ),
      doc('a/#wicks', 'Wicks¶', 'Trim the wick.'),
      doc('a/#glass', 'Glass', 'Polish the chimney.'),
    ),
    '/a/': page('<h2 id="wicks">Wicks</h2><h2 id="glass">Glass</h2>'),
  };
  return withSite(files, async ({ ask, objects }) => {
    expect(namesOf(await objects()).sort()).toEqual(['Care', 'Glass', 'Wicks']);
    expect(urisOf(await ask('polish chimney'))).toEqual(['a/#glass']);
    expect(urisOf(await ask('wicks'))).toEqual(['a/#wicks']);
    expect(await ask('brush soot')).toMatchObject([
      { content_snippet: expect.not.stringContaining('¶'), inventory_object: { uri: 'a/' } },
    ]);
  });
});

test("Material 9's tags and entities become plain text", () => {
  const text = '<p>Hold <code>a &lt; b</code>.</p><ul><li>Trim</li><li>light</li></ul>';
  const files = {
    [INDEX]: indexOf(
      doc('a/', '<code>Vec&lt;T&gt;</code> &amp; co', text, { tags: ['x', 'y'], boost: 2 }),
      doc('b/', 'Option<u8>'),
    ),
    '/a/': page('<h1>A</h1><p>Text.</p>'),
  };
  return withSite(files, async ({ ask, objects }) => {
    expect(namesOf(await objects()).sort()).toEqual(['Option<u8>', 'Vec<T> & co']);
    expect(await ask('trim light')).toMatchObject([
      {
        content_snippet: expect.stringContaining('Trim light'),
        inventory_object: { specifics: { tags: 'x, y' } },
      },
    ]);
    expect((await ask('hold'))[0].content_snippet).toBe('Hold a < b. Trim light');
  });
});

test('with titles only, names are searched and the content comes from the page', () => {
  const files = {
    [INDEX]: indexOf(doc('a/#wicks', 'Wicks')),
    '/a/': page('<h2 id="wicks">Wicks</h2><p>Trim them.</p>'),
  };
  return withSite(files, async ({ docvore, location }) => {
    const { documents } = await docvore.queryContent({ location, term: 'wicks' });
    expect(documents).toMatchObject([{ description: 'Trim them.', content_snippet: 'Trim them.' }]);
  });
});

test.each([
  [
    'a prebuilt index',
    INDEX,
    JSON.stringify({ ...JSON.parse(ONE_PAGE), index: { fields: ['x'.repeat(1e5)] } }),
  ],
  ['no config', INDEX, JSON.stringify({ docs: JSON.parse(ONE_PAGE).docs })],
  ['a BOM', INDEX, `\ufeff${ONE_PAGE}`],
  ['only the offline script', '/search/search_index.js', `var __index = ${ONE_PAGE};\n`],
  ['the place from before 0.17', '/mkdocs/search_index.json', ONE_PAGE],
])('an index with %s is read, names and text', (_, path, body) =>
  withSite({ [path]: body, '/guide/': page('') }, async ({ ask, location, objects }) => {
    expect(await objects()).toMatchObject([{ name: 'Guide', documentation_url: `${location}guide/` }]);
    expect(urisOf(await ask('trim wick'))).toEqual(['guide/']);
  }),
);

test('two sections of one title are two objects with two ids', () =>
  withSite({ [INDEX]: indexOf(doc('#usage', 'Usage'), doc('#usage_1', 'Usage')) }, async ({ objects }) => {
    expect(new Set((await objects({ term: 'Usage' })).map(({ content_id }) => content_id)).size).toBe(2);
  }));

test.each([
  ['follow the index to another folder', '/v2/search/search_index.json', 'v2/guide/'],
  ['stay where they are if the index is only stored elsewhere', '/blobs/1f2e', 'guide/'],
])('links %s', (_, target, uri) =>
  withSite({ [INDEX]: redirectTo(target), [target]: ONE_PAGE }, async ({ location, objects }) => {
    expect(await objects()).toMatchObject([{ documentation_url: location + uri }]);
  }),
);

test('the index itself may be the location', () =>
  withSite({ [INDEX]: ONE_PAGE }, async ({ location, objects }) => {
    expect(await objects({ location: location + INDEX.slice(1) })).toMatchObject([
      { location_url: location },
    ]);
  }));

test('malformed entries are counted in a warning', () =>
  withSite(
    { [INDEX]: indexOf(doc('a/', 2024), { title: 'No place' }, null) },
    async ({ docvore, location }) => {
      const answer = await docvore.queryInventory({ location, term: '' });
      expect(namesOf(answer.objects)).toEqual(['2024']);
      expect(answer.inventory_locations[0].warnings).toEqual([expect.stringMatching(/^2 malformed/)]);
    },
  ));

test.each([
  ['', /zero bytes/],
  [ONE_PAGE.slice(0, -20), /cut short or damaged/],
  ['{"pages": []}', /no list of "docs"/],
  ['{"docs": [1, 2]}', /has a location and a title/],
])('the broken index %j is refused with its cause', (body, message) =>
  withSite({ [INDEX]: body }, ({ objects }) =>
    expect(objects()).rejects.toMatchObject({
      type: 'inventory_invalid',
      message: expect.stringMatching(message),
    }),
  ),
);

test('too many entries are refused', () =>
  withSite(
    { [INDEX]: indexOf(doc('a/', 'A'), doc('b/', 'B')) },
    ({ objects }) => expect(objects()).rejects.toMatchObject({ type: 'limit_exceeded' }),
    { objectsMax: 1 },
  ));
