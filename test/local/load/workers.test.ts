import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinJson, sliceJson } from '../../../processors/shared/json-slices.js';
import { WorkerPool } from '../../../src/workers/worker-pool.js';
import { objectsInv, sphinxPage, tinySite } from '../../support/inventories.js';
import { failureOf, useLibrary } from '../../support/library.js';
import { createRig } from '../../support/rig.js';
import { runCli } from '../../support/service.js';

const { cleanup, open, host } = useLibrary();
const rig = createRig();

/** A page of over a megabyte, which is converted in a worker. */
function largeSite(count = 6000) {
  const texts = Array.from({ length: count }, (_, n) => [
    `demo.f${n}`,
    `Does <em>step</em> ${n}. ${'More words. '.repeat(8)}`,
  ]);
  const lines = [
    ...texts.map(([name]) => `${name} py:function 1 api.html#$ -`),
    'api std:doc -1 api.html All of it',
  ];
  return { '/objects.inv': objectsInv(lines), '/api.html': sphinxPage(Object.fromEntries(texts)) };
}

test('a worker gives the same entries as the main thread', async () => {
  const site = await host(largeSite());
  const [inWorker, here] = [await rig.open(), await rig.open({}, { usesWorkers: false })];
  await fc.assert(
    fc.asyncProperty(fc.nat(5999), async (n) => {
      const text = await inWorker.text(site.url, `demo.f${n}`);
      expect(text).toContain(`Does *step* ${n}.`);
      expect(text).toBe(await here.text(site.url, `demo.f${n}`));
    }),
    { numRuns: 15 },
  );
  expect(await inWorker.text(site.url, 'All of it')).toBe(await here.text(site.url, 'All of it'));
});

test('a worker that runs out of memory fails only its own request', async () => {
  const site = await host({
    ...largeSite(),
    '/api.html': `<div role="main">${'<p><b>a</b></p>'.repeat(600_000)}</div>`,
    ...tinySite(undefined, '/small/'),
  });
  const other = await host(largeSite());
  const docvore = await open({ workerBytesMax: 48 * 1024 * 1024 });
  const [failure, small] = await Promise.all([
    failureOf(docvore.queryContent({ location: `${site.url}api.html` })),
    docvore.queryContent({ location: `${site.url}small/`, term: 'demo.run' }),
  ]);
  expect(failure).toMatchObject({
    type: 'limit_exceeded',
    message: expect.stringContaining('--worker-bytes-max'),
  });
  expect(small.documents[0].description).toContain('Runs the demo.');
  const next = await docvore.queryContent({ location: other.url, term: 'demo.f7', results_max: 1 });
  expect(next.documents[0].description).toContain('Does *step* 7.');
});

test('a worker that cannot start is an error, not a wait without end', async () => {
  const pool = await cleanup.add(new WorkerPool(join(cleanup.folder(), 'absent.js'), 2 ** 28));
  const options = { subject: 'a page', failure: 'content_invalid' };
  for (let attempt = 0; attempt < 2; attempt++)
    expect((await failureOf(pool.run({ name: 'any' }, {}, options))).type).toBe('content_invalid');
});

test("a plugin's structure processor reads a large page, and an entry only once until the page changes", async () => {
  const site = await rig.site(largeSite());
  let calls = 0;
  const structure = {
    inventoryTypes: ['sphinx_objects_inv'],
    themes: [],
    recognise: () => ({ confidence: 1 }),
    extract: (page) => ({
      signature: '',
      markdown: `Call ${++calls} on ${page.source.length > 1e6 ? 'large' : 'small'}.`,
    }),
  };
  const { text } = await rig.open({}, { processors: [{ name: 'own', structure }] });
  expect([await text(site.url, 'demo.f1'), await text(site.url, 'demo.f1')]).toEqual([
    'Call 1 on large.',
    'Call 1 on large.',
  ]);
  site.files['/api.html'] = sphinxPage({});
  rig.advance(3601);
  expect(await text(site.url, 'demo.f1')).toBe('Call 2 on small.');
});

test('a large index is read alike by the library, which has workers, and by the CLI', async () => {
  const docs = Array.from({ length: 3000 }, (_, n) => ({
    location: `p${n}/`,
    title: `Page ${n}`,
    text: 'é words '.repeat(200),
  }));
  const site = await host({ '/search/search_index.json': JSON.stringify({ docs }) });
  const request = { location: site.url, term: '', offset: 2990, results_max: 20 };
  const { objects } = await (await open({ cacheDir: join(cleanup.folder(), 'unused') })).queryInventory(
    request,
  );
  const { stdout } = await runCli([
    'search',
    site.url,
    '--offset',
    '2990',
    '--results-max',
    '20',
    '--format',
    'json',
  ]);
  expect(objects).toHaveLength(10);
  expect(objects).toEqual(JSON.parse(stdout).objects);
});

test('JSON that is sliced and joined is the same', async () => {
  const key = fc.oneof(fc.string(), fc.constantFrom('__proto__', 'constructor', '1'));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(key, fc.json())),
      fc.integer({ min: 1, max: 60 }),
      async (members, size) => {
        const value = JSON.parse(
          `{${members.map(([name, json]) => `${JSON.stringify(name)}:${json}`).join()}}`,
        );
        const joined = await joinJson(sliceJson(value, size), { pause: () => undefined });
        expect(JSON.stringify(joined)).toBe(JSON.stringify(value));
      },
    ),
  );
});
