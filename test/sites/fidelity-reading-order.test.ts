import { describe, expect, test } from 'vitest';
import { corpusPath } from '../support/corpus.js';
import { attribute, findAll, parseTree } from '../support/html-tree.js';
import { judgeOf, measureByReadingOrder } from './fidelity-reading-order.js';

test.each(['magneto', 'plotnine', 'quartodoc', 'immaterial', 'opensot', 'hackcraft'])(
  '99 in 100 entries of %s have the prose that follows their anchor',
  async (site) => {
    const { checked, failures, share } = await measureByReadingOrder(corpusPath(site));
    console.log([`${site}: ${checked - failures.length} of ${checked}`, ...failures].join('\n  '));
    expect(share).toBeGreaterThanOrEqual(0.99);
  },
);

describe('the comparison', () => {
  const [FIRST, SECOND, OTHER, AFTER] = [
    'Winds the warp onto the beam.',
    'Keep the tension even all the while.',
    'Throws the shuttle across the warp.',
    'This page was last changed in spring.',
  ];
  const tree = parseTree(
    `<div><div id="warp">warp()</div><p>${FIRST}</p><p>${SECOND}</p></div><div><div id="weave">weave()</div><p>${OTHER}</p></div><p>${AFTER}</p>`,
  );
  const listed = findAll(tree, (node) => attribute(node, 'id')).map((element) => ({
    element,
    object: { name: attribute(element, 'id'), specifics: { role: 'function' } },
  }));
  const faultsWith = (...paragraphs) =>
    judgeOf(tree, listed)(listed[0].object, { signature: '', description: paragraphs.join('\n\n') }).join();

  test('passes a faithful entry', () => expect(faultsWith(FIRST, SECOND)).toBe(''));

  test.each([
    ['empty', []],
    ['missing', [FIRST]],
    ['foreign', [FIRST, SECOND, OTHER]],
    ['foreign', [FIRST, SECOND, AFTER]],
  ])('catches a fault of kind "%s"', (kind, paragraphs) => expect(faultsWith(...paragraphs)).toContain(kind));
});
