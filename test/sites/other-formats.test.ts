import { afterAll, expect, onTestFinished, test } from 'vitest';
import pkgdown from '../../examples/pkgdown/index.js';
import { createDocvore } from '../../src/index.js';
import { checkConformance } from '../../src/plugin.js';
import { corpusPath } from '../support/corpus.js';
import { serveFolder } from '../support/loopback.js';

const docvore = await createDocvore({ plugins: [pkgdown] });
afterAll(() => docvore.close());

test('the pkgdown plugin conforms on icecream-r', async () => {
  expect((await checkConformance(pkgdown, corpusPath('icecream-r'))).text).not.toContain('FAIL');
});

test('the pkgdown plugin serves icecream-r, which has no search.json', async () => {
  const location = corpusPath('icecream-r');
  expect(await docvore.summarizeInventory({ location })).toMatchObject({
    project: 'icecream',
    version: '0.2.2',
  });
  const { documents } = await docvore.queryContent({ location, term: 'ic_disable()', lines_max: 50 });
  expect(documents[0]).toMatchObject({
    signature: 'ic_disable()',
    inventory_object: { inventory_type: 'pkgdown', uri: 'reference/enable-disable.html' },
    has_meaningful_content: true,
  });
  const internal = await docvore.queryContent({ location, term: 'ic_peek' });
  expect(internal.documents[0].signature).toMatch(/^ic_peek\(value, /);
});

test("mkdocstrings' llms.txt is served from a mirror, with the text of llms-full.txt", async () => {
  const server = await serveFolder(corpusPath('mkdocstrings'));
  onTestFinished(server.close);
  const request = { location: server.url, processor: 'llms_txt' };
  const { objects } = await docvore.queryInventory({ ...request, term: '', results_max: 20 });
  expect(objects.map(({ documentation_url }) => new URL(documentation_url).origin)).toEqual(
    Array(7).fill(server.origin),
  );
  for (const { content_id } of objects) {
    expect(
      (await docvore.queryContent({ ...request, content_id })).documents[0].description.length,
    ).toBeGreaterThan(1000);
  }
  const { documents } = await docvore.queryContent({ ...request, term: 'idiosyncrasies' });
  expect(documents[0].inventory_object.name).toBe('Usage');
});

test('a real Markdown page is served by its headings', async () => {
  const location = corpusPath('mkdocstrings', 'usage', 'index.md');
  const { documents } = await docvore.queryContent({ location, term: 'global options' });
  expect(documents[0].inventory_object).toMatchObject({ inventory_type: 'markdown', uri: '#global-options' });
});
