import { describe, expect, test } from 'vitest';
import { corpusPath } from '../support/corpus.js';
import { findAll, parseTree } from '../support/html-tree.js';
import { faultsOf, measureFidelity } from './fidelity-oracle.js';
import { expectMkdocs, expectSphinx } from './fidelity-sphinx-mkdocs.js';

test.each([
  ...['python', 'pandas', 'flask', 'attrs', 'structlog', 'twisted'].map((site) => [site, expectSphinx]),
  ...['mkdocs', 'uvicorn', 'typer', 'literate-nav', 'mkdocstrings'].map((site) => [site, expectMkdocs]),
])('99 in 100 entries of %s are faithful to their page', async (site, expectationOf) => {
  const { checked, failures, share } = await measureFidelity(corpusPath(site), expectationOf);
  console.log([`${site}: ${checked - failures.length} of ${checked}`, ...failures].join('\n  '));
  expect(share).toBeGreaterThanOrEqual(0.99);
});

describe('the comparison', () => {
  const own = findAll(
    parseTree('<main><p>Adds *two* numbers.</p><pre>add(1,  2)</pre>'),
    (node) => node.tagName === 'main',
  );
  const good = { signature: 'add(a, b)', description: 'Adds \\*two\\* numbers.\n\n```\nadd(1,  2)\n```' };
  const faultsWith = (change) => faultsOf({ ...good, ...change }, { signatures: ['add(a, b)'], own }).join();

  test('passes a faithful entry', () => expect(faultsWith({})).toBe(''));

  test.each([
    ['signature', { signature: 'add(a)' }],
    ['missing', { description: good.description.replaceAll('\\', '') }],
    ['code', { description: good.description.replace(',  ', ', ') }],
    ['foreign', { description: `${good.description}\n\nSubtracts them.` }],
    ['furniture', { description: `¶ ${good.description}` }],
    ['raw HTML', { description: `<b></b>${good.description}` }],
    ['link', { description: `[](other.html)${good.description}` }],
  ])('catches a fault of kind "%s"', (kind, change) => expect(faultsWith(change)).toContain(`${kind}:`));
});
