import { expect, test } from 'vitest';
import { fixturePath } from '../../support/fixtures.js';
import { objectsInv } from '../../support/inventories.js';
import { useLibrary } from '../../support/library.js';

const { open, host } = useLibrary();
const siteOf = async (objects) =>
  (
    await host({
      '/objects.inv': objectsInv(objects.map((it, index) => `${it} 1 page${objects.length}.html#${index} -`)),
    })
  ).url;

test('verify takes whole names and unambiguous tails, and never a typo', async () => {
  const name = [
    'teapot.brew',
    '`teapot.brew()`',
    'Pot.pour',
    'teapot.make_tea',
    'teapot.brwe',
    'teapot.Brew',
    'rew',
    'guide',
  ];
  const { symbols } = await (await open()).verifySymbols({ location: fixturePath('sample'), name });
  expect(symbols.map((it) => [it.object?.name, it.documented, it.deprecated])).toEqual([
    ['teapot.brew', true, false],
    ['teapot.brew', true, false],
    ['teapot.Pot.pour', true, false],
    ['teapot.make_tea', true, true],
    ...Array(4).fill([undefined, false, false]),
  ]);
  expect(symbols[4].suggestions[0]).toBe('teapot.brew');
});

test('verify names the choices for an ambiguous tail, and admits a page that it could not read', async () => {
  const location = await siteOf(['a.run py:function', 'b.run py:function']);
  const { symbols, warnings } = await (await open()).verifySymbols({ location, name: ['run', 'a.run'] });
  expect(symbols).toMatchObject([
    { documented: false, suggestions: ['a.run', 'b.run'] },
    { documented: true, deprecated: null },
  ]);
  expect(warnings).toEqual([expect.stringContaining('Whether a.run is deprecated is not known')]);
});

test('diff tells added, removed and moved, and ignores new URLs, roles, labels and pages', async () => {
  const kept = ['m py:module', 'm.new py:module', 'm.A py:class', 'm.B py:class'];
  const from = await siteOf([
    ...kept,
    'm.gone py:function',
    'm.Box py:class',
    'm.Box.open py:method',
    'm.A.go py:method',
    'm.f py:function',
    'old std:label',
  ]);
  const to = await siteOf([
    ...kept,
    'm.came py:function',
    'm.new.Box py:class',
    'm.new.Box.open py:method',
    'm.B.go py:method',
    'm.f py:class',
    'new std:label',
    'p std:doc',
  ]);
  const docvore = await open();
  const diff = async (more) => {
    const { added, removed, moved, totals, results_truncated } = await docvore.diffInventories({
      from,
      to,
      ...more,
    });
    const names = (objects) => objects.map((it) => it.name ?? `${it.from.name} > ${it.to.name}`);
    return { added: names(added), removed: names(removed), moved: names(moved), totals, results_truncated };
  };
  expect(await diff({})).toEqual({
    added: ['m.B.go', 'm.came'],
    removed: ['m.A.go', 'm.gone'],
    moved: ['m.Box > m.new.Box', 'm.Box.open > m.new.Box.open'],
    totals: { added: 2, removed: 2, moved: 2, changed: 0, unchanged: 5 },
    results_truncated: false,
  });
  expect(await diff({ role: 'function' })).toMatchObject({
    added: ['m.came'],
    removed: ['m.gone'],
    moved: [],
  });
  expect(await diff({ role: 'label' })).toMatchObject({ added: ['new'], removed: ['old'] });
  expect(await diff({ results_max: 1 })).toMatchObject({ added: ['m.B.go'], results_truncated: true });
  expect(await diff({ results_max: 1, offset: 1 })).toMatchObject({
    added: ['m.came'],
    totals: { added: 2 },
    results_truncated: false,
  });
});
