import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createDocvore } from '../../../src/index.js';
import { filesOf, tarballOf, zipOf } from '../../support/archives.js';
import { failureOf, namesOf } from '../../support/library.js';
import { metadataOf, withDistInfo, writeFiles } from '../../support/python-packages.js';

const KETTLE = {
  ...filesOf(fileURLToPath(new URL('../../../fixtures/projects/python-code', import.meta.url))),
  'kettle/steam.cpython-311-x86_64-linux-gnu.so': '',
};

let folder: string;
let docvore: Awaited<ReturnType<typeof createDocvore>>;
let kettle: string;
let count = 0;

function saved(ending, bytes) {
  const path = join(folder, `${count++}${ending}`);
  writeFileSync(path, bytes);
  return path;
}
const wheel = (files) => saved('.whl', zipOf(withDistInfo('py-kettle', '2.0.0', files)));
const list = (location) => docvore.queryInventory({ location, term: '', results_max: 1000 });
const show = async (term, location = kettle) =>
  (await docvore.queryContent({ location, term, results_max: 1, lines_max: 1000 })).documents[0];
const verify = async (name, location = kettle) =>
  (await docvore.verifySymbols({ location, name: [name] })).symbols[0];

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'docvore-python-'));
  docvore = await createDocvore({ offline: true });
  kettle = wheel(KETTLE);
});

afterAll(async () => {
  await docvore.close();
  rmSync(folder, { recursive: true });
});

describe('names', () => {
  test('are those that a program imports, without private names and tests', async () => {
    const answer = await list(kettle);
    const roles = Object.fromEntries(answer.objects.map(({ name, specifics }) => [name, specifics.role]));
    expect(roles).toMatchObject({
      kettle: 'module',
      'kettle.Kettle': 'class',
      'kettle.Kettle.heat': 'method',
      'kettle.Kettle.is_hot': 'property',
      'kettle.Kettle.litres': 'attribute',
      'kettle.Samovar': 'class',
      'kettle.stew': 'function',
      'kettle.brew.strain': 'function',
      'kettle.steam': 'module',
      'kettle.__version__': 'data',
    });
    expect(
      namesOf(answer).filter((name) => /_impl|_drain|tests|overload|TYPE_|^kettle\.Leaf/.test(name)),
    ).toEqual([]);
    expect(answer.objects[0]).toMatchObject({
      inventory_type: 'python_source',
      specifics: { inventory_project: 'py-kettle', inventory_version: '2.0.0' },
    });
  });

  test('an inherited member is found, and its content id opens', async () => {
    const { inventory_object: object } = await show('Samovar.descale');
    expect(object.name).toBe('kettle.Samovar.descale');
    expect(object.documentation_url).toMatch(/!\/kettle\/_impl\/vessel\.py#L\d+$/);
    const { documents } = await docvore.queryContent({ content_id: object.content_id });
    expect(documents[0].description).toContain('Removes limescale');
  });

  test('a class that a function makes has its members', async () => {
    const location = wheel({
      'm.py': 'def make():\n  class C:\n    def run(self): "Runs."\n  return C\nDraft = make()\n',
    });
    expect(await show('m.Draft.run', location)).toMatchObject({
      signature: 'Draft.run()',
      description: 'Runs.',
    });
  });

  test('a named tuple has its fields', async () => {
    const location = wheel({ 'm.py': 'A = namedtuple("A", "x, y")\nclass B(namedtuple("B", ["z"])): ...\n' });
    expect(namesOf(await list(location)).sort()).toEqual(['m', 'm.A', 'm.A.x', 'm.A.y', 'm.B', 'm.B.z']);
  });

  test('a question is answered from the docstrings', async () => {
    expect((await show('how to remove limescale with vinegar')).inventory_object.name).toBe(
      'kettle.Kettle.descale',
    );
  });
});

describe('entries', () => {
  test('a class has its constructor, its reStructuredText and its members', async () => {
    const { signature, description } = await show('kettle.Kettle');
    expect(signature).toBe('class kettle.Kettle(litres: float = 1.5)');
    for (const part of [
      'A kettle with a `Leaf` filter.',
      '- `litres` (`float`): How much it holds, at most two.',
      '**Raises:**\n\n- `ValueError`: If it would overflow.',
      '**Added in version 1.1.**',
      '- `boiling_point = 100`: Where water boils, in degrees.',
      '- `property is_hot: bool`: Whether it would burn a hand.',
      '- `heat(watts=2000)`: Turns the element on.',
      '```python\nfrom kettle import Kettle\n```',
    ])
      expect(description).toContain(part);
  });

  test('overloads get the defaults of their implementation, and a Google docstring', async () => {
    const { documents } = await docvore.queryContent({
      location: kettle,
      term: 'kettle.brew',
      role: ['function'],
      lines_max: 99,
    });
    expect(documents[0].signature).toBe(
      'kettle.brew(leaf: str, minutes: int = 3) -> str\nkettle.brew(leaf: list[str], minutes: int = 3) -> list[str]',
    );
    expect(documents[0].description).toContain(
      '**Args:**\n\n- `leaf` (`str`): The kind of tea.\n- `minutes`: How long to wait. Green tea wants less.\n\n**Returns:** The tea.\n\n**Example:**\n\n```pycon\n>>> brew("green")\n\'tea\'\n```',
    );
  });

  test('a stub gives the signature, and the module the NumPy docstring', async () => {
    const { signature, description } = await show('kettle.pour.pour');
    expect(signature).toContain('pour(cups: int, milk: bool = False) -> None');
    for (const part of [
      '- `cups` (`int`): How many.',
      '- `brew`: Makes the tea.',
      '### Notes\n\nThe flow is $v^2$.',
    ])
      expect(description).toContain(part);
  });

  test.each([
    [
      'Kettle.boil',
      'async Kettle.boil(*, whistle: bool = True) -> None',
      'like this:\n\n```\nawait kettle.boil()\n```',
    ],
    ['Samovar.boil', 'async Samovar.boil()', 'Brings the water'],
    ['Leaf', 'class kettle.leaves.Leaf(name: str, minutes: int = 3)', 'One kind of tea.'],
    ['Cup', 'from teacup import Cup', '`teacup.Cup`, from another package'],
  ])('%s', async (term, signature, text) => {
    expect(await show(term)).toMatchObject({ signature, description: expect.stringContaining(text) });
  });

  test('docstrings that are attached, shared or templates are found', async () => {
    const location = wheel({
      'm/__init__.py': `from ._c import zeros
_docs = {}
_docs["sum"] = """
    Adds up a {klass}.
    """
@doc(_docs["sum"], klass="table")
def total(): ...
add_newdoc("m._c", "zeros", """Makes zeros.""".replace("a", "b"))
def plain(): ...
plain.__doc__ = "Set later."
`,
      'm/_c.so': '',
    });
    const texts = await Promise.all(['m.total', 'm.zeros', 'm.plain'].map((name) => show(name, location)));
    expect(texts.map(({ description }) => description.split('\n')[0])).toEqual([
      'Adds up a table.',
      'Makes zeros.',
      'Set later.',
    ]);
  });
});

describe('verify', () => {
  test.each([
    ['kettle.Kettle.boil', 'documented'],
    ['kettle._impl.vessel.Kettle', 'documented'],
    ['kettle.leaves.Pot', 'documented'],
    ['kettle.Cup', 'documented'],
    ['kettle.Samovar.descale', 'inherited'],
    ['Samovar.is_hot', 'inherited'],
    ['kettle.Kettle._drain', 'undocumented'],
    ['kettle.Kettle.freeze', 'absent'],
    ['kettle.strain', 'absent'],
    ['kettle.coffee.grind', 'absent'],
    ['kettle.leaves.Leaf.colour2', 'absent'],
  ])('%s is %s', async (name, status) => {
    expect((await verify(name)).status).toBe(status);
  });

  test.each([
    ['a module has __getattr__', 'kettle.extras.sugar'],
    ['a module uses globals()', 'kettle.extras.made.lemon'],
    ['a star import is unread', 'kettle.extras.starred.Mug'],
    ['a module is compiled', 'kettle.steam.hiss'],
    ['a class has __getattr__', 'kettle.leaves.Caddy.lid'],
    ['a class has an unread base', 'kettle.leaves.Tray.rim'],
    ['a class is given members by a loop', 'kettle.leaves.Tin.red'],
    ['the owner is a variable', 'kettle.__version__.upper'],
  ])('never says absent where %s', async (_, name) => {
    expect((await verify(name)).status).toBe('undocumented');
  });

  test('a directive or a decorator deprecates the object, but not a note on a parameter', async () => {
    const symbols = await Promise.all(
      ['kettle.Kettle.descale', 'kettle.stew', 'kettle.pour'].map((name) => verify(name)),
    );
    expect(symbols.map(({ deprecated }) => deprecated)).toEqual([true, true, false]);
  });
});

describe('files', () => {
  const SOURCE = 'def tea():\n    """Thé vert."""\n';
  const ABOUT_TEA = expect.stringMatching(/^Thé vert\./);

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${SOURCE}`)],
    ['CRLF', SOURCE.replaceAll('\n', '\r\n')],
    ['CR', SOURCE.replaceAll('\n', '\r')],
    ['a coding line', Buffer.from(`#!/usr/bin/python\n# -*- coding: latin_1 -*-\n${SOURCE}`, 'latin1')],
    ['another code page', Buffer.from(`# coding=mac_roman\n${SOURCE.replace('é', '\x8e')}`, 'latin1')],
    ['escapes', SOURCE.replace('é', '\\xe9')],
    ['the newest syntax', `type A[T = int] = list[T]\nx = f"{y["k"]}"\n${SOURCE}`],
  ])('are read with %s', async (_, bytes) => {
    const location = wheel({ 'm.py': bytes });
    expect((await show('m.tea', location)).description).toEqual(ABOUT_TEA);
    expect((await list(location)).inventory_locations[0].warnings ?? []).toEqual([]);
  });

  test('one that does not parse is a warning, loses no other, and rules nothing out', async () => {
    const location = wheel({ 'm/__init__.py': SOURCE, 'm/bad.py': 'def a(): ...\ndef (:\n' });
    const answer = await list(location);
    expect(namesOf(answer)).toEqual(expect.arrayContaining(['m.tea', 'm.bad.a']));
    expect(answer.inventory_locations[0].warnings).toEqual([
      expect.stringContaining('m/bad.py does not parse at line 2'),
    ]);
    expect((await verify('m.bad.b', location)).status).toBe('undocumented');
  });

  test('cycles of imports and bases, and deep nesting, end', async () => {
    const location = wheel({
      'm/__init__.py': `from .a import *\nfrom .a import x\n${SOURCE}`,
      'm/a.py': 'from . import *\nfrom . import x\nclass A(B): ...\nclass B(A): ...\ny = z\nz = y\n',
      'm/deep.py': `__all__ = ${'('.repeat(20_000)}${')'.repeat(20_000)}\n`,
    });
    expect(namesOf(await list(location))).toEqual(expect.arrayContaining(['m.tea', 'm.A', 'm.B']));
  });

  test.each([
    ['a src folder', { 'src/other/__init__.py': SOURCE }, 'other'],
    [
      'its egg-info',
      { 'lib/x.egg-info/top_level.txt': 'yml\n', 'lib/yml.py': SOURCE, 'lib/junk.py': '' },
      'yml',
    ],
    ['its name', { 'kettle/__init__.py': SOURCE, 'helpers/__init__.py': '' }, 'kettle'],
  ])("an sdist's packages are found by %s", async (_, files, name) => {
    const all = {
      ...files,
      'PKG-INFO': metadataOf('py-kettle', '1'),
      'setup.py': '',
      'tests/a.py': '',
      'README.md': '# K',
    };
    const wrapped = Object.entries(all).map(([path, content]) => [`py-kettle-1/${path}`, content]);
    expect(namesOf(await list(saved('.tar.gz', tarballOf(Object.fromEntries(wrapped))))).sort()).toEqual([
      name,
      `${name}.tea`,
    ]);
  });

  test('an installed distribution has only its own modules, also in a shared namespace', async () => {
    writeFiles(join(folder, 'site'), { ...withDistInfo('a', '1', { 'ns/a.py': SOURCE }), 'ns/b.py': SOURCE });
    const location = join(folder, 'site/a-1.dist-info');
    expect(namesOf(await list(location)).sort()).toEqual(['ns', 'ns.a', 'ns.a.tea']);
    expect((await verify('ns.b', location)).status).toBe('undocumented');
  });

  test('a wheel with nothing but compiled modules is not taken for one with code', async () => {
    expect((await failureOf(list(wheel({ 'm.so': '' })))).type).toBe('processor_unavailable');
  });
});
