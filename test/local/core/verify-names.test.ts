import { expect, test } from 'vitest';
import { fixturePath } from '../../support/fixtures.js';
import { objectsInv } from '../../support/inventories.js';
import { namesOf, useLibrary } from '../../support/library.js';
import { serveFolder } from '../../support/loopback.js';
import { runCli } from '../../support/service.js';

const { open, host, cleanup } = useLibrary();
const LOOM = fixturePath('inheritance');

async function verdictOn(location, name) {
  const { symbols } = await (await open()).verifySymbols({ location, name });
  const [{ status, documented, documented_as, object }] = symbols;
  expect(documented).toBe(status === 'documented' || status === 'inherited');
  expect(object !== null).toBe(documented);
  return [status, ...documented_as];
}

test.each([
  // From autodoc's "Bases".
  ['loom.HandLoom.weave', 'inherited', 'loom.Frame.weave'],
  ['HandLoom.weave()', 'inherited', 'loom.Frame.weave'],
  ['loom.RugLoom.tension', 'inherited', 'loom.Frame.tension'],
  ['loom.RugLoom.weave', 'inherited', 'loom.PowerLoom.weave'],
  ['loom.frames.PowerLoom.weave', 'documented', 'loom.PowerLoom.weave'],
  ['loom.frames.Frame', 'documented', 'loom.Frame', 'loom.frames.Frame'],
  // From a signature, prose and a list.
  ...['Shuttle', 'Comb', 'Reed', 'Heddle', 'Bobbin', 'Beater'].map((type) => [
    `loom.tools.${type}.oil`,
    'inherited',
    'loom.tools.Tool.oil',
  ]),
  ['loom.tools.Heddle.unwind', 'inherited', 'loom.yarn.Skein.unwind'],
  // What the site does not confirm.
  ['loom.spin', 'elsewhere', 'loom.yarn.spin'],
  ['loom.silk.spin', 'elsewhere', 'loom.yarn.silk.spin'],
  ['loom.Skein.unwind', 'elsewhere', 'loom.yarn.Skein.unwind'],
  ['loom.Comb.oil', 'elsewhere', 'loom.tools.Tool.oil'],
  ['loom.yarn.WoolSkein.unwind', 'elsewhere', 'loom.yarn.Skein.unwind'],
  ['spin', 'ambiguous', 'loom.yarn.spin', 'loom.yarn.silk.spin'],
  ['other.spin', 'undocumented'],
  ['loom.oil', 'undocumented'],
  ['loom.Frame.spin', 'undocumented'],
  ['loom.Frame.oil', 'undocumented'],
  ['loom.yarn.Basket.unwind', 'undocumented'],
  ['loom.tools.Hen.weave', 'undocumented'],
])('on a Sphinx site, %s is %s', async (name, ...verdict) => {
  expect(await verdictOn(LOOM, name)).toEqual(verdict);
});

test.each(['Rack', 'Maker', 'Thumb', 'Hook', 'Wrap'])(
  '%s only speaks of a class, and does not inherit from it',
  async (type) => {
    expect((await verdictOn(LOOM, `loom.tools.${type}.oil`))[0]).toMatch(/^(?:elsewhere|undocumented)$/);
  },
);

test.each([
  ['pydoctor', 'kiln.GasKiln.cool', 'inherited', 'kiln.Kiln.cool'],
  ['pydoctor', 'kiln.Kiln.reduce', 'undocumented'],
  ...['rustdoc', 'rustdoc-1.63'].flatMap((site) => [
    [
      `${site}/larder`,
      'Chilled::spoons',
      'inherited',
      expect.stringMatching(/::Jar::spoons$/),
      'larder::shelf::Chilled::spoons',
    ],
    [
      `${site}/larder`,
      'State::smells_fine',
      'inherited',
      'larder::Perishable::smells_fine',
      'larder::State::smells_fine',
    ],
    [`${site}/larder`, 'Labelled::fill', 'inherited', expect.stringMatching(/::Jar::fill$/)],
    [`${site}/larder`, 'Chilled::new', 'undocumented'],
  ]),
])('on %s, %s is %s', async (site, name, ...verdict) => {
  expect((await verdictOn(fixturePath(site), name)).slice(0, verdict.length)).toEqual(verdict);
});

test('a tail that also reads as a name in a module is not confirmed', async () => {
  const objects = ['clock py:module', 'clock.clock py:class', 'clock.clock.now py:method'];
  const { url } = await host({ '/objects.inv': objectsInv(objects.map((it) => `${it} 1 a.html#$ -`)) });
  expect(await verdictOn(url, 'clock.now')).toEqual(['elsewhere', 'clock.clock.now']);
});

test('search and show say how they came to an object', async () => {
  const docvore = await open();
  const { objects, warnings } = await docvore.queryInventory({ location: LOOM, term: 'loom.tools.Reed.oil' });
  expect(objects[0]).toMatchObject({
    name: 'loom.tools.Tool.oil',
    match_reasons: ['inherited'],
    match_note: 'loom.tools.Reed inherits oil from loom.tools.Tool.',
  });
  expect(warnings).toEqual([]);
  expect((await runCli(['show', LOOM, 'loom.spin'])).stdout).toMatch(
    /re-export of loom\.yarn\.spin[\s\S]*Spins a thread/,
  );
  const filtered = await docvore.queryInventory({
    location: LOOM,
    term: 'loom.tools.Reed.oil',
    role: 'class',
  });
  expect(namesOf(filtered)).not.toContain('loom.tools.Tool.oil');
});

test("another type's member is never given as if it were the one asked for", async () => {
  const docvore = await open();
  const unrelated = await docvore.queryInventory({ location: LOOM, term: 'RugLoom.oil' });
  expect(unrelated.objects[0].name).toBe('loom.RugLoom');
  expect(unrelated.warnings).toEqual([
    expect.stringMatching(/RugLoom documents no member oil.*derives from dict/),
  ]);
  const guessed = await docvore.queryInventory({ location: LOOM, term: 'WoolSkein.unwind' });
  expect(guessed.objects[0].name).toBe('loom.yarn.Skein.unwind');
  expect(guessed.warnings).toEqual([expect.stringContaining('the site does not state that base')]);
});

test("a class's entry names its bases", async () => {
  const { documents } = await (await open()).queryContent({ location: LOOM, term: 'loom.RugLoom' });
  expect(documents[0].extraction_metadata.bases).toEqual([
    'loom.frames.HandLoom',
    'loom.frames.PowerLoom',
    'dict',
  ]);
});

test('only the pages of the types that a name needs are fetched', async () => {
  const site = await cleanup.add(serveFolder(LOOM));
  const docvore = await open();
  const pagesFor = async (term) => {
    site.requests.length = 0;
    await docvore.queryInventory({ location: site.url, term });
    return site.requests.filter((path) => /frames|tools|yarn/.test(path));
  };
  for (const term of ['loom.Frame.weave', 'loom.spin', 'loom.RugLoom.nothing'])
    expect(await pagesFor(term)).toEqual([]);
  expect(await pagesFor('loom.tools.Heddle.oil')).toEqual(['/tools.html']);
});

test('a chain of bases is followed up to a bound, and a page that fails is a warning', async () => {
  const types = Array.from({ length: 30 }, (_, at) => `m.T${at}`);
  const pageOf = (type, at) =>
    `<div class="body" role="main"><dl class="py class"><dt class="sig" id="${type}">class ${type}</dt><dd><p>Bases: <code>m.T${at + 1}</code></p></dd></dl></div>`;
  const site = await host({
    '/objects.inv': objectsInv([
      ...[...types, 'm.Lost'].map((type) => `${type} py:class 1 ${type}.html#$ -`),
      'm.T29.run py:method 1 m.T29.html#$ -',
    ]),
    ...Object.fromEntries(types.map((type, at) => [`/${type}.html`, pageOf(type, at)])),
  });
  const docvore = await open();
  const far = await docvore.verifySymbols({ location: site.url, name: 'm.T0.run' });
  expect(far.symbols[0].documented).toBe(false);
  expect(far.warnings).toEqual([expect.stringContaining('Not all bases were searched')]);
  expect(site.requests.filter((path) => path.startsWith('/m.T'))).toHaveLength(16);
  const { symbols, warnings } = await docvore.verifySymbols({
    location: site.url,
    name: ['m.T20.run', 'm.Lost.run'],
  });
  expect(symbols.map(({ documented }) => documented)).toEqual([true, false]);
  expect(warnings).toContainEqual(expect.stringContaining('The bases of m.Lost are not known'));
});

test('the CLI fails a name that is not confirmed, and passes an inherited one', async () => {
  expect(await runCli(['verify', LOOM, 'loom.HandLoom.weave'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('inherited, documented as `loom.Frame.weave`'),
  });
  expect(await runCli(['verify', LOOM, 'loom.spin'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('**not confirmed**. See `loom.yarn.spin`'),
  });
});
