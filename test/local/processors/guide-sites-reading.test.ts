import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { filesOf } from '../../support/archives.js';
import { fixturePath } from '../../support/fixtures.js';
import { useLibrary } from '../../support/library.js';

const { open, host } = useLibrary();

/** A site of pages whose addresses say nothing. Only the one at `position` has a section. */
async function siteOf(count, position) {
  const paths = Array.from({ length: count }, (_, at) => `/p${at}.html`);
  const files = Object.fromEntries(paths.map((path) => [path, '<!doctype html><h1>Page</h1><p>Filler.</p>']));
  files[paths[position]] += '<h2 id="pools">Pool size</h2><p>Use eight.</p>';
  const server = await host(files);
  files['/sitemap.xml'] =
    `<urlset>${paths.map((path) => `<url><loc>${server.origin}${path}</loc></url>`).join('')}</urlset>`;
  const answer = await (await open()).queryContent({ location: server.url, term: 'Pool size' });
  return { answer, pagesRead: server.requests.filter((path) => paths.includes(path)).length };
}

test('pages are read until one has the heading', async () => {
  const { answer, pagesRead } = await siteOf(100, 20);
  expect(answer.documents[0].description).toBe('Use eight.');
  expect(pagesRead).toBe(24);
});

test('reading stops at a bound, and says what was left', async () => {
  const { answer, pagesRead } = await siteOf(100, 90);
  expect(pagesRead).toBe(60);
  expect(JSON.stringify(answer)).toContain('40 of its 100 pages were not searched');
});

test("a missing part of Pagefind's index is a warning, and its page still answers", async () => {
  const files = filesOf(fixturePath('starlight'), '/');
  for (const path of Object.keys(files)) files[path.replace(/index\.html$/, '')] = files[path];
  const lost = Object.keys(files).find(
    (path) => path.includes('/en_') && gunzipSync(files[path]).includes('Jitter'),
  );
  const { url: location } = await host({ ...files, [lost]: undefined });
  const answer = await (await open()).queryContent({ location, term: 'Jitter' });
  expect(answer.documents[0].description).toContain('random share');
  expect(JSON.stringify(answer)).toContain(lost);
});

test("a page's address without its extension opens the listed page", async () => {
  const files = filesOf(fixturePath('docusaurus'), '/');
  const { url } = await host({ ...files, '/': files['/index.html'] });
  const { documents } = await (await open()).queryContent({ location: `${url}docs/guides/delivery#jitter` });
  expect(documents[0].description).toContain('random share');
});
