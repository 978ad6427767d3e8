import { expect, test } from 'vitest';
import { measure } from './verify-names/measure.js';

/** No rule or weight was chosen with sight of these sites. */
const SITES = [
  ...['agate', 'asyncssh', 'babel', 'can', 'elasticsearch', 'kafka', 'mako', 'mongoengine'],
  ...['parso', 'pexpect', 'pint', 'pygments', 'rdflib', 'traitlets', 'whoosh'],
].map((name) => ({ name }));

test('names as code writes them, on sites that were held out', { timeout: 1_200_000 }, async () => {
  const { shares, inventedThatPass } = await measure('held out', SITES);
  expect(inventedThatPass).toEqual([]);
  expect(shares['re-export'].rightFirst).toBeGreaterThanOrEqual(0.95);
  expect(shares['re-export'].rightDocumentedAs).toBeGreaterThanOrEqual(0.95);
  expect(shares.inherited.rightFirst).toBeGreaterThanOrEqual(0.75);
  expect(shares.inherited.rightDocumentedAs).toBeGreaterThanOrEqual(0.68);
});
