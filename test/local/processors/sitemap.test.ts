import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseVariant } from '../../../processors/shared/guides/variants.js';
import { sitemap } from '../../../processors/sitemap/index.js';
import { checkConformance } from '../../../src/plugin.js';
import { filesOf } from '../../support/archives.js';
import { fixturePath } from '../../support/fixtures.js';
import { failureOf, namesOf, useLibrary } from '../../support/library.js';

const { open, host } = useLibrary();
const PUBLISHED = 'https://docs.example/manual/';

const rows = (tag, paths) => paths.map((path) => `<${tag}><loc>${PUBLISHED}${path}</loc></${tag}>`).join('');
const urlset = (...paths) => `<?xml version="1.0"?><urlset>${rows('url', paths)}</urlset>`;
const index = (...paths) => `<sitemapindex>${rows('sitemap', paths)}</sitemapindex>`;
const page = (title, body = '') =>
  `<!doctype html><body><header>Banner</header><nav>Menu</nav><h1>${title}</h1>${body}<footer>Legal</footer>`;
const PAGES = {
  '/first-steps/': page('First steps', '<p>Begin here.</p>'),
  '/how/to-tune.html': page(
    'Tuning',
    '<h2 id="pools">Pool size <a href="#pools">#</a></h2><p>Use eight.</p><h2 id="logs">Logs</h2><p>Be brief.</p>',
  ),
};
const BOTH = urlset('first-steps/', 'how/to-tune');

const list = async (location) => (await open()).queryInventory({ location, term: '', results_max: 99 });
const listOf = async (files, path = '') => list((await host({ ...PAGES, ...files })).url + path);

test('it conforms', async () => {
  const { url } = await host({ ...PAGES, '/sitemap.xml': BOTH });
  expect((await checkConformance(sitemap, url)).text).not.toContain('FAIL');
});

test('a copy at another address lists its own pages, and a heading finds its section', async () => {
  const { url: location } = await host({ ...PAGES, '/sitemap.xml': BOTH });
  expect((await list(location)).objects.map(({ name, uri }) => `${name}: ${uri}`)).toEqual([
    'First steps: first-steps/',
    'To tune: how/to-tune.html',
  ]);
  const docvore = await open();
  const read = async (term) => (await docvore.queryContent({ location, term })).documents[0].description;
  expect(await read('Pool size')).toBe('Use eight.');
  expect(await read('first steps')).toBe('Begin here.');
});

test('an index is read with its packed shards, and a missing shard or a bad row is a warning', async () => {
  const answer = await listOf({
    '/sitemap.xml': index('maps/a.xml.gz', 'gone.xml', 'sitemap.xml'),
    '/maps/a.xml.gz': gzipSync(BOTH.replace('<url>', '<url><loc>file:///notes</loc></url><url>')),
  });
  expect(namesOf(answer)).toEqual(['First steps', 'To tune']);
  expect(answer.inventory_locations[0].warnings).toEqual([
    expect.stringMatching(/^1 row\(s\) of .*a\.xml\.gz/),
    expect.stringContaining('gone.xml'),
  ]);
});

test('a sitemap of any name can be the location, and its ids open again', async () => {
  const { url } = await host({ ...PAGES, '/docs-sitemap.xml.gz': gzipSync(BOTH) });
  const { documents } = await (await open()).queryContent({
    location: `${url}docs-sitemap.xml.gz`,
    term: 'Logs',
  });
  const again = await (await open()).queryContent({ content_id: documents[0].content_id });
  expect(again.documents[0].description).toBe('Be brief.');
});

test.each([
  ['cut short', BOTH.slice(0, -30)],
  ['badly packed', gzipSync(BOTH).subarray(0, 40)],
  ['an index of nothing that is there', index('gone.xml')],
  ['of another site', urlset('a/b/', 'a/c/')],
])('a sitemap that is %s is an error that names it', async (_, body) => {
  expect(await failureOf(listOf({ '/sitemap.xml': body }))).toMatchObject({
    type: 'inventory_invalid',
    message: expect.stringContaining('/sitemap.xml'),
  });
});

test('entities are not expanded', async () => {
  const declared = urlset('how/to-tune', '&x;').replace(
    '<urlset>',
    '<!DOCTYPE urlset [<!ENTITY x "secret">]><urlset>',
  );
  expect(namesOf(await listOf({ '/sitemap.xml': declared }))).toEqual(['To tune', '&x;']);
});

test('a better inventory above the location wins, and the sitemap is not asked for', async () => {
  const server = await host({ ...filesOf(fixturePath('sphinx-furo'), '/'), '/how/sitemap.xml': BOTH });
  expect((await list(`${server.url}how/`)).inventory_locations[0].processor_name).toBe('sphinx');
  expect(server.requests.filter((path) => path.includes('sitemap'))).toEqual([]);
});

const kept = (paths, named = '') =>
  chooseVariant(
    paths.map((path) => ({ path })),
    named,
  ).pages.map(({ path }) => path);

test.each([
  ['en/a de/a zh-CN/a', '', 'en/a'],
  ['stable/a 1.2/a 1.x/a', '', 'stable/a'],
  ['docs/a docs/1.2/a fr/docs/a fr/docs/1.2/a', 'fr/docs/1.2/', 'fr/docs/1.2/a'],
  ['intro js/intro go/intro', '', 'intro js/intro go/intro'],
  ['api/v1/users api/v2/users', '', 'api/v1/users api/v2/users'],
  ['blog blog/2.0 it/printers', '', 'blog blog/2.0 it/printers'],
])('of "%s", the location "%s" means "%s"', (paths, named, expected) => {
  expect(kept(paths.split(' '), named).join(' ')).toBe(expected);
});

test('a translation of any pages never changes the default list', () => {
  const path = fc
    .array(fc.stringMatching(/^[a-z]{8,10}$/), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.join('/'));
  const property = fc.property(fc.uniqueArray(path, { minLength: 1 }), fc.nat(), (paths, count) => {
    const translated = paths.slice(0, 1 + (count % paths.length)).map((it) => `ja/${it}`);
    expect(kept([...translated, ...paths])).toEqual(paths);
    expect(kept([...translated, ...paths], 'ja/')).toEqual(translated);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
