import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildNameIndex } from '../../../src/search/name-index.js';
import { api, GARDEN, indexOf, loadedIndexOf, page, section } from './library.js';

const PIECES = 'get Get seed sede Tray water é 水 \ud800 _ . . :: /2 << operator (int) -'.split(' ');
const name = fc
  .array(fc.constantFrom(...PIECES, ' '), { minLength: 1, maxLength: 5, size: 'max' })
  .map((pieces) => pieces.join(''));

const entry = fc
  .tuple(name, name, fc.nat(5), fc.constantFrom('x', 'py', 'cpp', 'ex'))
  .map(([text, title, place, domain]) => {
    const uri = `${place}.html`;
    if (place === 0) return page(text, title, uri);
    return place === 1 ? section(text, title, `0.html#${text}`) : api(text, 'method', { domain });
  });

const options = fc.record({
  mode: fc.constantFrom('fuzzy', 'fuzzy', 'exact'),
  scoreMin: fc.constantFrom(0, 0.5),
  caseSensitive: fc.boolean(),
  accept: fc.constantFrom(undefined, ({ kind }) => kind !== 'api'),
});

it('a loaded index answers exactly as one that was just built', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(entry, { maxLength: 40, size: 'max' }),
      fc.array(fc.tuple(name, options), { minLength: 1, maxLength: 4 }),
      async (entries, queries) => {
        const loaded = loadedIndexOf(await (await indexOf(entries)).toBytes(), entries);
        const listed = entries.slice(0, 2).map((each) => [each.name, {}]);
        for (const [term, more] of [...queries, ...listed]) {
          const built = await indexOf(entries);
          expect(await loaded.find(term, more)).toEqual(await built.find(term, more));
          for (const lookUp of ['named', 'writtenAs', 'endingIn', 'split'])
            expect(loaded[lookUp](term)).toEqual(built[lookUp](term));
        }
      },
    ),
  ));

it('refuses bytes that are cut short, damaged, or for other entries', async () => {
  const bytes = await (await indexOf(GARDEN)).toBytes();
  expect(loadedIndexOf(bytes, GARDEN)).toBeDefined();
  expect(loadedIndexOf(bytes, GARDEN.slice(1))).toBeUndefined();
  fc.assert(
    fc.property(fc.nat(bytes.length - 1), fc.nat(7), (at, bit) => {
      expect(loadedIndexOf(bytes.subarray(0, at), GARDEN)).toBeUndefined();
      const damaged = Uint8Array.from(bytes);
      damaged[at] ^= 1 << bit;
      expect(loadedIndexOf(damaged, GARDEN)).toBeUndefined();
    }),
  );
});

it('loads from any offset of a buffer, and looks only at the entries that a search comes to', async () => {
  const entries = [
    ...GARDEN,
    ...Array.from({ length: 5000 }, (_, at) => api(`shed.bin${at % 99}.item${at}`)),
  ];
  const bytes = Buffer.concat([Buffer.alloc(1), await (await indexOf(entries)).toBytes()]).subarray(1);
  const seen = new Set();
  const watched = new Proxy(entries, {
    get(list, key) {
      seen.add(key);
      return list[key];
    },
  });
  const { find } = loadedIndexOf(bytes, watched);
  for (const term of ['garden.read_almanac', 'read almanac', 'read_almnac'])
    expect((await find(term)).names[0]).toBe('garden.read_almanac');
  expect(seen.size).toBeLessThan(100);
});

it("keeps the site's use, so that a tie reads nothing again", async () => {
  const entries = [api('kiln.fire'), api('oven.fire')];
  const usage = { mentions: ({ name }) => (name === 'oven.fire' ? 5 : 0) };
  const index = await buildNameIndex(
    entries,
    () => undefined,
    undefined,
    async () => () => usage,
  );
  await index.use();
  const { find } = loadedIndexOf(await index.toBytes(), entries);
  expect((await find('fire', { breaksTies: true })).names).toEqual(['oven.fire', 'kiln.fire']);
});
