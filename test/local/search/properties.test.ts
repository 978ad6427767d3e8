import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { editDistance } from '../../../src/search/edit-distance.js';
import { Trigrams } from '../../../src/search/names/index/trigrams.js';
import { api, indexOf, section } from './library.js';

const joined = (pieces, maxLength, minLength = 1) =>
  fc.array(fc.constantFrom(...pieces), { minLength, maxLength, size: 'max' }).map((parts) => parts.join(''));

// Few pieces, so that names often collide, end alike, or differ only in case and punctuation.
const name = joined(
  ['get', 'Get', 'seed', 'Tray', 'é', 'É', 'İ', '水', 'x', '1', '_', '.', '.', '::', '/', '-', ' ', '('],
  5,
);

/** Entries with a place each, and one of their names or another to look for. */
const inventory = fc
  .tuple(
    fc.array(fc.tuple(name, fc.option(name, { nil: undefined })), {
      minLength: 1,
      maxLength: 40,
      size: 'max',
    }),
    name,
    fc.nat(),
  )
  .map(([rows, other, choice]) => ({
    entries: rows.map(([text, title], at) =>
      at % 3 === 2 ? section(text, title, `${at}.html`) : api(text, 'function', { uri: `${at}.html` }),
    ),
    term: choice % 3 === 0 ? other : rows[choice % rows.length][0],
  }));

const where = (entries, test) => entries.flatMap((entry, position) => (test(entry) ? [position] : []));
const sorted = (positions) => positions.toSorted((a, b) => a - b);
const positionsOf = ({ matches }) => sorted(matches.map(({ position }) => position));
const textsOf = (entry) => [entry.name, entry.displayName].filter((text) => text !== undefined);

const forAll = (extra, check) =>
  fc.assert(
    fc.asyncProperty(inventory, extra, async ({ entries, term }, value) =>
      check(await indexOf(entries), entries, term, value),
    ),
  );

/** The table of the textbook, with swaps. */
function naiveDistance(a, b) {
  const rows = Array.from({ length: a.length + 1 }, (_, i) =>
    Array.from({ length: b.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swap =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : i + j;
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swap,
      );
    }
  }
  return rows[a.length][b.length];
}

describe('the index agrees with a plain scan', () => {
  it('on names and tails', () =>
    forAll(fc.nat(6), ({ named, endingIn }, entries, term, cut) => {
      expect(named(term)).toEqual(where(entries, (entry) => entry.name === term));
      const tail = term.slice(cut).replace(/^[.:/]+/, '');
      fc.pre(tail !== '');
      const endsInTail = (entry) =>
        entry.name === tail || [...'.:/'].some((mark) => entry.name.endsWith(mark + tail));
      expect(sorted(endingIn(tail))).toEqual(where(entries, endsInTail));
    }));

  it('in exact mode', () =>
    forAll(
      fc.record({ caseSensitive: fc.boolean(), containsTerm: fc.boolean() }),
      async ({ find }, entries, term, options) => {
        const fold = (text) => (options.caseSensitive ? text : text.toLowerCase());
        const fits = (text) =>
          options.containsTerm ? fold(text).includes(fold(term)) : fold(text) === fold(term);
        expect(positionsOf(await find(term, { mode: 'exact', ...options }))).toEqual(
          where(entries, (entry) => textsOf(entry).some(fits)),
        );
      },
    ));

  it('in regex mode', () =>
    forAll(
      joined(['^get', 'seed', '\\.', '.*', 'x?', '[A-Z]', '(Tray|1)', '_$'], 3),
      async ({ find }, entries, _, source) => {
        const fits = (text) => new RegExp(source).test(text);
        expect(positionsOf(await find(source, { mode: 'regex', caseSensitive: true }))).toEqual(
          where(entries, (entry) => textsOf(entry).some(fits)),
        );
      },
    ));

  it('on the last segment of a name, its start and its slips', () => {
    const leaf = joined('abc', 6, 4);
    return fc.assert(
      fc.asyncProperty(fc.array(leaf, { maxLength: 60, size: 'max' }), leaf, async (leaves, term) => {
        const entries = leaves.map((each, at) => api(`m${at}.${each}`));
        const found = positionsOf(await (await indexOf(entries)).find(term, { scoreMin: 0.4 }));
        expect(found).toEqual(
          expect.arrayContaining(
            where(leaves, (each) => each.startsWith(term) || naiveDistance(each, term) <= 1),
          ),
        );
      }),
    );
  });

  it('on the keys within two edits', () => {
    const key = joined('ab', 10, 7);
    return fc.assert(
      fc.asyncProperty(fc.uniqueArray(key, { maxLength: 60, size: 'max' }), key, async (keys, text) => {
        const near = (await Trigrams.build(keys, () => undefined)).within(text, 2);
        expect(sorted(near.map(({ id }) => id))).toEqual(
          where(keys, (each) => each !== text && naiveDistance(text, each) <= 2),
        );
        for (const { id } of near)
          expect(editDistance(text, keys[id], 2)).toBe(naiveDistance(text, keys[id]));
      }),
    );
  });
});

describe('a fuzzy search', () => {
  it('scores in order, above the minimum, with 1 only for the name as typed', () =>
    forAll(fc.nat(100), async ({ find }, _, term, percent) => {
      const { matches, total } = await find(term, { scoreMin: percent / 100 });
      expect(total).toBe(matches.length);
      for (const [at, { name: found, score, reasons }] of matches.entries()) {
        expect(score).toBeLessThanOrEqual(matches[at - 1]?.score ?? 1);
        expect(score).toBeGreaterThanOrEqual(percent / 100);
        expect(reasons).not.toEqual([]);
        if (score === 1) expect(found).toBe(term);
      }
    }));

  it("puts an object's exact name first", () =>
    forAll(fc.constant(0), async ({ find }, [{ name: term }]) => {
      expect((await find(term)).matches[0]).toMatchObject({ name: term, score: 1 });
    }));

  it('loses nothing when the minimum is lowered', () =>
    forAll(fc.tuple(fc.nat(100), fc.nat(100)), async ({ find }, _, term, percents) => {
      const [loose, strict] = await Promise.all(
        sorted(percents).map((percent) => find(term, { scoreMin: percent / 100 })),
      );
      expect(positionsOf(loose)).toEqual(expect.arrayContaining(positionsOf(strict)));
    }));

  it('gives the same whatever was asked before, and however many are wanted', () =>
    forAll(name, async ({ find }, entries, term, other) => {
      await find(other, { scoreMin: 0 });
      const fresh = await (await indexOf(entries)).find(term);
      expect(await find(term, { limit: 2 })).toMatchObject({
        matches: fresh.matches.slice(0, 2),
        total: fresh.total,
      });
    }));

  it('returns only what the filters accept', () =>
    forAll(fc.constantFrom('api', 'section'), async ({ find }, _, term, kind) => {
      const { matches } = await find(term, { scoreMin: 0, accept: (entry) => entry.kind === kind });
      expect(matches.filter((match) => match.kind !== kind)).toEqual([]);
    }));
});
