import { afterEach, describe, expect, it, vi } from 'vitest';
import { api, GARDEN, indexOf } from './library.js';

afterEach(() => vi.restoreAllMocks());

describe("a caller's regex", () => {
  it.each([
    ['(', /does not compile: missing closing \): `\(`/],
    ['(a)\\1', /does not compile/],
    [`(${'abcdefghij'.repeat(90)}){1000}`, /repeats are written out/],
    ['((.{10}){10}){10}'.repeat(50), /repeats are written out/],
    [`\\Q[\\E(${'abcdefghij'.repeat(90)}){2,1000}]`, /repeats are written out/],
    ['[B-\u{1e900}]'.repeat(100), /Unicode classes/],
  ])('is refused with its cause (%#)', async (term, message) => {
    const { find } = await indexOf(GARDEN);
    await expect(find(term, { mode: 'regex' })).rejects.toMatchObject({
      type: 'request_invalid',
      message: expect.stringMatching(message),
    });
  });

  it('does not backtrack', async () => {
    const { find } = await indexOf([api(`${'a'.repeat(900)}!`), api('aaa')]);
    expect((await find('^(a+)+$', { mode: 'regex' })).names).toEqual(['aaa']);
  });

  it('says when it left a name out for its length', async () => {
    const { find } = await indexOf([api('a'.repeat(5000)), api('aaa')]);
    expect(await find('a', { mode: 'regex' })).toMatchObject({
      names: ['aaa'],
      warning: expect.stringMatching(/not searched/),
    });
  });

  it('stops at its deadline with what it has, and says so', async () => {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    const entries = Array.from({ length: 5000 }, (_, at) => api(`garden.plant_${at}`));
    const { find } = await indexOf(entries, () => {
      now += 1500;
    });
    const { total, warning } = await find('plant_\\d+', { mode: 'regex' });
    expect(warning).toMatch(/stopped after \d+ of 5000 names/);
    expect(total).toBeGreaterThan(0);
    expect(total).toBeLessThan(5000);
  });
});

describe('a large inventory', () => {
  it('is built and searched with pauses, up to a bound that is named', async () => {
    const entries = Array.from({ length: 110_000 }, (_, at) =>
      api(`Bed${at % 50}.dig`, 'method', { uri: `${at}` }),
    );
    let pauses = 0;
    const { find } = await indexOf(entries, () => {
      pauses++;
    });
    expect(pauses).toBeGreaterThan(100);
    await find('weed');
    pauses = 0;
    const { names, warning } = await find('dig', { limit: 1 });
    expect(pauses).toBeGreaterThan(100);
    expect(names[0]).toMatch(/\.dig$/);
    expect(warning).toMatch(/too many names/);
  });

  it('takes names of any depth and length', async () => {
    const deep = `${'a.'.repeat(50_000)}spade`;
    const { find } = await indexOf([api(deep), api('garden.spade')]);
    expect((await find('spade')).names[0]).toBe('garden.spade');
    expect((await find('a.'.repeat(500))).matches.length).toBeLessThan(2);
  });
});
