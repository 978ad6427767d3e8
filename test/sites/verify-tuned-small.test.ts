import { expect, test } from 'vitest';
import { measure } from './verify-names/measure.js';

/** Smaller sites whose misses were read while the rules were chosen. */
const SITES = [
  ...['agate', 'asyncssh', 'babel', 'can', 'elasticsearch', 'kafka', 'mako', 'mongoengine'],
  ...['parso', 'pexpect', 'pint', 'pygments', 'rdflib', 'traitlets', 'whoosh'],
].map((name) => ({ name }));

test('names as code writes them, on smaller sites that were tuned on', { timeout: 1_200_000 }, async () => {
  const { shares, inventedThatPass } = await measure('tuned on, smaller sites', SITES, 15);
  expect(inventedThatPass).toEqual([]);
  expect(shares['re-export'].rightFirst).toBeGreaterThanOrEqual(0.95);
  expect(shares['re-export'].rightDocumentedAs).toBeGreaterThanOrEqual(0.95);
  expect(shares.inherited.rightFirst).toBeGreaterThanOrEqual(0.85);
  expect(shares.inherited.rightDocumentedAs).toBeGreaterThanOrEqual(0.8);
});
