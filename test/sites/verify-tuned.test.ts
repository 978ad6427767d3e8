import { expect, test } from 'vitest';
import { measure } from './verify-names/measure.js';

/** Two of the sites that the rules and weights were chosen on: one written by hand, one from docstrings. */
const SITES = ['django', 'sqlalchemy'].map((name) => ({ name }));

test('names as code writes them, on Django and SQLAlchemy', { timeout: 1_200_000 }, async () => {
  const { shares, inventedThatPass } = await measure('tuned on', SITES, 150);
  expect(inventedThatPass).toEqual([]);
  expect(shares['re-export'].rightFirst).toBeGreaterThanOrEqual(0.95);
  expect(shares['re-export'].rightDocumentedAs).toBeGreaterThanOrEqual(0.95);
  expect(shares.inherited.rightFirst).toBeGreaterThanOrEqual(0.85);
  expect(shares.inherited.rightDocumentedAs).toBeGreaterThanOrEqual(0.8);
});
