import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixturePath } from '../../support/fixtures.js';
import { tinySite } from '../../support/inventories.js';
import { failureOf, namesOf, useLibrary } from '../../support/library.js';
import { runCli } from '../../support/service.js';

const { open, host, cleanup } = useLibrary();
const location = fixturePath('sample');
const never = () => new Promise(() => {});
const pluginOf = (detect) => ({ name: 'odd', inventory: { type: 'odd', filters: [], detect } });
const finding = (load) => async (site) => ({ confidence: 1, source: 'odd', load: () => load(site) });
const GOOD = { name: 'odd.one', uri: 'api.html', domain: 'odd', role: 'thing', kind: 'api' };

test.each([
  [
    'throws',
    () => {
      throw new Error('boom');
    },
    /boom/,
  ],
  ['never settles', never, /never settled/],
  ['gives a malformed finding', async () => ({ confidence: 'high' }), /confidence/],
  ['never loads', finding(never), /never settled/],
  ['loads nothing', finding(() => null), /no list of entries/],
  [
    'loads only malformed objects',
    finding(({ root }) => ({ base: root, entries: [null, { name: 7 }] })),
    /malformed/,
  ],
])(
  'an inventory processor that %s scores 0, is logged, and the rest still answer',
  async (_, detect, cause) => {
    const logged = [];
    const docvore = await open({
      plugins: [pluginOf(detect)],
      processorTimeout: 0.2,
      onWarning: (it) => logged.push(it),
    });
    expect(namesOf(await docvore.queryInventory({ location, term: 'brew' }))[0]).toBe('teapot.brew');
    const odd = (await docvore.detect({ location })).detections.find((it) => it.processor_name === 'odd');
    expect(odd).toMatchObject({ confidence: 0, detection_metadata: { error: expect.stringMatching(cause) } });
    expect(logged).toEqual([expect.stringMatching(/odd processor failed/)]);
  },
);

test('malformed objects among good ones are skipped and counted', async () => {
  const docvore = await open({
    plugins: [pluginOf(finding(({ root }) => ({ base: root, entries: [GOOD, {}] })))],
  });
  expect(await docvore.queryInventory({ location, term: 'odd.one' })).toMatchObject({
    objects: [{ name: 'odd.one', inventory_type: 'odd' }],
    warnings: ['1 malformed object(s) were skipped.'],
  });
});

test.each([
  [
    'throws',
    () => {
      throw new Error('boom');
    },
  ],
  ['never settles', never],
  ['gives a malformed extraction', () => ({ markdown: 7 })],
])('a structure processor that %s gives way to the next', async (_, extract) => {
  const structure = { inventoryTypes: [], themes: [], recognise: () => ({ confidence: 1 }), extract };
  const docvore = await open({ plugins: [{ name: 'odd', structure }], processorTimeout: 0.2 });
  const [document] = (await docvore.queryContent({ location, term: 'teapot.brew' })).documents;
  expect(document).toMatchObject({
    content_snippet: 'Brew one cup of tea.',
    extraction_metadata: { processor_name: 'sphinx' },
  });
});

test("a plugin's reads pass the guard", async () => {
  const [site, other] = [await host(tinySite()), await host({ '/secret': 'no' })];
  for (const url of [`${other.url}secret`, import.meta.url]) {
    const docvore = await open({ plugins: [pluginOf((reached) => reached.read(url))] });
    expect((await failureOf(docvore.detect({ location: site.url, processor: 'odd' }))).type).toBe(
      'location_forbidden',
    );
  }
  expect(other.requests).toEqual([]);
});

test('a built-in processor can be switched off', async () => {
  const docvore = await open({ disableProcessor: ['sphinx'] });
  expect((await docvore.surveyProcessors()).processors.map((it) => it.processor_name)).not.toContain(
    'sphinx',
  );
  expect((await failureOf(docvore.detect({ location }))).type).toBe('processor_unavailable');
  expect((await failureOf(open({ disableProcessor: ['sphynx'] }))).suggestion).toContain('"sphinx"');
});

test('plugins load from files and installed packages, and each that fails is named with its reason', async () => {
  const cwd = cleanup.folder();
  const source = (name) =>
    `export default { name: '${name}', inventory: { type: '${name}', filters: ['role'], detect() {} } };`;
  mkdirSync(join(cwd, 'node_modules/installed'), { recursive: true });
  writeFileSync(
    join(cwd, 'node_modules/installed/package.json'),
    '{"type":"module","exports":{".":{"import":"./main.js"}}}',
  );
  writeFileSync(join(cwd, 'node_modules/installed/main.js'), source('packaged'));
  writeFileSync(
    join(cwd, 'good.mjs'),
    `import { splitUri } from 'docvore/plugin'; setInterval(() => splitUri(''), 1000); ${source('filed')}`,
  );
  writeFileSync(join(cwd, 'throws.mjs'), 'throw new Error("bad start");');
  writeFileSync(join(cwd, 'shapeless.mjs'), 'export default 7;');
  const plugins = ['installed', 'good.mjs', './throws.mjs', 'shapeless.mjs', 'absent'].flatMap((it) => [
    '--plugin',
    it,
  ]);
  const { code, stdout, stderr } = await runCli(['processors', '--format', 'json', ...plugins], { cwd });
  expect(code).toBe(0);
  expect(JSON.parse(stdout).processors.map((it) => it.processor_name)).toEqual(
    expect.arrayContaining(['sphinx', 'packaged', 'filed']),
  );
  expect(stderr).toMatch(
    /throws\.mjs was not loaded: bad start\n.*shapeless\.mjs.*not a processor.*\n.*absent was not loaded: Cannot find/,
  );
});

test("the guide's command runs the example plugin from its folder", async () => {
  const { code, stdout } = await runCli([
    'show',
    fixturePath('pkgdown'),
    'read_gauge',
    '--plugin',
    './examples/pkgdown',
  ]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^## `.*read_gauge`/)]);
});
