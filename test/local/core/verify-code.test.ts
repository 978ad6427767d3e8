import { expect, test } from 'vitest';
import { fixturePath } from '../../support/fixtures.js';
import { useLibrary } from '../../support/library.js';
import { publish, wheelOf } from '../../support/python-packages.js';
import { startRegistry } from '../../support/registry.js';

const { open, cleanup } = useLibrary();

const codeOf = (spin, frames = '') => ({
  'loom/__init__.py': 'from .frames import HandLoom, Frame\nfrom .yarn import spin, WoolSkein\n',
  'loom/frames.py': `class Frame:\n    def weave(self): ...\n${frames}class HandLoom(Frame):\n    def pedal(self): ...\n`,
  'loom/yarn.py': `def spin(${spin}): ...\ndef _twist(): ...\nclass Skein:\n    def unwind(self): ...\nclass WoolSkein(Skein): ...\n`,
});

/** Only the latest release has a site. */
const startLoom = (routes = {}) =>
  cleanup.add(
    startRegistry((origin) => ({
      ...publish(origin, 'loom', [
        {
          version: '0.5',
          files: wheelOf('loom', '0.5', { ...codeOf('fibre'), 'loom/old.py': 'def card(): ...\n' }),
        },
        {
          version: '1.0',
          project_urls: { Documentation: `${origin}/docs/` },
          files: wheelOf('loom', '1.0', codeOf('fibre, ply=2')),
        },
      ]),
      '/docs/': { folder: fixturePath('inheritance') },
      ...routes,
    })),
  );

test("the code beside a site settles a name, and the site's entry documents it", async () => {
  const { docvore } = await startLoom();
  const name = [
    'loom.spin',
    'loom.WoolSkein.unwind',
    'loom.HandLoom.pedal',
    'loom.yarn._twist',
    'loom.Skein',
    'loom.nothing',
  ];
  const { symbols, warnings } = await docvore.verifySymbols({ location: 'pypi:loom@1.0', name });
  expect(symbols.map((it) => [it.status, it.documented_as[0], it.object?.inventory_type])).toEqual([
    ['documented', 'loom.yarn.spin', 'sphinx_objects_inv'],
    ['inherited', 'loom.yarn.Skein.unwind', 'sphinx_objects_inv'],
    ['documented', 'loom.HandLoom.pedal', 'python_source'],
    ['undocumented', undefined, undefined],
    ['absent', undefined, undefined],
    ['absent', undefined, undefined],
  ]);
  expect(symbols[4].suggestions[0]).toBe('loom.yarn.Skein');
  expect(warnings).toEqual([]);
});

test('a name that the site lists does not fetch the code', async () => {
  const { docvore, requests } = await startLoom();
  const { symbols } = await docvore.verifySymbols({ location: 'pypi:loom@1.0', name: 'loom.yarn.spin' });
  expect(symbols[0].status).toBe('documented');
  expect(requests.filter((path) => path.endsWith('.whl'))).toEqual([]);
});

test('code that cannot be read is a warning, and the site still answers', async () => {
  const { docvore } = await startLoom({ '/packages/loom-1.0-py3-none-any.whl': 'not a wheel' });
  const { symbols, warnings } = await docvore.verifySymbols({
    location: 'pypi:loom@1.0',
    name: ['loom.spin', 'loom.HandLoom.weave'],
  });
  expect(symbols.map(({ status }) => status)).toEqual(['elsewhere', 'inherited']);
  expect(warnings).toEqual([expect.stringMatching(/The code of .*loom.* was not consulted/)]);
});

test('diff compares code with code where only one release has a site, and lists changed signatures', async () => {
  const { docvore, requests } = await startLoom();
  const { added, removed, changed, totals } = await docvore.diffInventories({
    from: 'pypi:loom@0.5',
    to: 'pypi:loom@1.0',
  });
  expect(added).toEqual([]);
  expect(removed.map(({ name }) => name)).toEqual(['loom.old', 'loom.old.card']);
  expect(changed).toMatchObject([
    {
      to: { name: 'loom.spin' },
      signature_from: expect.stringContaining('spin(fibre)'),
      signature_to: expect.stringContaining('ply=2'),
    },
  ]);
  expect(totals.changed).toBe(1);
  expect(requests.filter((path) => /frames|yarn/.test(path))).toEqual([]);
});

/** A plugin whose two sites, `old/` and `new/`, hold their entries' text. */
async function diffOf(sides) {
  const folders = { old: cleanup.folder(), new: cleanup.folder() };
  const detect = async ({ root }) => {
    const rows = root.includes(folders.old) ? sides.old : sides.new;
    const entries = rows.map(([name, parameters], at) => ({
      ...{ name, uri: `a.html#${at}`, domain: 'x', role: 'method', kind: 'api' },
      specifics: parameters === undefined ? undefined : { parameters },
    }));
    const extract = async (entry) => ({ signature: rows[entries.indexOf(entry)][2] ?? '', markdown: '' });
    return { confidence: 1, source: root, load: async () => ({ base: root, entries, extract }) };
  };
  const docvore = await open({
    plugins: [{ name: 'held', inventory: { type: 'held', filters: [], detect } }],
  });
  const { added, removed, changed, totals } = await docvore.diffInventories({
    from: folders.old,
    to: folders.new,
  });
  const label = ({ name, specifics }) => `${name}(${specifics.parameters})`;
  return {
    added: added.map(label),
    removed: removed.map(label),
    changed: changed.map((it) => `${it.signature_from} > ${it.signature_to}`),
    unchanged: totals.unchanged,
  };
}

test('diff pairs overloads by their parameters', async () => {
  expect(
    await diffOf({
      old: [
        ['A.put', 'java.lang.String,int'],
        ['A.put', 'char'],
        ['A.get', 'int'],
        ['A.cut', ''],
        ['A.cut', 'int'],
      ],
      new: [
        ['A.put', 'long'],
        ['A.put', 'char'],
        ['A.put', 'String, int'],
        ['A.get', 'long'],
      ],
    }),
  ).toEqual({
    added: ['A.put(long)'],
    removed: ['A.cut()', 'A.cut(int)'],
    changed: ['A.get(int) > A.get(long)'],
    unchanged: 2,
  });
});

test('layout, quotes and the order of overloads are no change of signature', async () => {
  const row = (name, signature) => [name, undefined, signature];
  const { changed, unchanged } = await diffOf({
    old: [row('a', "a(x, y='1')"), row('b', 'b(x)\nb()'), row('c', 'c(x)')],
    new: [row('a', 'a(\n  x,\n  y = "1",\n)'), row('b', 'b()\nb(x)'), row('c', 'c(x, y)')],
  });
  expect([changed, unchanged]).toEqual([['c(x) > c(x, y)'], 2]);
});
