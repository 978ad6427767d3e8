import { mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { derive } from '../../../processors/shared/derive.js';
import { SILENT_OBSERVER } from '../../../src/model/observer.js';
import { objectsInv, sphinxPage } from '../../support/inventories.js';
import { failureOf } from '../../support/library.js';
import { createRig, filesUnder, PAST_THE_TTL } from '../../support/rig.js';

const rig = createRig();
const WORDS = 'read write open close parse path file json text line'.split(' ');
const NAMES = WORDS.flatMap((a) => WORDS.flatMap((b) => WORDS.map((c) => `${a}.${b}_${c}`)));

const siteOf = (extra = 'demo.run') => ({
  'objects.inv': objectsInv(
    [...NAMES, extra].map((name, n) => `${name} py:${n % 3 ? 'function' : 'class'} ${n % 2} api.html#$ -`),
  ),
  'api.html': sphinxPage({ [extra]: 'Runs the demo.' }),
  'searchindex.js':
    'Search.setIndex({"docnames":["api"],"filenames":["api.rst"],"titles":["API"],"terms":{"run":0,"demo":0},"titleterms":{}})',
});

function folderOf(files, folder = rig.cleanup.folder()) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** One run of the product, as a process of its own would be. `loads` counts what it took from the store. */
async function run(given, work, wiring = {}) {
  let loads = 0;
  const cache = (layer, isHit) => {
    if (layer === 'derived' && isHit) loads++;
  };
  const docvore = await rig.open(given, { observer: { ...SILENT_OBSERVER, cache }, ...wiring });
  const result = await work(docvore);
  await docvore.close();
  return { result, loads };
}

const first =
  (location, term) =>
  async ({ search }) =>
    (await search(location, term)).objects[0]?.name;

test('a stored site answers exactly as a parsed one', async () => {
  const [cacheDir, folder] = [rig.cleanup.folder(), folderOf(siteOf())];
  await run({ cacheDir }, first(folder));
  const parsed = await rig.open();
  const term = fc
    .tuple(fc.constantFrom(...NAMES), fc.nat(20), fc.constantFrom('', ' ', 'x'))
    .map(([name, at, put]) => name.slice(0, at) + put + name.slice(at + 1));
  const { loads } = await run({ cacheDir }, async (stored) => {
    await fc.assert(
      fc.asyncProperty(term, async (typed) => {
        expect((await stored.search(folder, typed)).objects).toEqual(
          (await parsed.search(folder, typed)).objects,
        );
      }),
    );
    expect(await stored.text(folder)).toBe('Runs the demo.');
  });
  expect(loads).toBe(1);
});

test('a site that has changed is parsed again, in a folder and on the web', async () => {
  const cacheDir = rig.cleanup.folder();
  const served = (extra) =>
    Object.fromEntries(Object.entries(siteOf(extra)).map(([name, body]) => [`/${name}`, body]));
  const [folder, site] = [folderOf(siteOf('demo.old')), await rig.site(served('demo.old'))];
  for (const location of [folder, site.url]) {
    await run({ cacheDir }, first(location, 'demo'));
    expect(await run({ cacheDir }, first(location, 'demo.old'))).toEqual({ result: 'demo.old', loads: 1 });
  }
  folderOf(siteOf('demo.new'), folder);
  Object.assign(site.files, served('demo.new'));
  rig.advance(PAST_THE_TTL);
  for (const location of [folder, site.url])
    expect(await run({ cacheDir }, first(location, 'demo.new'))).toEqual({ result: 'demo.new', loads: 0 });
});

test('a record that is cut or corrupt is rebuilt', async () => {
  const [cacheDir, folder] = [rig.cleanup.folder(), folderOf(siteOf())];
  await run({ cacheDir }, first(folder));
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.boolean(), async (position, isCut) => {
      const [path] = filesUnder(cacheDir);
      const bytes = readFileSync(path);
      bytes[position % bytes.length] ^= 1;
      if (isCut) truncateSync(path, position % bytes.length);
      else writeFileSync(path, bytes);
      expect(await run({ cacheDir }, first(folder))).toEqual({ result: 'demo.run', loads: 0 });
    }),
    { numRuns: 8 },
  );
  expect((await run({ cacheDir }, first(folder))).loads).toBe(1);
});

test('a stored site gets past neither the guard nor a limit', async () => {
  const [cacheDir, folder] = [rig.cleanup.folder(), folderOf(siteOf())];
  await run({ cacheDir }, first(folder));
  const typeOf = async (docvore) => (await failureOf(docvore.search(folder))).type;
  expect((await run({ cacheDir }, typeOf, { trustsCaller: false })).result).toBe('location_forbidden');
  expect((await run({ cacheDir, objectsMax: 10 }, typeOf)).result).toBe('limit_exceeded');
});

test('what a processor derives is built again only when a file changes or is added', async () => {
  const [cacheDir, folder] = [rig.cleanup.folder(), rig.cleanup.folder()];
  mkdirSync(join(folder, 'names'));
  let builds = 0;
  const readNames = async (site) => {
    builds++;
    return Promise.all(
      (await site.list('names/')).map(async (name) => (await site.read(`names/${name}`)).text()),
    );
  };
  const load = async (site) => ({
    base: site.root,
    entries: (await derive(site, 'names', () => readNames(site))).map((name) => ({
      name,
      uri: `#${name}`,
      domain: 'x',
      role: 'x',
      kind: 'api',
    })),
  });
  const detect = async (site) => ({ confidence: 1, source: site.root, load: () => load(site) });
  const processors = [{ name: 'names', inventory: { type: 'names', filters: [], detect } }];
  const namesAfter = async (files) => {
    folderOf(files, join(folder, 'names'));
    const list = async ({ search }) => (await search(folder, '')).objects.map(({ name }) => name);
    return [(await run({ cacheDir }, list, { processors })).result, builds];
  };
  expect(await namesAfter({ a: 'one' })).toEqual([['one'], 1]);
  expect(await namesAfter({})).toEqual([['one'], 1]);
  expect(await namesAfter({ a: 'uno' })).toEqual([['uno'], 2]);
  expect(await namesAfter({ b: 'two' })).toEqual([['uno', 'two'], 3]);
});
