import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { pydoctor } from '../../../processors/pydoctor/index.js';
import { createDocvore } from '../../../src/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { serveFiles, serveFolder } from '../../support/loopback.js';
import { entryAt, pageOf } from '../../support/pages.js';

const docvore = await createDocvore();
afterAll(() => docvore.close());

const location = fixturePath('pydoctor');
const inventoryFile = readFileSync(fixturePath('pydoctor/objects.inv'));
const HEADER =
  '# Sphinx inventory version 2\n# Project: Kiln\n# Version: \n# The rest of this file is compressed with zlib.\n';
const inventoryOf = (lines) => Buffer.concat([Buffer.from(HEADER), deflateSync(lines)]);

async function read(term) {
  const { documents } = await docvore.queryContent({ location, term, results_max: 1, lines_max: 200 });
  return documents[0];
}

async function publish(files) {
  const server = await serveFiles(files);
  onTestFinished(server.close);
  return server.url;
}

test('its objects are listed once, as its own, from two small files', async () => {
  const server = await serveFolder(location);
  onTestFinished(server.close);
  const answer = await docvore.queryInventory({ location: server.url, term: 'Kiln.fire' });
  expect(answer.inventory_locations).toMatchObject([{ processor_name: 'pydoctor', object_count: 22 }]);
  expect(answer.objects[0]).toMatchObject({
    name: 'kiln.Kiln.fire',
    uri: 'kiln.Kiln.html#fire',
    inventory_type: 'pydoctor',
    specifics: {
      domain: 'py',
      role: 'method',
      priority: '1',
      inventory_project: 'Kiln',
      inventory_version: '2.1',
    },
  });
  expect(server.requests.join()).not.toMatch(/all-documents|searchindex\.json/);
});

test.each(['sample', 'mkdocs-material'])('it does not claim the objects.inv of %s', async (site) => {
  const { detections } = await docvore.detect({ location: fixturePath(site) });
  expect(
    detections.filter(({ confidence }) => confidence > 0).map(({ processor_name }) => processor_name),
  ).not.toContain('pydoctor');
});

test("another generator's inventory with the same header stays Sphinx's", async () => {
  const url = await publish({
    '/objects.inv': inventoryOf('kiln.fire py:function 1 api.html#kiln.fire -\n'),
  });
  expect((await docvore.detect({ location: url })).detection_optimal.processor_name).toBe('sphinx');
});

test('a gzipped inventory is read, and a malformed line is counted', async () => {
  const url = await publish({
    '/objects.inv': gzipSync(inventoryOf('kiln py:module -1 index.html -\nnonsense\n')),
  });
  const { inventory_locations } = await docvore.queryInventory({ location: url, term: '' });
  expect(inventory_locations).toMatchObject([
    { processor_name: 'pydoctor', object_count: 1, warnings: [expect.stringContaining('1 malformed')] },
  ]);
});

test('an inventory that is cut short is invalid', async () => {
  const url = await publish({ '/objects.inv': inventoryFile.subarray(0, -30) });
  await expect(docvore.queryInventory({ location: url, term: 'fire' })).rejects.toMatchObject({
    type: 'inventory_invalid',
  });
});

test('its pages are its own', async () => {
  const { detection_optimal } = await docvore.detect({ location, genus: 'structure' });
  expect(detection_optimal).toMatchObject({
    processor_name: 'pydoctor',
    detection_metadata: { theme: 'classic' },
  });
});

test('a function has its signature, code, notes and fields', async () => {
  const { signature, description } = await read('cone_temperature');
  expect(signature).toBe('def cone_temperature(cone: int, *, fahrenheit: bool = False) -> float');
  expect(description).toContain(
    '```python\nif cone_temperature(6) > limit:\n    print("too hot <for> this clay")\n```',
  );
  expect(description).toContain('> **Note:** Only whole cones are known.');
  expect(description).toContain('**Parameters:**\n\n- `cone` (`int`): The number on the cone.');
  expect(description).toContain('  - `True` for Fahrenheit');
  expect(description).toContain('**Raises:**\n\n- `KeyError`: If the cone is unknown.');
  expect(description).not.toMatch(/¶|\(source\)|Degrees Celsius/);
});

test.each([
  [
    'Kiln.load',
    'def load(self, ware: str) -> int\ndef load(self, ware: list[str]) -> list[int]',
    'Put ware on the shelves.',
  ],
  ['Kiln.discover', '@classmethod async def discover(cls) -> Kiln', "Find a kiln on the studio's network."],
  ['Kiln.shelves', 'shelves: int', 'How many shelves fit.'],
  ['Kiln.unload', 'def unload(self)', ''],
  ['émail', 'def émail()', 'A name that is not ASCII.'],
  ['CONES', 'CONES: dict[int, int]', expect.stringContaining('```python\n{4: 1186, 6: 1222, 10: 1285}\n```')],
  [
    'GasKiln.fire',
    'def fire(self, cone, hold_minutes=0)',
    expect.stringMatching(/^Heat up.*Overrides \[`kiln.Kiln.fire`\]/s),
  ],
])('%s reads as its own entry', async (term, signature, description) => {
  expect(await read(term)).toMatchObject({ signature, description });
});

test('a class is its text, its public members by first sentence, and the names that it inherits', async () => {
  const { description } = await read('kiln.Kiln');
  expect(description).toMatch(/^An electric kiln\. It holds one load at a time\./);
  expect(description).toContain('- `def cool(self)`: Open the lid a crack.\n');
  expect(description).not.toMatch(/_click_relay|How long to stay|View In Hierarchy|Undocumented/);
  expect(await read('GasKiln')).toMatchObject({
    signature: 'class GasKiln(Kiln)',
    description: expect.stringMatching(/Inherited from .*`bake`, `cool`/),
  });
});

test('a package keeps its doctest and lists its modules and classes', async () => {
  const { description } = await read('kiln');
  expect(description).toContain('```pycon\n>>> kiln = Kiln("shed")\n>>> kiln.fire(cone=6)\n1222\n```');
  expect(description).toContain('- `module glaze`: Glaze recipes, written in epytext.\n- `class GasKiln`');
});

test('deprecation is that of the object itself', async () => {
  const { symbols } = await docvore.verifySymbols({
    location,
    name: ['kiln.Kiln.bake', 'kiln.Kiln.cool', 'kiln.Kiln.fire', 'kiln.Kiln'],
  });
  expect(symbols.map(({ deprecated }) => deprecated)).toEqual([true, true, false, false]);
});

test('a member is found though the layout has an id of its name, and a missing one is not', () => {
  const page = pageOf(
    readFileSync(fixturePath('pydoctor/kiln.glaze.html'), 'utf8').replaceAll('mix', 'main'),
  );
  const extract = (name) =>
    pydoctor.structure.extract(page, entryAt(`kiln.glaze.html#${name}`, 'function', `kiln.glaze.${name}`));
  expect(extract('main').signature).toBe('def main(base, *oxides)');
  expect(extract('childList')).toBeUndefined();
});
