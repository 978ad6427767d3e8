import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { corpusPath, inventoryPath } from '../support/corpus.js';
import { serveFolder } from '../support/loopback.js';
import { createCleanup, startService } from '../support/service.js';

const cleanup = createCleanup();
const [sites, inventories] = [corpusPath(), inventoryPath()];
const host = await cleanup.add(serveFolder(sites));
const inventoryHost = await cleanup.add(serveFolder(inventories));
const flags = [sites, inventories, host.origin, inventoryHost.origin].flatMap((allowed) => [
  '--allow',
  allowed,
]);
const service = await cleanup.add(startService(flags));
afterAll(cleanup.run);

const countsOf = ({ inventory_locations }) =>
  Object.fromEntries(inventory_locations.map((it) => [it.processor_name, it.object_count]));

/** Site, its inventories' counts, who reads its pages, a term, and words of that entry's own text. */
const SITES = [
  ['python', { sphinx: 15_595 }, 'sphinx', 'json.dumps', 'to a JSON formatted'],
  ['pandas', { sphinx: 16_601 }, 'sphinx', 'pd.read_csv', 'comma-separated values'],
  ['flask', { sphinx: 655 }, 'sphinx', 'url for', 'Generate a URL'],
  ['attrs', { sphinx: 128 }, 'sphinx', 'attrs.evolve', 'Create a new instance'],
  ['structlog', { sphinx: 243 }, 'sphinx', 'structlog.get_logger', 'returns a logger'],
  ['mkdocs', { sphinx: 83, mkdocs: 433 }, 'mkdocs', 'site_name', 'main title'],
  ['uvicorn', { mkdocs: 80 }, 'mkdocs', 'Timeouts', 'Keep-Alive'],
  ['typer', { mkdocs: 403 }, 'mkdocs', 'Progress Bar', 'take some time'],
  ['literate-nav', { mkdocs: 29 }, 'mkdocs', 'Wildcards', 'wildcard'],
  ['mkdocstrings', { sphinx: 527, mkdocs: 492 }, 'mkdocs', 'AutoDocProcessor', 'block processor'],
  ['twisted', { sphinx: 240 }, 'sphinx', 'Deferred Reference', 'Deferred'],
  ['twisted/api', { pydoctor: 17_703 }, 'pydoctor', 'Deferred.addCallback', 'adding just a callback'],
];

describe.each([
  ['over HTTP', (path) => host.url + path, (name) => inventoryHost.url + name],
  ['as folders', (path) => join(sites, path), (name) => join(inventories, name)],
])('%s', (_, siteAt, inventoryAt) => {
  test.each(SITES)(
    '%s is detected, counted, searched and read by id',
    async (site, counts, pageReader, term, words) => {
      const location = siteAt(site);
      const detected = (await service.get('/v1/detect', { location })).body;
      expect(countsOf(detected)).toEqual(counts);
      expect(detected).toMatchObject({
        detection_optimal: { processor_name: Object.keys(counts)[0] },
        warnings: [],
      });
      const structure = (await service.get('/v1/detect', { location, genus: 'structure' })).body;
      expect(structure.detection_optimal.processor_name).toBe(pageReader);
      const [{ content_id }] = (await service.get('/v1/inventory', { location, term })).body.objects;
      expect((await service.get('/v1/content', { content_id })).body.documents[0].description).toContain(
        words,
      );
    },
  );

  test.each(
    Object.entries({
      'attrs.inv': 129,
      'attrs.txt': 129,
      'attrs_17_2_0.inv': 56,
      'attrs_20_3_0.inv': 90,
      'bootstrap_datepicker.inv': 16,
      'cclib.inv': 4,
      'matplotlib.inv': 8961,
      'mkdoc_zlib0.inv': 112,
      'noinfo.inv': 56,
      'noproject.inv': 56,
      'opencv.inv': 3526,
      'pyqt.inv': 3285,
      'python.inv': 11_822,
      'sphinx.inv': 1471,
      'sphinx_1_6_6.inv': 1080,
      'yt.inv': 17_420,
    }),
  )('%s reads to %i objects, each with an id of its own', async (name, count) => {
    const location = inventoryAt(name);
    expect((await service.get('/v1/summary', { location })).body.objects_total).toBe(count);
    const ids = new Set();
    for (let offset = 0; offset < count; offset += 1000) {
      const { objects } = (
        await service.get('/v1/inventory', { location, term: '', results_max: 1000, offset })
      ).body;
      for (const { content_id } of objects) ids.add(content_id);
    }
    expect(ids.size).toBe(count);
  });
});

test.each(['rust-1.63', 'rust-1.85'])(
  'the root and the crates of %s are Rustdoc, and a page leads to its crate',
  async (root) => {
    const crates = ['std', 'core', 'alloc', 'proc_macro', 'test'];
    expect(readdirSync(join(sites, root))).toEqual(expect.arrayContaining(crates));
    const roots = [
      ['', ''],
      ...crates.map((crate) => [crate, `${crate}/`]),
      ['std/vec/struct.Vec.html', 'std/'],
    ];
    for (const [path, folder] of roots) {
      expect(
        (await service.get('/v1/detect', { location: `${host.url}${root}/${path}` })).body,
        path,
      ).toMatchObject({
        source: `${host.url}${root}/${folder}`,
        detection_optimal: { processor_name: 'rustdoc' },
      });
    }
  },
);

test('an id from before a restart works after it', async () => {
  const before = await startService(flags);
  const [{ content_id }] = (
    await before.get('/v1/inventory', { location: `${host.url}python/`, term: 'Path.glob' })
  ).body.objects;
  await before.close();
  const { documents } = (await (await cleanup.add(startService(flags))).get('/v1/content', { content_id }))
    .body;
  expect(documents[0].signature).toBe('Path.glob(pattern)');
});

test.each([
  ['python', 'whatsnew/changelog'],
  ['flask', 'license'],
  ['attrs', 'py-modindex'],
  ['structlog', 'changelog'],
])("%s's dead entry %s is a clear error", async (site, term) => {
  const [{ content_id }] = (
    await service.get('/v1/inventory', { location: host.url + site, term, match_mode: 'exact' })
  ).body.objects;
  expect(await service.get('/v1/content', { content_id })).toMatchObject({
    status: 502,
    body: { type: 'content_inaccessible', message: expect.stringContaining(`${term}.html is not there`) },
  });
});
