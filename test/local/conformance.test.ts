import { expect, test } from 'vitest';
import pkgdown from '../../examples/pkgdown/index.js';
import { checkConformance } from '../../src/plugin.js';
import { fixturePath } from '../support/fixtures.js';

const site = fixturePath('pkgdown');
const { inventory, structure } = pkgdown;
const detecting = (detect) => ({ ...pkgdown, inventory: { ...inventory, detect } });
const extracting = (extract) => ({ ...pkgdown, structure: { ...structure, extract } });
const writing = (markdown) =>
  extracting((page, entry) => structure.extract(page, entry) && { signature: '', markdown });
const loading = (change) =>
  detecting(async (visited) => {
    const finding = await inventory.detect(visited);
    const load = () => finding.load().then((loaded) => ({ ...loaded, ...change(loaded) }));
    return finding && { ...finding, load };
  });
const listing = (change) =>
  loading(({ entries }) => ({ entries: [...entries, { ...entries[0], ...change }] }));

test('the example plugin conforms', async () => {
  const { passed, text } = await checkConformance(pkgdown, site);
  expect(text).not.toContain('FAIL');
  expect(passed).toBe(true);
});

test.each([
  ['It loads', 'lower-case', { ...pkgdown, name: 'Pkg Down' }],
  ['It wins detection', 'No processor reached', detecting(async () => undefined)],
  [
    'It leaves other sites alone',
    'with "OK"',
    detecting(
      async (visited) =>
        (await inventory.detect(visited)) ?? ((await visited.find('pkgdown.yml')) && { confidence: 0.9 }),
    ),
  ],
  [
    'It reads at most',
    'reads 11 files',
    detecting((visited) =>
      Promise.all([...'0123456789'].map(visited.find)).then(() => inventory.detect(visited)),
    ),
  ],
  ['It lists objects', '1 malformed', listing({ kind: 'thing' })],
  ['Names are plain', '&lt;', listing({ name: 'x&lt;-' })],
  ['No object is listed twice', 'high_water', listing({})],
  [
    'Its full text loads',
    'no index',
    loading(() => ({ fullText: () => Promise.reject(new Error('no index')) })),
  ],
  ['Its objects can be read', 'gone.html', listing({ uri: 'gone.html' })],
  ['Its structure processor', 'bootstrap5', { ...pkgdown, structure: { ...structure, themes: [] } }],
  ['Descriptions are clean', 'raw HTML', writing('<div>Text</div>')],
  ['Descriptions are clean', 'unsafe link: a.html', writing('[Text](a.html)')],
  ['Descriptions are clean', 'fence open', writing('```r\ncode')],
  [
    'An anchor that is not there',
    'should give undefined',
    extracting(() => ({ signature: '', markdown: 'Text' })),
  ],
  [
    'Reading one object',
    'second time',
    extracting((page, entry) => {
      const extraction = structure.extract(page, entry);
      page.dom()('main dl').remove();
      return extraction;
    }),
  ],
])('"%s" fails, and says "%s"', async (name, cause, processor) => {
  const { passed, checks, text } = await checkConformance(processor, site);
  expect(passed).toBe(false);
  expect(
    checks.filter(({ failures }) => failures.length > 0).map((failed) => failed.name.slice(0, name.length)),
  ).toEqual([name]);
  expect(text).toContain(cause);
});
