import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fixturePath } from '../../support/fixtures.js';
import { objectsInv, sphinxPage, tinySite } from '../../support/inventories.js';
import { useLibrary } from '../../support/library.js';
import { serveFolder } from '../../support/loopback.js';

const { open, host, cleanup } = useLibrary();

const namesOf = ({ documents }) => documents.map(({ inventory_object }) => inventory_object.name);
const scoreOf = ({ documents }) => documents[0].inventory_object.score;
const pagesIn = ({ requests }) => requests.filter((path) => /\d\.html$/.test(path));
const searchIndex = (index) => `Search.setIndex(${JSON.stringify({ titles: ['API'], ...index })})`;

async function ask(files, term, request = {}) {
  const site = await host(files);
  return (await open()).queryContent({ location: site.url, term, ...request });
}

/** Forty pages with no search index. Only the text of one says what `loom.gadget31` is for. */
function largeSite(prefix = 'loom') {
  const functions = Array.from({ length: 40 }, (_, n) => [
    n === 7 ? `${prefix}.wind_bobbin` : `${prefix}.gadget${n}`,
    n === 31 ? 'Untangles knotted yarn.' : n === 7 ? 'Winds thread onto a bobbin.' : 'Holds a spare thread.',
  ]);
  return {
    '/objects.inv': objectsInv(functions.map(([name], n) => `${name} py:function 1 p${n}.html#$ -`)),
    ...Object.fromEntries(functions.map(([name, text], n) => [`/p${n}.html`, sphinxPage({ [name]: text })])),
  };
}

describe('a site with no search index', () => {
  test('has the pages of its likeliest names read, and says that it was not searched whole', async () => {
    const site = await host(largeSite());
    const answer = await (await open()).queryContent({
      location: site.url,
      term: 'how do I wind thread on a bobbin',
    });
    expect(namesOf(answer)[0]).toBe('loom.wind_bobbin');
    expect(answer.search_metadata).toMatchObject({ text_searched: 'best_pages', answered: true });
    expect(pagesIn(site)).toEqual(['/p7.html']);
  });

  test('has at most twelve pages fetched, results and all', async () => {
    const site = await host(largeSite());
    await (await open()).queryContent({
      location: site.url,
      term: 'which part of the loom is a gadget31 or gadget2 or a spare thread',
    });
    expect(pagesIn(site).length).toBeGreaterThan(0);
    expect(pagesIn(site).length).toBeLessThanOrEqual(12);
  });

  test('is read whole if it is small', async () => {
    const files = tinySite({ 'loom.a': 'Counts the threads.', 'loom.b': 'Untangles knotted yarn.' });
    const answer = await ask(files, 'untangle some yarn');
    expect(namesOf(answer)).toEqual(['loom.b']);
    expect(answer.search_metadata.text_searched).toBe('whole');
  });

  test('is searched whole if it is a folder, and a rebuilt page is noticed', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'docvore-'));
    for (const [path, body] of Object.entries(largeSite())) writeFileSync(join(folder, path), body);
    const [docvore, question] = [await open(), { location: folder, term: 'untangle some yarn' }];
    const answer = await docvore.queryContent(question);
    expect(namesOf(answer)).toEqual(['loom.gadget31']);
    expect(answer.search_metadata.text_searched).toBe('whole');

    expect((await (await open()).queryContent(question)).documents).toMatchObject([
      { content_id: answer.documents[0].content_id },
    ]);

    writeFileSync(join(folder, 'p3.html'), sphinxPage({ 'loom.gadget3': 'Also untangles yarn.' }));
    // A new instance finds the old skim on disk, and must not trust it.
    for (const asked of [await open(), docvore])
      expect(namesOf(await asked.queryContent(question)).sort()).toEqual(['loom.gadget3', 'loom.gadget31']);
  });

  test('is searched whole once its pages are in the cache, and asks the site for nothing', async () => {
    const [site, docvore] = [await host(largeSite()), await open()];
    const question = { location: site.url, term: 'untangle some yarn' };
    expect(namesOf(await docvore.queryContent(question))).toEqual([]);
    await docvore.queryContent({ location: site.url, term: '', results_max: 50 });
    const requests = site.requests.length;
    const answer = await docvore.queryContent(question);
    expect(namesOf(answer)).toEqual(['loom.gadget31']);
    expect(answer.search_metadata.text_searched).toBe('whole');
    expect(site.requests).toHaveLength(requests);
  });

  test('gives the object that a question names, and says that it may not be an answer', async () => {
    const files = tinySite({ 'loom.top_beam': 'Does it.', 'loom.Cloth.export': 'Exports.' });
    const answer = await ask(files, 'how do I export a pattern to a printer');
    expect(namesOf(answer)).toEqual(['loom.Cloth.export']);
    expect(answer.search_metadata.answered).toBe(false);
    expect(scoreOf(answer)).toBeLessThan(0.5);
  });
});

describe("Sphinx's index", () => {
  test('may list its pages as docurls', async () => {
    const files = {
      ...tinySite({ 'loom.soak': 'Soaks the flax until soft.' }),
      '/searchindex.js': searchIndex({ docurls: ['api.html'], terms: { soak: 0, flax: 0, soft: 0 } }),
    };
    const answer = await ask(files, 'make flax soft', { search_in: 'text' });
    expect([namesOf(answer), answer.warnings]).toEqual([['loom.soak'], []]);
  });

  test('may cut Japanese into other words than the question is cut into', async () => {
    const files = {
      ...tinySite({ 'loom.turn': '半回転右に曲がる' }),
      '/searchindex.js': searchIndex({ docnames: ['api'], terms: { 回転右: 0, 曲がる: 0 } }),
    };
    expect(namesOf(await ask(files, '右に曲がる'))).toEqual(['loom.turn']);
  });

  test('leaves the names and their pages to be searched if it cannot be read, and says so', async () => {
    const files = {
      ...tinySite({ 'loom.soak': 'Soaks the flax.' }),
      '/searchindex.js': 'Search.setIndex({"doc',
    };
    const answer = await ask(files, 'how to soak some flax');
    expect(namesOf(answer)).toEqual(['loom.soak']);
    expect(answer.warnings).toEqual([expect.stringContaining('could not be read')]);
  });
});

describe('ranking', () => {
  const mkdocsSite = (docs, more = {}) => ({
    '/search/search_index.json': JSON.stringify({ config: { lang: ['en'] }, docs }),
    '/guide/': `<html><body><div role="main">${docs
      .map(({ location, title, text }) => `<h2 id="${location.split('#')[1]}">${title}</h2><p>${text}</p>`)
      .join('')}</div></body></html>`,
    ...more,
  });

  test('a long section whose title is asked for beats a short one that repeats the words', async () => {
    const docs = [
      {
        location: 'guide/#notes',
        title: 'Notes',
        text: 'A warp can be dyed. Dye it by its name, so one warp does not dye another warp.',
      },
      {
        location: 'guide/#dyeing',
        title: 'Dyeing warps',
        text: 'Heat the bath and lower each skein into it. '.repeat(30),
      },
    ];
    expect(namesOf(await ask(mkdocsSite(docs), 'dye a warp', { search_in: 'text' }))[0]).toBe('Dyeing warps');
  });

  test('an object is shown under its public name, not its private alias', async () => {
    const docs = [{ location: 'guide/#loom.mend', title: 'mend', text: 'Repair holes in woven cloth.' }];
    const inventory = objectsInv([
      'loom._core.fix.mend py:function 2 guide/#loom.mend -',
      'loom.mend py:function 1 guide/#$ -',
    ]);
    const answer = await ask(
      mkdocsSite(docs, { '/objects.inv': inventory }),
      'how do I repair holes in cloth',
    );
    expect(namesOf(answer)).toEqual(['loom.mend']);
  });

  test.each([
    [
      'a word inside a run-together name',
      { 'loom.cutwarp': 'Ends it.', 'loom.other': 'A warp to cut. More.', 'loom.x': 'Idle.' },
      'how to cut the warp',
      'loom.cutwarp',
      2,
    ],
    [
      'the direction of a conversion',
      { 'loom.a': 'Convert cloth to yarn.', 'loom.b': 'Convert yarn to cloth.' },
      'turn yarn into cloth',
      'loom.b',
      1,
    ],
    [
      'a public object before a private one',
      { 'loom._impl.trim': 'Trims the fringe.', 'loom.trim': 'Trims the fringe.' },
      'how to trim a fringe',
      'loom.trim',
      1,
    ],
    [
      'a phrase by its synonym',
      { 'loom.a': 'Disables the shuttle.', 'loom.b': 'Oils the shuttle.' },
      'turn off the shuttle',
      'loom.a',
      1,
    ],
  ])('it sees %s', async (_, functions, term, name, within) => {
    expect(namesOf(await ask(tinySite(functions), term, { search_in: 'text' })).slice(0, within)).toContain(
      name,
    );
  });

  test('a sentence that happens to resemble a name is still asked of the text', async () => {
    const files = tinySite({
      'loom.old._util.move_shuttle': 'Unused.',
      'loom.throw': 'Move the shuttle across.',
    });
    expect(namesOf(await ask(files, 'move a shuttle'))[0]).toBe('loom.throw');
    expect((await ask(files, 'move shuttle')).search_metadata.searched).toEqual(['names']);
  });

  test('an entry whose page is gone comes after those that can be read', async () => {
    const inventory = objectsInv([
      'loom.trim_fringe py:function 1 gone.html#$ -',
      'loom.neaten py:function 1 api.html#$ -',
    ]);
    const files = { ...tinySite({ 'loom.neaten': 'Later, trim the fringe.' }), '/objects.inv': inventory };
    const answer = await ask(files, 'how can I trim off a fringe', { search_in: 'text' });
    expect(namesOf(answer)).toEqual(['loom.neaten', 'loom.trim_fringe']);
    expect(answer.warnings).toEqual([expect.stringContaining('gone.html')]);
  });

  test('filters apply before the ranking is cut', async () => {
    const files = tinySite({ 'loom.trim': 'Trims the fringe.' });
    expect(namesOf(await ask(files, 'how to trim a fringe', { role: 'class' }))).toEqual([]);
    expect(namesOf(await ask(files, 'how to trim a fringe', { role: 'function' }))).toEqual(['loom.trim']);
  });
});

describe('several sites', () => {
  test('the one that covers the question comes first, wherever it is named', async () => {
    const near = await host(
      tinySite({ 'oven.wind': 'Winds the timer.', 'oven.thread': 'The thread of a screw.' }),
    );
    const right = await host(tinySite({ 'loom.fill': 'Winds thread onto a bobbin.' }));
    const answer = await (await open()).queryContent({
      location: [near.url, right.url],
      term: 'how do I wind thread on a bobbin',
    });
    expect(namesOf(answer)[0]).toBe('loom.fill');
  });

  test('share one budget of pages', async () => {
    const sites = await Promise.all(['a', 'b', 'c', 'd'].map((name) => host(largeSite(`${name}.spare`))));
    const location = sites.map(({ url }) => url);
    await (await open()).queryContent({
      location,
      term: 'what is a gadget1 gadget2 gadget3 gadget4 gadget5 gadget6 gadget8 gadget9 for',
      results_max: 1,
    });
    expect(sites.flatMap(pagesIn)).toHaveLength(24);
  });
});

test.each([
  ['rustdoc', 'larder/', 'what happens to food that does not fit and is spilt', /::Jar::fill$/],
  ['rustdoc-1.63', 'larder/', 'what happens to food that does not fit and is spilt', /::Jar::fill$/],
  ['pydoctor', '', 'how long to stay at the top', /Kiln\.fire$/],
])('%s is searched beyond the first sentence of an entry', async (fixture, folder, term, name) => {
  const server = await cleanup.add(serveFolder(fixturePath(fixture)));
  const [found] = namesOf(await (await open()).queryContent({ location: server.url + folder, term }));
  expect(found).toMatch(name);
});

test("Pydoctor's list of summaries chooses the page, where no name gives a lead", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'docvore-'));
  cpSync(fixturePath('pydoctor'), folder, { recursive: true });
  const item = (url, summary) =>
    `<li id="x"><div class="url">${url}</div><div class="summary">${summary}</div></li>`;
  const spare = Array.from({ length: 20 }, (_, n) => item(`kiln.spare${n}.html`, 'Unused.'));
  writeFileSync(
    join(folder, 'all-documents.html'),
    `<html><ul>${item('kiln.GasKiln.html#reduce', 'Starve the flame of air.')}${spare.join('')}</ul></html>`,
  );
  const server = await cleanup.add(serveFolder(folder));
  const answer = await (await open()).queryContent({ location: server.url, term: 'how to starve a flame' });
  expect(namesOf(answer)).toEqual(['kiln.GasKiln.reduce']);
  expect(server.requests).not.toContain('/kiln.Kiln.html');
});
