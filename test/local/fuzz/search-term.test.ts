import fc from 'fast-check';
import { expect, it } from 'vitest';
import { textOf, unlessRefused } from '../../support/fuzzing.js';
import { GARDEN, indexOf } from '../search/library.js';

const term = textOf(
  ...'garden SeedTray water the class from import use . :: / # ( ) < > [ ] { } ` @ ! $ = -- :func: \\ * + ? | {2} \\pL é 水 \ud800'.split(
    ' ',
  ),
  ' ',
  '\n',
).filter((text) => text !== '');

it('answers any term in any mode, or refuses it as a regex', async () => {
  const { find } = await indexOf(GARDEN);
  await fc.assert(
    fc.asyncProperty(
      term,
      fc.constantFrom('fuzzy', 'exact', 'regex'),
      fc.boolean(),
      async (text, mode, flag) => {
        const search = () => find(text, { mode, caseSensitive: flag, containsTerm: flag, scoreMin: 0 });
        const results = await (mode === 'regex' ? unlessRefused(search) : search());
        for (const { score } of results?.matches ?? []) expect(score >= 0 && score <= 1).toBe(true);
      },
    ),
  );
});
