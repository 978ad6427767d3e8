import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createDocvore } from '../../../src/index.js';
import { serveFiles } from '../../support/loopback.js';
import { sphinxSite } from '../../support/registry.js';

const docvore = await createDocvore();
afterAll(() => docvore.close());

const SITE = {
  '/docs/llms.txt': [
    '# Kelp',
    '> Grows [fast](fast.md).',
    '```\n- [Example](example.md)\n```',
    '## Guides',
    '- [Planting `[1]`](planting.md): Anchoring a holdfast',
    '* [Depth](/docs/planting.md#how-deep "Title")',
    '- [Script](javascript:alert(1))',
    '## Optional',
    '- [Drying](drying/) - On racks',
    '- [Racks](drying/#racks)',
  ].join('\r\n'),
  '/docs/planting.md':
    '# Planting\n\nSee [drying](drying/).\n\n## How deep?\n\nTen metres.\n\n## When\n\nIn spring.',
  '/docs/drying/':
    '<!doctype html><body><nav>Menu</nav><main><p>Use the sun.</p><h2 id="racks">Racks</h2><p>Of cedar.</p><h2>Ovens</h2></main><footer>Legal</footer>',
};

async function publish(files = SITE) {
  const server = await serveFiles(files);
  onTestFinished(server.close);
  const location = `${server.url}docs/`;
  const read = async (term) => (await docvore.queryContent({ location, term, lines_max: 50 })).documents[0];
  return { location, read };
}

test('the links are objects, with their section and notes', async () => {
  const { location } = await publish();
  const { objects, inventory_locations } = await docvore.queryInventory({ location, term: '' });
  expect(objects.map(({ name, uri }) => `${name} ${uri}`).sort()).toEqual([
    'Depth planting.md#how-deep',
    'Drying drying/',
    'Planting [1] planting.md',
    'Racks drying/#racks',
  ]);
  expect(objects.find(({ name }) => name === 'Drying')).toMatchObject({
    inventory_type: 'llms_txt',
    specifics: { section: 'Optional', notes: 'On racks', priority: '2' },
  });
  expect(inventory_locations[0].warnings).toEqual([expect.stringContaining('1 link(s)')]);
});

test('a Markdown page, or a section of it, is the content', async () => {
  const { location, read } = await publish();
  expect((await read('planting')).description).toBe(
    `See [drying](${location}drying/).\n\n### How deep?\n\nTen metres.\n\n### When\n\nIn spring.`,
  );
  expect((await read('depth')).description).toBe('Ten metres.');
});

test('an HTML page gives its main content, or one section', async () => {
  const { read } = await publish();
  expect((await read('drying')).description).toBe('Use the sun.\n\n### Racks\n\nOf cedar.\n\n### Ovens');
  expect((await read('racks')).description).toBe('Of cedar.');
});

test('notes are full text, and so are the parts of llms-full.txt that belong to a link', async () => {
  const full = '# Drying\n\nBeware of gulls.\n\n```sh\n# Racks\nmildew\n```\n\n# Unlisted\n\nUrchins graze.';
  const { read } = await publish({ ...SITE, '/docs/llms-full.txt': full });
  expect((await read('holdfast')).inventory_object.name).toBe('Planting [1]');
  expect((await read('gulls')).inventory_object.name).toBe('Drying');
  expect((await read('mildew')).inventory_object.name).toBe('Drying');
  expect(await read('urchins')).toBeUndefined();
});

test("a mirror's pages are read from the mirror", async () => {
  const published = await serveFiles({});
  onTestFinished(published.close);
  const { read } = await publish({
    ...SITE,
    '/docs/llms.txt': `# Kelp\n- [Planting](${published.url}kelp/planting.md)`,
  });
  expect((await read('planting')).description).toContain('Ten metres.');
  expect(published.requests).toEqual([]);
});

test('it serves beside a real inventory only if it is named', async () => {
  const { location } = await publish({ ...SITE, ...sphinxSite('/docs/', 'Kelp', '1') });
  const typesAt = async (where) =>
    (await docvore.queryInventory({ location: where, term: '' })).inventory_locations.map(
      (found) => found.inventory_type,
    );
  expect(await typesAt(location)).toEqual(['sphinx_objects_inv']);
  expect(await typesAt(`${location}llms.txt`)).toEqual(['llms_txt']);
});

test.each(['<!doctype html><title>App</title>', 'User-agent: *\nAllow: /'])(
  '%j is no llms.txt',
  async (text) => {
    const { location } = await publish({ '/docs/': '<!doctype html>', '/docs/llms.txt': text });
    await expect(docvore.queryInventory({ location, term: 'x' })).rejects.toMatchObject({
      type: 'processor_unavailable',
    });
  },
);
