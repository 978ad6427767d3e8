import { afterAll, expect, test } from 'vitest';
import { createDocvore } from '../../src/index.js';
import { corpusPath, inventoryPath } from '../support/corpus.js';

const docvore = await createDocvore();
afterAll(docvore.close);

test('verify on python', async () => {
  const name = ['json.dumps', 'random.shuffle', 'ssl.wrap_socket', 'json.dump_string', 'asyncio.gahter'];
  const { symbols } = await docvore.verifySymbols({ location: corpusPath('python'), name });
  expect(symbols).toMatchObject([
    { documented: true, deprecated: false },
    { documented: true, deprecated: false },
    { documented: true, deprecated: true },
    { documented: false, suggestions: expect.arrayContaining(['json.dumps']) },
    { documented: false },
  ]);
  expect(symbols[4].suggestions[0]).toBe('asyncio.gather');
});

test('verify on Rust knows members, those through Deref too', async () => {
  const { symbols } = await docvore.verifySymbols({
    location: corpusPath('rust-1.85/std'),
    name: ['Vec::push', 'Vec::sort', 'println!', 'Vec::append_one'],
  });
  expect(symbols.map(({ documented }) => documented)).toEqual([true, true, true, false]);
});

test.each([
  ['python', 'collections.Counter.copy', 'dict.copy'],
  [
    'twisted/api',
    'twisted.internet.tcp.Port.writeSequence',
    'twisted.internet.abstract.FileDescriptor.writeSequence',
  ],
  ['rust-1.85/std', 'Vec::sort', 'std::slice::sort'],
  ['rust-1.63/std', 'BufRead::read_to_end', 'std::io::Read::read_to_end'],
  ['jdk17', 'ArrayList.stream', 'java.util.Collection.stream'],
])('on %s, %s is inherited', async (site, name, origin) => {
  const [symbol] = (await docvore.verifySymbols({ location: corpusPath(site), name })).symbols;
  expect([symbol.status, symbol.documented_as[0]]).toEqual(['inherited', origin]);
});

test("an interface's static method is not inherited", async () => {
  const { symbols } = await docvore.verifySymbols({ location: corpusPath('jdk17'), name: 'ArrayList.of' });
  expect(symbols[0].status).toBe('undocumented');
});

test.each([
  ['mkdocs', 'mkdocs.exceptions.PluginError', 'mkdocs.exceptions.BuildError'],
  ['mkdocstrings', 'mkdocstrings.AutoDocProcessor', 'markdown.blockprocessors.BlockProcessor'],
])('on %s, mkdocstrings states the base of %s', async (site, term, base) => {
  const { documents } = await docvore.queryContent({ location: corpusPath(site), term, results_max: 1 });
  expect(documents[0].extraction_metadata.bases).toEqual([base]);
});

const keyOf = ({ name, specifics }) => `${specifics.domain} ${name}`;

async function allPages(ask, itemsOf) {
  const items = [];
  for (let offset = 0; ; offset += 1000) {
    const page = itemsOf(await ask({ offset, results_max: 1000 }));
    items.push(...page);
    if (page.length < 1000) return items;
  }
}

async function apiOf(location) {
  const objects = await allPages(
    (page) => docvore.queryInventory({ location, term: '', ...page }),
    (it) => it.objects,
  );
  return new Set(objects.filter(({ specifics }) => !['label', 'doc'].includes(specifics.role)).map(keyOf));
}

test.each([
  [inventoryPath('python.inv'), corpusPath('python'), 'py functools.cached_property'],
  [corpusPath('rust-1.63/std'), corpusPath('rust-1.85/std'), 'rust std::sync::OnceLock::get_mut_or_init'],
])('diff %# agrees with a plain set difference', async (from, to, newcomer) => {
  const [before, after] = [await apiOf(from), await apiOf(to)];
  const changes = (kind) =>
    allPages(
      (page) => docvore.diffInventories({ from, to, ...page }),
      (it) => it[kind],
    );
  const [added, removed, moved] = [await changes('added'), await changes('removed'), await changes('moved')];
  const without = (these, those) => [...these].filter((key) => !those.has(key)).sort();
  expect([...added, ...moved.map((it) => it.to)].map(keyOf).sort()).toEqual(without(after, before));
  expect([...removed, ...moved.map((it) => it.from)].map(keyOf).sort()).toEqual(without(before, after));
  expect(added.map(keyOf)).toContain(newcomer);
  expect((await docvore.diffInventories({ from, to })).totals).toMatchObject({
    added: added.length,
    removed: removed.length,
    moved: moved.length,
  });
});
