import { expect, test } from 'vitest';
import { objectsInv, sphinxPage } from '../../support/inventories.js';
import { useLibrary } from '../../support/library.js';

const { open, host } = useLibrary();

/** A site of one page, from a table of `name domain:role` to text. */
async function siteOf(objects) {
  const rows = Object.entries(objects);
  const site = await host({
    '/objects.inv': objectsInv(rows.map(([object], at) => `${object} 1 api.html#o${at} -`)),
    '/api.html': sphinxPage(Object.fromEntries(rows.map(([, text], at) => [`o${at}`, text]))),
  });
  return site.url;
}

test('an operator is shown by its sign alone', async () => {
  const location = await siteOf({ 'loom.-> py:function': 'First.', 'loom.->> py:function': 'Last.' });
  const { documents } = await (await open()).queryContent({ location, term: '->>' });
  expect(documents.map(({ description }) => description.trim())).toEqual(['Last.']);
});

test('a method that is listed with its signature is known by its name', async () => {
  const location = await siteOf({
    'Loom.weave-Tuple{Wool} jl:method': 'Weaves wool.',
    'Loom.weave-Tuple{Silk} jl:method': 'Weaves silk.',
    'Weave std:label': 'A chapter.',
  });
  const docvore = await open();
  const { symbols } = await docvore.verifySymbols({ location, name: ['Loom.weave', 'weave', 'Loom.spin'] });
  expect(symbols.map(({ documented }) => documented)).toEqual([true, true, false]);
  const { objects } = await docvore.queryInventory({ location, term: 'weave(x::Silk)' });
  expect(objects[0].name).toBe('Loom.weave-Tuple{Silk}');
});

test("another class's member is not given as that of the class that was named", async () => {
  const location = await siteOf({
    'loom.HandLoom py:class': 'By hand.',
    'loom.PowerLoom py:class': 'By steam.',
    'loom.PowerLoom.start py:method': 'Starts the engine.',
  });
  const { objects, warnings } = await (await open()).queryInventory({ location, term: 'HandLoom.start' });
  expect(objects[0].name).toBe('loom.HandLoom');
  expect(warnings).toEqual([expect.stringContaining('HandLoom documents no member start')]);
});
