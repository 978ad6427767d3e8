import { describe, expect, test } from 'vitest';
import { objectsInv, sphinxPage } from '../../support/inventories.js';
import { useLibrary } from '../../support/library.js';
import { api, indexOf, section } from './library.js';

const { open, host } = useLibrary();

const searchIndex = {
  docnames: ['api', 'guide', 'contents'],
  terms: { fire: [0, 1, 2], kiln: [0, 1, 2], oven: [0, 1, 2], glaze: [0] },
  titleterms: {},
};

/** A site on which `kiln.fire` and `oven.fire` look alike, and the guide uses one of them. */
const siteWith = (guide, more = {}) =>
  host({
    '/objects.inv': objectsInv([
      ...['kiln.fire', 'kiln.glaze', 'oven.fire', 'oven.bake'].map(
        (name) => `${name} py:function 1 api.html#$ -`,
      ),
      ...['api', 'guide', 'contents'].map((name) => `${name} std:doc -1 ${name}.html -`),
    ]),
    '/searchindex.js': `Search.setIndex(${JSON.stringify(searchIndex)})`,
    '/api.html': sphinxPage({ 'kiln.fire': 'See kiln.fire, kiln.fire and kiln.fire.' }),
    '/guide.html': `<html><body>${guide}</body></html>`,
    '/contents.html': '<li class="toctree-l1"><a href="api.html#kiln.fire">kiln.fire()</a></li>'.repeat(9),
    ...more,
  });

const ask = async (docvore, { url }, term, more = {}) =>
  docvore.queryInventory({ location: url, term, ...more });
const namesOf = ({ objects }) => objects.map(({ name }) => name);

describe('of equal names, the one that the site uses comes first', () => {
  test.each([
    ['by a link', '<a href="api.html#oven.fire">firing</a>', 'oven.fire'],
    ['by an example', '<pre><span>oven</span><span>.</span><span>fire</span>(pot)</pre>', 'oven.fire'],
    ['by its module', '<a href="api.html#oven.bake">baking</a>', 'oven.fire'],
    ['or else the first listed', '', 'kiln.fire'],
  ])('%s', async (_, guide, name) => {
    const answer = await ask(await open(), await siteWith(guide), 'fire', { results_max: 1 });
    expect(namesOf(answer)).toEqual([name]);
    expect(answer.objects[0].match_reasons.includes('the one that the site uses most')).toBe(guide !== '');
  });
});

test('evidence of use is read only for a tie, and only once', async () => {
  const [docvore, site] = [await open(), await siteWith('oven.fire')];
  await ask(docvore, site, 'kiln.fire');
  site.requests.length = 0;
  for (const term of ['glaze', 'Oven.fire', 'fier', 'fir']) await ask(docvore, site, term);
  await ask(docvore, site, 'fire', { match_mode: 'exact', contains_term: true });
  expect(site.requests).toEqual([]);
  await ask(docvore, site, 'fire');
  expect(site.requests).toContain('/guide.html');
  site.requests.length = 0;
  expect(namesOf(await ask(docvore, site, 'fire()'))).toEqual(['oven.fire', 'kiln.fire']);
  expect(site.requests).toEqual([]);
});

test('a tie is still answered, with a warning, if the evidence is broken', async () => {
  const site = await siteWith('oven.fire', { '/searchindex.js': 'Search.setIndex({"terms": {"a}' });
  const answer = await ask(await open(), site, 'fire');
  expect(namesOf(answer)).toEqual(['kiln.fire', 'oven.fire']);
  expect(answer.warnings).toEqual([expect.stringMatching(/uses most is not known: .*searchindex\.js/)]);
});

test.each([
  ['a glossary term', api('fire', 'term')],
  ['a template tag', api('fire', 'templatetag')],
  ['a label', section('fire', 'Heat', 'guide.html#fire')],
])('an object comes before %s of its name', async (_, other) => {
  const { find } = await indexOf([other, api('pots.kiln.ovens.Oven.fire', 'method')]);
  expect((await find('fire')).names).toEqual(['pots.kiln.ovens.Oven.fire', 'fire']);
  expect((await find('fire', { accept: ({ role }) => role === other.role })).matches[0].score).toBe(1);
});

test('an item with several paths shows once, under the one that was typed or the best known', async () => {
  const { find } = await indexOf([
    api('kiln::pot::Pot', 'struct', { priority: 2, specifics: { same_as: 'kiln::Pot' } }),
    api('kiln::Pot', 'struct'),
  ]);
  expect((await find('Pot')).names).toEqual(['kiln::Pot']);
  expect((await find('kiln::pot::Pot')).names).toEqual(['kiln::pot::Pot']);
});
