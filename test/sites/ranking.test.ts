import { afterAll, describe, expect, it } from 'vitest';
import { createDocvore } from '../../src/index.js';
import { indexOf } from '../local/search/library.js';
import { generateQueries } from './ranking-generator.js';
import { entriesOf, LABELLED_SETS, locationOf, QUERIES_PER_WAY, SEED } from './ranking-sets.js';

const SITES =
  `python pandas flask attrs structlog mkdocs uvicorn typer literate-nav mkdocstrings twisted twisted/api
  rust-1.63/std rust-1.85/std matplotlib.inv yt.inv sphinx.inv opencv.inv pyqt.inv`.split(/\s+/);

const docvore = await createDocvore();
afterAll(() => docvore.close());

const search = (site, term) => docvore.queryInventory({ location: locationOf(site), term });
const first = async (site, term) => (await search(site, term)).objects[0];

/** Prints the share of outcomes that are right, and fails with the wrong ones if it is too low. */
function expectShare(label, outcomes, shareMin) {
  const wrong = outcomes.filter(({ isRight }) => !isRight);
  const share = 1 - wrong.length / outcomes.length;
  console.log(
    `${label}: ${outcomes.length - wrong.length} of ${outcomes.length} right first (${(share * 100).toFixed(1)} %)`,
  );
  const details = wrong.map(({ site, term, found }) => `${site}: ${term} gave ${found?.name}`).join('\n');
  expect(share, details).toBeGreaterThanOrEqual(shareMin);
}

describe('generated queries', () => {
  const outcomesBySite = new Map();
  async function askAll(site) {
    // The index is asked directly. A whole request may also read members from pages, which the generator cannot
    // know of when it decides that a query names one object.
    const entries = await entriesOf(docvore, site);
    const { find } = await indexOf(entries);
    const outcomes = [];
    for (const { way, term, isRight } of generateQueries(entries, SEED, QUERIES_PER_WAY)) {
      const [found] = (await find(term, { limit: 1 })).matches;
      outcomes.push({ site, way, term, found, isRight: found !== undefined && isRight(found) });
    }
    return outcomes;
  }
  const outcomesOf = (site) => outcomesBySite.get(site) ?? outcomesBySite.set(site, askAll(site)).get(site);

  it.each(SITES)('put the right object first on %s', async (site) => {
    expectShare(site, await outcomesOf(site), 0.99);
  });

  it('put it first for each way of asking', async () => {
    const outcomes = (await Promise.all(SITES.map(outcomesOf))).flat();
    for (const way of new Set(outcomes.map((outcome) => outcome.way))) {
      expectShare(
        way,
        outcomes.filter((outcome) => outcome.way === way),
        0.97,
      );
    }
  });
});

describe('model-labelled queries', () => {
  it.each(LABELLED_SETS)('put an accepted name first in the %s set', async (label, rows) => {
    const outcomes = [];
    for (const [site, term, accepted] of rows) {
      const found = await first(site, term);
      outcomes.push({ site, term, found, isRight: accepted.split('|').includes(found?.name) });
    }
    expectShare(`${label} set`, outcomes, 0.95);
  });

  it.each(['rust-1.63/std', 'rust-1.85/std'])('find members and macros in %s', async (site) => {
    expect((await first(site, 'Vec::push')).name).toBe('std::vec::Vec::push');
    expect((await first(site, 'hashmap entry')).name).toMatch(/::HashMap::entry$/);
    expect((await first(site, 'Iterator::map')).name).toBe('std::iter::Iterator::map');
    expect((await first(site, 'println!')).name).toBe('std::println');
    expect((await first(site, 'vec!')).specifics.role).toBe('macro');
  });
});

describe('scores', () => {
  it.each(['python', 'pandas', 'twisted/api', 'rust-1.85/std'])(
    'leave nonsense unmatched on %s',
    async (site) => {
      for (const term of [
        'xyzzy',
        'qwertyuiop',
        'zzzz.qqqq',
        'purple monkey dishwasher',
        'flibber jabber',
        'kjhgfd_mnbvcx',
        '%%%',
      ]) {
        expect((await search(site, term)).objects, term).toEqual([]);
      }
    },
  );

  it.each([
    ['python', 'read a gzip file line by line'],
    ['python', 'how do I sort a list'],
    ['python', 'parse command line arguments'],
    ['python', 'run a shell command and capture output'],
    ['pandas', 'remove the rows that have no value'],
    ['pandas', 'convert a column to datetime'],
    ['flask', 'return json from a view'],
  ])('are not confident on %s about "%s"', async (site, question) => {
    expect((await first(site, question))?.score ?? 0).toBeLessThan(0.7);
  });

  it("show one of pandas' objects once, without its page and labels", async () => {
    const { objects } = await search('pandas', 'merge_asof');
    const onItsPage = objects.filter(({ uri }) => uri.includes('pandas.merge_asof.html'));
    expect(onItsPage.map(({ name }) => name)).toEqual(['pandas.merge_asof']);
  });
});
