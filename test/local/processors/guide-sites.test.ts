import { describe, expect, test } from 'vitest';
import { docusaurus } from '../../../processors/docusaurus/index.js';
import { starlight } from '../../../processors/starlight/index.js';
import { passagesOf, readPagefind } from '../../../processors/starlight/pagefind.js';
import { vitepress } from '../../../processors/vitepress/index.js';
import { checkConformance } from '../../../src/plugin.js';
import { filesOf } from '../../support/archives.js';
import { fixturePath } from '../../support/fixtures.js';
import { failureOf, namesOf, useLibrary } from '../../support/library.js';
import { runCli } from '../../support/service.js';
import { openSite } from '../../support/site.js';

const { open, host, cleanup } = useLibrary();
const SITES = ['docusaurus', 'vitepress', 'vitepress-plain', 'starlight'];
const RETRY = 'A failed delivery is tried again five times, and each wait is twice the last.';

/** Serves a fixture under `prefix`, as a host that adds no `.html` does. `undefined` takes a file away. */
async function publish(name, changes = {}, prefix = '/mirror/') {
  const files = Object.entries({ ...filesOf(fixturePath(name)), ...changes });
  const paths = files.flatMap(([path, body]) => [
    [prefix + path, body],
    [prefix + path.replace(/index\.html$/, ''), body],
  ]);
  const server = await host(Object.fromEntries(paths));
  return { ...server, location: server.origin + prefix };
}

const list = async (location) => (await open()).queryInventory({ location, term: '', results_max: 99 });

async function read(location, term, options = {}) {
  const { documents } = await (await open(options)).queryContent({
    location,
    term,
    results_max: 1,
    lines_max: 99,
  });
  return documents[0];
}

test.each([
  ['docusaurus', docusaurus],
  ['vitepress', vitepress],
  ['vitepress-plain', vitepress],
  ['starlight', starlight],
])('it conforms on %s', async (site, processor) => {
  expect((await checkConformance(processor, fixturePath(site))).text).not.toContain('FAIL');
});

describe.each(SITES)('%s', (site) => {
  test('a folder lists titles and headings, once each', async () => {
    const answer = await list(fixturePath(site));
    expect(answer.inventory_locations[0]).toMatchObject({ project: 'Parcel Post', warnings: [] });
    const names = namesOf(answer).filter((name) => !['Welcome', 'Parcel Post', 'Couriers'].includes(name));
    expect(names.sort().join(', ')).toBe(
      'Dead letters, Delivery guarantees, First parcel, Getting started, Jitter, Requirements, Retry policy, send(parcel)',
    );
  });

  test('a heading finds its section on a mirror, with its subsections and no more', async () => {
    const { description, inventory_object } = await read((await publish(site)).location, 'Retry policy');
    expect(inventory_object.uri).toMatch(/delivery(?:\.html|\/)#retry-policy$/);
    expect(description).toBe(
      `${RETRY}\n\n### Jitter\n\nA random share of each wait keeps couriers from knocking at the same moment.`,
    );
  });

  test('notes, tabs and code read as Markdown', async () => {
    const { description } = await read(fixturePath(site), 'Getting started');
    expect(description).toMatch(/^Parcel Post runs wherever Node does\.\n\n### Requirements\n\n/);
    expect(description).toContain('> **Mind the disk:** A full disk stops all deliveries.');
    expect(description).toMatch(/\*\*npm\*\*\n\n[^*]*npm[^*]*\*\*Yarn\*\*\n\n[^*]*yarn/i);
    expect(description).toContain(
      "```js\nconst post = open();\n\nif (post) {\n  post.send('hello');\n}\n```",
    );
    expect(description).not.toMatch(/Section titled|Terminal window|Footer words|Next|file:/);
  });

  test('a warmed site answers a question offline', async () => {
    const { location, close } = await publish(site, {}, '/post/');
    const cacheDir = cleanup.folder();
    expect(
      await runCli(['warm', location, '--pages', '--disk-cache', '--cache-dir', cacheDir]),
    ).toMatchObject({ code: 0 });
    await close();
    const found = await read(location, 'where does a parcel go that nobody accepts', {
      cacheDir,
      diskCache: true,
      offline: true,
    });
    expect(found.inventory_object.name).toBe('Dead letters');
  });
});

describe('languages and versions', () => {
  test.each([
    ['docusaurus', '', 'Requirements', 'writable spool'],
    ['docusaurus', 'docs/next/', 'Requirements', 'quantum computer'],
    ['docusaurus', 'docs/next/intro.html', 'Requirements', 'quantum computer'],
    ['vitepress', 'de/', 'Größe', 'Megabyte'],
    ['vitepress', 'guide/', 'Jitter', 'random share'],
    ['starlight', 'de/guides/delivery/', 'Größe', 'Megabyte'],
  ])('%s at "%s" answers from that one', async (site, path, term, text) => {
    const { location } = await publish(site);
    expect((await read(location + path, term)).description).toContain(text);
    expect((await read(fixturePath(`${site}/${path}`), term)).description).toContain(text);
  });
});

describe('Docusaurus', () => {
  const front = filesOf(fixturePath('docusaurus'))['index.html'];
  const url = '/post/docs/guides/delivery';
  const searchDocs = [
    { title: 'Delivery guarantees', url, content: 'Every parcel arrives.' },
    { title: 'Retry policy', url: `${url}#retry-policy`, content: RETRY },
  ];
  const lists = [
    { documents: [{ i: 1, t: 'Delivery guarantees', u: url }] },
    { documents: [{ i: 2, t: 'Retry policy', u: url, h: '#retry-policy', p: 1 }] },
    { documents: [{ i: 3, t: RETRY, s: 'Retry policy', u: url, h: '#retry-policy', p: 1 }] },
  ];

  test.each([
    ['search-doc.json', '<input id="search_input_react">', { searchDocs }],
    ['search-index.json', '<div class="searchBarContainer_NW3z"></div>', lists],
  ])("reads a plugin's %s for headings and text", async (file, box, data) => {
    const { location } = await publish('docusaurus', {
      'index.html': front + box,
      [file]: JSON.stringify(data),
    });
    expect(namesOf(await list(location))).toContain('Retry policy');
    expect((await read(location, 'is a failed delivery tried again')).inventory_object.name).toBe(
      'Retry policy',
    );
  });

  test('without a sitemap, lists what the menus link and says so', async () => {
    const { location } = await publish('docusaurus', {
      'sitemap.xml': undefined,
      'index.html': `${front}<a href="/post/docs/intro">Read</a>`,
    });
    const answer = await list(location);
    expect(namesOf(answer)).toContain('Getting started');
    expect(answer.inventory_locations[0].warnings).toEqual([expect.stringContaining('has no sitemap')]);
  });

  test('a damaged sitemap is an error that names it', async () => {
    const { location } = await publish('docusaurus', { 'sitemap.xml': '<urlset><url><loc>https://a' });
    expect(await failureOf(list(location))).toMatchObject({
      type: 'inventory_invalid',
      message: expect.stringContaining(`${location}sitemap.xml`),
    });
  });
});

describe('VitePress', () => {
  test('its search index gives the headings, and leads a question to one page by any form of a word', async () => {
    const { location, requests } = await publish('vitepress');
    expect(namesOf(await list(location))).toContain('Jitter');
    expect((await read(location, 'knocked moments')).inventory_object.name).toBe('Jitter');
    expect(requests).not.toContain('/mirror/guide/index.html');
  });

  test('a damaged search index is a warning, and the pages still answer', async () => {
    const index = Object.keys(filesOf(fixturePath('vitepress'))).find((path) => path.includes('Indexroot'));
    const { location } = await publish('vitepress', { [index]: `const e='{"documentIds":` });
    expect((await list(location)).inventory_locations[0].warnings).toEqual([expect.stringContaining(index)]);
    expect((await read(location, 'Retry policy')).description).toContain(RETRY);
  });

  test('tells slashes from underscores in hashmap.json', async () => {
    const keys = ['guide_first_steps', 'guide_old_ways', 'api_queue_open', 'read_me'];
    const page = '<h1>Page</h1>';
    const { location } = await publish('vitepress-plain', {
      'hashmap.json': JSON.stringify(Object.fromEntries(keys.map((key) => [`${key}.md`, 'hash']))),
      ...{ 'guide/old_ways.html': page, 'api/queue/open.html': page, 'read_me.html': page },
    });
    expect((await list(location)).objects.map(({ uri }) => uri)).toEqual([
      'guide/First_Steps.html',
      'guide/old_ways.html',
      'api/queue/open.html',
      'read_me.html',
    ]);
  });
});

describe('Starlight', () => {
  const fragments = Object.keys(filesOf(fixturePath('starlight'))).filter((path) =>
    path.includes('fragment/en_'),
  );

  test("Pagefind's text is cut at the headings, without the permalinks' labels", async () => {
    const { location } = await publish('starlight');
    const { search_metadata } = await (await open()).queryContent({
      location,
      term: 'failed delivery tried again',
    });
    expect(search_metadata.text_searched).toBe('whole');
    const site = openSite(fixturePath('starlight/'));
    const { fragments: read } = await readPagefind(site.root, ['en'], site);
    expect(read.flatMap((fragment) => passagesOf(fragment, 'page'))).toContainEqual({
      uri: 'page#retry-policy',
      title: 'Retry policy',
      text: RETRY,
    });
  });

  test('without a sitemap, Pagefind lists the pages, and a missing part of it is a warning', async () => {
    const whole = await list((await publish('starlight', { 'sitemap-index.xml': undefined })).location);
    expect(namesOf(whole)).toEqual(expect.arrayContaining(['Getting started', 'Jitter']));
    const { location } = await publish('starlight', {
      'sitemap-index.xml': undefined,
      [fragments[0]]: undefined,
    });
    const { objects, inventory_locations } = await list(location);
    expect(objects.filter(({ uri }) => !uri.includes('#'))).toHaveLength(2);
    expect(inventory_locations[0].warnings).toEqual([expect.stringContaining(fragments[0])]);
  });
});
