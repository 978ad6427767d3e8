import { afterAll, expect, onTestFinished, test } from 'vitest';
import pkgdown from '../../../examples/pkgdown/index.js';
import { createDocvore } from '../../../src/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { serveFiles } from '../../support/loopback.js';

const location = fixturePath('pkgdown');
const docvore = await createDocvore({ plugins: [pkgdown] });
afterAll(() => docvore.close());

const read = async (term) => (await docvore.queryContent({ location, term, lines_max: 100 })).documents[0];

test('functions, articles and their sections are listed', async () => {
  expect(await docvore.summarizeInventory({ location })).toMatchObject({
    project: 'tidepool',
    version: '0.4.1',
    groups: { role: { function: 6, doc: 2, section: 6 } },
  });
});

test.each([
  ['read_gauge', 'read_gauge(path, datum = "chart", ...)'],
  ['low_water', 'low_water(levels, spring = FALSE)'],
  ['%at%', 'levels %at% time'],
])('%s has its own signature', async (name, signature) => {
  expect((await read(name)).signature).toBe(signature);
});

test('a topic has its arguments and examples, without the usage block', async () => {
  const { description } = await read('read_gauge');
  expect(description).toMatch(/^Read a gauge's record\n\nReads hourly sea levels/);
  expect(description).toContain('- **datum:** The level that counts as zero.');
  expect(description).toContain('```r\nlevels <- read_gauge("harbour.csv")\n```');
  expect(description).not.toMatch(/Usage|\.Rd/);
});

test("an article's section has nothing of the next", async () => {
  expect((await read('Subtracting the prediction')).description).toBe(
    'Take the almanac’s figure from each reading.\n\n### Leap seconds\n\nThey are too short to matter.',
  );
});

test('search.json is the full text', async () => {
  expect((await read('barnacles')).inventory_object.name).toBe('read_gauge');
  expect((await read('estuaries')).inventory_object.uri).toBe('articles/surges.html#choosing-a-threshold');
});

test('a deprecated function is marked, and one with a deprecated argument is not', async () => {
  const { symbols } = await docvore.verifySymbols({ location, name: ['tide_plot', 'smooth_tide'] });
  expect(symbols.map(({ deprecated }) => deprecated)).toEqual([true, false]);
});

test('a damaged search.json is an error that names it', async () => {
  const server = await serveFiles({ '/pkgdown.yml': 'pkgdown: 2.0.7', '/search.json': '[{"path":' });
  onTestFinished(server.close);
  await expect(docvore.queryInventory({ location: server.url, term: 'x' })).rejects.toMatchObject({
    type: 'inventory_invalid',
    message: expect.stringContaining('search.json'),
  });
});
