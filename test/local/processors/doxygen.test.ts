import { describe, expect, test } from 'vitest';
import { doxygen } from '../../../processors/doxygen/index.js';
import { checkConformance } from '../../../src/plugin.js';
import { filesOf } from '../../support/archives.js';
import { fixturePath } from '../../support/fixtures.js';
import { failureOf, useLibrary } from '../../support/library.js';
import { runCli } from '../../support/service.js';

const { open, host, cleanup } = useLibrary();
const SITE = fixturePath('doxygen');
const FILES = filesOf(SITE, '/');
const NO_SEARCH = { '/search/searchdata.js': undefined };
/** So many classes that their pages are not read for their members. */
const MANY_CLASSES = {
  ...NO_SEARCH,
  '/annotated.html': `${FILES['/annotated.html']}${Array.from(
    { length: 70 },
    (_, n) => `\n<tr id="row_9${n}_"><td><a class="el" href="classFiller${n}.html">Filler${n}</a></td></tr>`,
  ).join('')}`,
};

const publish = (changes = {}) => host({ ...FILES, '/': FILES['/index.html'], ...changes });
const INDEXES = {
  'the search index': async () => (await publish()).url,
  'the tag file': async () => `${(await publish()).url}loom.tag`,
  'the lists and pages': async () => (await publish(NO_SEARCH)).url,
  'the lists alone': async () => (await publish(MANY_CLASSES)).url,
};

async function read(term, location = SITE) {
  const { documents } = await (await open()).queryContent({ location, term, results_max: 1, lines_max: 200 });
  return documents[0];
}

async function list(location) {
  const { objects, inventory_locations } = await (await open()).queryInventory({
    location,
    term: '',
    results_max: 200,
  });
  const lines = objects.map(({ name, specifics }) => `${name} ${specifics.role}`);
  return { lines, warnings: inventory_locations[0].warnings ?? [] };
}

test.each([SITE, `${SITE}/loom.tag`])('it conforms on %s', async (location) => {
  expect((await checkConformance(doxygen, location)).text).not.toContain('FAIL');
});

describe.each(Object.entries(INDEXES))('%s', (_index, locate) => {
  test('names each kind of thing', async () => {
    expect(await list(await locate())).toEqual({
      lines: expect.arrayContaining([
        'loom namespace',
        'loom::Loom class',
        'loom::Loom::Row struct',
        'loom::Loom::Row::firm field',
        'loom::Loom::Loom constructor',
        'loom::Loom::~Loom method',
        'loom::Loom::idle method',
        'loom::Loom::operator() method',
        'loom::Loom::operator<< method',
        'loom::Loom::Pattern enum',
        'loom::wash function',
        'spindle_spin function',
        'spindle_reset function',
        'spindle_callback typedef',
        'SPINDLE_PLY macro',
        'SPINDLE_LENGTH_MAX macro',
        'SPINDLE_Z enumerator',
        'spindle.h file',
        'Spinning group',
        'Weaving doc',
      ]),
      warnings: [],
    });
  });

  test('leads to the text of an overload', async () => {
    const { signature, description } = await read('Loom::weave(const char*, bool)', await locate());
    expect(signature).toContain('weave(const char * design, bool mirrored = false)');
    expect(description).toContain('Weaves a named design.');
  });
});

test('a large site with no search index is not crawled, and shows overloads in one entry', async () => {
  const server = await publish(MANY_CLASSES);
  const { signature, description } = await read('Loom::weave', server.url);
  expect(signature.split('\n')).toHaveLength(2);
  expect(description).toMatch(/Weaves plain rows.*Weaves a named design/s);
  expect(server.requests.join()).not.toContain('Filler');
});

describe('an entry', () => {
  test.each([
    ['Loom::idle', 'bool idle() const', 'Whether the shuttle rests.'],
    [
      'Loom::operator>>',
      expect.stringContaining('operator>>(Yarn & yarn)'),
      'Draws yarn back out.\n\nThe ends are cut.',
    ],
    ['Pattern::Twill', 'Twill', 'Over two, under two.'],
    ['SPINDLE_Z', 'SPINDLE_Z = 1', 'Clockwise.'],
    ['SPINDLE_PLY', '#define SPINDLE_PLY(length) ((length) + (length))', expect.stringMatching(/^Doubles/)],
    [
      'spindle_twist',
      'enum spindle_twist { SPINDLE_S = 0, SPINDLE_Z = 1 }',
      expect.stringContaining('- `SPINDLE_S`: Anti'),
    ],
    [
      'spindle_spin',
      'int spindle_spin(struct spindle * s, int metres)',
      'Spins some yarn.\n\n**Parameters:**\n\n- `s` (in,out): the spindle\n- `metres` (in): how much to spin\n\n**Return values:**\n\n- `0`: it worked\n- `-1`: the thread broke',
    ],
  ])('for %s has only its own text', async (term, signature, description) => {
    expect(await read(term)).toMatchObject({ signature, description });
  });

  test('has its formulas and notes', async () => {
    const { description } = await read('Loom::weave(int)');
    expect(description).toContain('grows by $n / d$ centimetres');
    expect(description).toContain('**Exceptions:**\n\n- `std::length_error`: if the warp runs out');
    expect(description).toContain('> **Note:** Keep the tension even.');
    expect(description).not.toContain('named design');
  });

  test('of a class has its text, its code without tooltips, and then its members', async () => {
    const { signature, description } = await read('loom::Loom');
    expect(signature).toBe('template<typename Yarn> class loom::Loom<Yarn>');
    expect(description).toMatch(/^A loom for one kind of yarn\.\n\nIt weaves/);
    expect(description).toContain('```cpp\nLoom<Wool> loom(40);\nif (ready) {\n  loom.weave(3);\n}\n```');
    expect(description).toContain('- `int weave(int rows)`: Weaves plain rows.\n');
    expect(description).toContain('Inherited from `loom::Furniture`: `oil`');
    expect(description).not.toMatch(/More\.\.\.|Definition|how many/);
  });

  test('of a group lists its members once where the layout puts its text first', async () => {
    const [before, tables, details, after] = FILES['/group__spinning.html']
      .toString()
      .split(
        /(?=<table class="memberdecls">.{0,200}nested-classes|<a name="details"|<h2 class="groupheader">Macro)/s,
      );
    const { url } = await publish({ '/group__spinning.html': before + details + tables + after });
    const { description } = await read('Spinning', url);
    expect(description).toMatch(/^Turns fleece into yarn\.\n\nThe wheel is not included\.\n\n### Classes\n/);
    expect(description.split('spindle_spin')).toHaveLength(2);
  });

  test('of a section ends at the next one', async () => {
    expect((await read('Tension', `${SITE}/loom.tag`)).description).toBe('Pull the warp until it hums.');
  });

  test('may be deprecated or inherited', async () => {
    const name = ['Loom::unravel', 'loom::Loom', 'loom::Loom::oil', 'ThreadLoom::idle', 'Loom::dye'];
    const { symbols } = await (await open()).verifySymbols({ location: SITE, name });
    expect(symbols.map(({ status, deprecated }) => `${status} ${!!deprecated}`)).toEqual([
      'documented true',
      'documented false',
      'inherited false',
      'inherited false',
      'undocumented false',
    ]);
  });
});

describe('a damaged site', () => {
  test.each([
    ['search/searchdata.js', 40, ''],
    ['search/all_1.js', 60, ''],
    ['search/all_1.js', 0, ''],
    ['loom.tag', 900, 'loom.tag'],
    ['loom.tag', 0, 'loom.tag'],
  ])('is an error if %s ends after %i bytes', async (file, length, named) => {
    const { url } = await publish({ [`/${file}`]: FILES[`/${file}`].subarray(0, length) });
    expect(await failureOf(list(url + named))).toMatchObject({
      type: 'inventory_invalid',
      message: expect.stringContaining(file),
    });
  });

  test('loses nothing to a missing shard that the other shards repeat', async () => {
    const { lines, warnings } = await list((await publish({ '/search/all_1.js': undefined })).url);
    expect(lines.sort()).toEqual((await list(SITE)).lines.sort());
    expect(warnings).toEqual([expect.stringContaining('all_1.js is missing')]);
  });

  test('warns of a dead row', async () => {
    const shard = FILES['/search/all_1.js'].toString().replace('[\n', "[\n['x',['x',7]],");
    const { lines, warnings } = await list((await publish({ '/search/all_1.js': shard })).url);
    expect(lines).toEqual((await list(SITE)).lines);
    expect(warnings).toEqual([expect.stringContaining('1 malformed row(s)')]);
  });

  test('has no entity of its tag file expanded', async () => {
    const tags = FILES['/loom.tag']
      .toString()
      .replace('<tagfile', '<!DOCTYPE tagfile [<!ENTITY secret "expanded">]><tagfile')
      .replace('<name>oil<', '<name>oil&secret;<');
    const { lines } = await list(`${(await publish({ '/loom.tag': tags })).url}loom.tag`);
    expect(lines).toContain('loom::Furniture::oil&secret; method');
  });
});

test('a tag file’s pages may be in html/ beside it', async () => {
  const { url } = await host({ ...filesOf(SITE, '/html/'), '/loom.tag': FILES['/loom.tag'] });
  const docvore = await open();
  const [{ content_id }] = (await docvore.queryInventory({ location: `${url}loom.tag`, term: 'oil' }))
    .objects;
  expect((await (await open()).queryContent({ content_id })).documents[0].description).toMatch(
    /^Oils the wood/,
  );
});

test('a warmed site answers names and questions offline', async () => {
  const cacheDir = cleanup.folder();
  const { url: location, close } = await publish();
  await runCli(['warm', location, '--pages', '--disk-cache', '--cache-dir', cacheDir]);
  await close();
  const offline = await open({ cacheDir, diskCache: true, offline: true });
  for (const [term, name] of [
    ['Loom::oil', 'loom::Furniture::oil'],
    ['how to wash cloth at a water temperature', 'loom::wash'],
  ]) {
    const { documents } = await offline.queryContent({ location, term });
    expect(documents[0].inventory_object.name).toBe(name);
    expect(documents[0].description).not.toBe('');
  }
});
