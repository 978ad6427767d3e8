import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { structure } from '../../../processors/sphinx/structure.js';
import { createPause } from '../../../src/async/pause.js';
import { sectionPassages } from '../../../src/formats/section-list.js';
import { createTextIndex } from '../../../src/search/text/text-index.js';
import { pageOf } from '../../support/pages.js';

const FILLER = 'Some words that are beside the point. '.repeat(12);
const PASSAGES = [
  ['lamps.html', 'Lamps', 'All about lamps.'],
  ['lamps.html#lighting', 'Lighting', `${FILLER}Strike a match and hold it to the wick. ${FILLER}`],
  ['lamps.html#examples', 'Examples', 'A worked case.'],
  ['fuel.html', 'Fuel', 'Remove the old oil from the tank.'],
  ['fuel.html#examples', 'Examples', 'Another worked case.'],
  ['fuel.html#gauge', 'FuelGauge.read_level', 'Tells how much is left.'],
  ['syntax.html#with', 'The with statement', 'Opens and closes.'],
  ['syntax.html#pass', 'The pass statement', 'Is idle.'],
  ['changelog.html#v2', 'Version 2', 'Remove old oil.'],
  ['ja.html', '手入れ', 'ガラスを柔らかい布で磨きます。'],
].map(([uri, title, text]) => ({ uri, title, text }));

async function search(question, limit = 10, passages = PASSAGES) {
  const inquiry = await createTextIndex({ passages }, createPause()).ask(question);
  expect(inquiry.pages).toEqual([]);
  return inquiry.answer(new Map(), limit);
}

test.each([
  ['by stems', 'how do I go about striking matches?', 'lamps.html#lighting'],
  ['by a synonym, before the changelog', 'delete old oil', 'fuel.html'],
  ['in the changelog if that is asked for', 'release that removed old oil', 'changelog.html#v2'],
  ["with the page's title", 'fuel examples', 'fuel.html#examples'],
  ['by the parts of a name', 'read the gauge level', 'fuel.html#gauge'],
  ['by a name', 'read_level', 'fuel.html#gauge'],
  ['despite a typo', 'strikke a match', 'lamps.html#lighting'],
  ['by a keyword that is a stop word', 'with statement', 'syntax.html#with'],
  ['in a language without spaces', 'ガラスを磨きます', 'ja.html'],
])('the answer is found %s', async (_, question, uri) => {
  expect((await search(question)).hits[0].uri).toBe(uri);
});

test.each(['xyzzy plugh', 'xyzzy wick', 'FuelGauge.read_nonesuch', '?!', ''])(
  '%j matches nothing',
  async (question) => {
    expect(await search(question)).toEqual({ hits: [], total: 0 });
  },
);

test('the score is low where a telling word of the question is not covered', async () => {
  const [whole, part] = await Promise.all([search('strike match wick'), search('strike match xyzzy')]);
  expect(whole.hits[0].score).toBeGreaterThan(0.5);
  expect(part.hits[0].score).toBeLessThan(0.5);
});

test('the snippet starts at the sentence that matched', async () => {
  const [{ snippet }] = (await search('match wick')).hits;
  expect(snippet).toMatch(/^Strike a match and hold it to the wick\. .*…$/);
  expect(snippet.length).toBeLessThanOrEqual(202);
});

test('a shorter list is the start of a longer one, and scores fall', () => {
  const words = fc
    .array(fc.constantFrom('oil', 'wick', 'glass', 'flame', 'soot'), { minLength: 1, maxLength: 6 })
    .map((all) => all.join(' '));
  return fc.assert(
    fc.asyncProperty(
      fc.array(words, { maxLength: 60, size: 'max' }),
      words,
      fc.nat(50),
      async (texts, question, limit) => {
        const passages = texts.map((text, position) => ({ uri: `${position}.html`, title: 'Page', text }));
        const all = await search(question, 100, passages);
        expect(await search(question, limit, passages)).toEqual({
          hits: all.hits.slice(0, limit),
          total: all.hits.length,
        });
        const scores = all.hits.map(({ score }) => score);
        expect(scores).toEqual(scores.toSorted((a, b) => b - a));
        expect(scores.filter((score) => !(score > 0 && score < 1))).toEqual([]);
      },
    ),
  );
});

async function askPages(question) {
  const pages = Array.from({ length: 30 }, (_, n) => ({
    uri: `${n}.html`,
    title: `Page ${n}`,
    headings: n === 20 ? ['Trimming a wick'] : [],
  }));
  const find = (word) => ({ inText: /^(?:trim|wick)$/.test(word) ? [...pages.keys()] : [], inHeadings: [] });
  return createTextIndex({ pages, find }, createPause()).ask(question);
}

test('an index of words alone chooses pages, and their passages are ranked', async () => {
  const inquiry = await askPages('trim wick');
  expect(inquiry.pages[0].uri).toBe('20.html');
  const read = inquiry.pages.slice(0, 3).map(({ uri }) => {
    const text = uri === '20.html' ? 'Trim the wick.' : 'Only a wick.';
    return [uri, [{ uri: `${uri}#part`, title: 'Part', text }]] as const;
  });
  const { hits } = await inquiry.answer(new Map(read), 3);
  expect(hits[0]).toMatchObject({ uri: '20.html#part', snippet: 'Trim the wick.' });
});

test('nonsense fetches no page', async () => {
  expect((await askPages('xyzzy')).pages).toEqual([]);
});

test('if no page can be read, the pages are the hits', async () => {
  const inquiry = await askPages('trim wick');
  const { hits } = await inquiry.answer(new Map(inquiry.pages.map(({ uri }) => [uri, []])), 3);
  expect(hits[0]).toMatchObject({ uri: '20.html', snippet: '' });
});

test('a keyword is not the preposition that is spelt like it', async () => {
  const passages = [
    { uri: 'a.html', title: 'Event loop', text: 'Set the loop for this thread, or wait for the loop.' },
    { uri: 'b.html', title: 'The for statement', text: 'Repeats a block. A break ends the loop.' },
  ];
  expect((await search('for loop', 10, passages)).hits[0].uri).toBe('b.html');
});

describe.each([
  [
    'a page',
    async () =>
      structure.passages(
        pageOf(
          '<main><dl><dt class="sig" id="lamp.trim">trim(wick, angle)</dt><dd>Cuts the wick.</dd></dl></main>',
        ),
      ),
  ],
  [
    'a search index',
    () => {
      const text = `<pre><code>trim(wick, angle)</code></pre> <p>Cuts the wick.</p> Used by: <ul><li>snuffer</li></ul>
        Source code in <code>lamp.py</code> <pre><code>scissors.close()</code></pre>`;
      return sectionPassages([{ location: '#lamp.trim', title: 'trim', text }], {
        pause: createPause(),
      } as never);
    },
  ],
])('an object from %s', (_, passagesOf) => {
  const snippets = async (question) =>
    (await search(question, 10, await passagesOf())).hits.map(({ snippet }) => snippet);

  test('is quoted by its prose, unless only its signature matches', async () => {
    expect(await snippets('wick')).toEqual(['Cuts the wick.']);
    expect(await snippets('angle')).toEqual(['trim(wick, angle)']);
  });

  test('is not found by its source code or its backlinks', async () => {
    expect([...(await snippets('scissors')), ...(await snippets('snuffer'))]).toEqual([]);
  });
});
