import { expect, test } from 'vitest';
import { deprecatesWhole, firstSentence } from '../../../src/plugin.js';

test.each([
  ['Return *x* as [`str`](https://a.example/). It is new.', 'Return x as str.'],
  ['Split on a mark, e.g. `". "` or a comma. Then strip.', 'Split on a mark, e.g. ". " or a comma.'],
  ['Uses os.path since 3.11. More.', 'Uses os.path since 3.11.'],
  ['Call \\_\\_init\\_\\_ with \\*args', 'Call __init__ with *args'],
  ['A line\nthat goes on. More.', 'A line that goes on.'],
  ['### Title\n\n```\ncode.\n```\n\nText. More.', 'Text.'],
  ['**Source code:** a.py\n\n> **Note:** Old.\n\nBases: `object`\n\n*Stable ABI.*\n\nText.', 'Text.'],
  ['> **Note:** Only this. More.', 'Note: Only this.'],
  ['返回列表。然后排序。', '返回列表。'],
  ['| a |\n| --- |', ''],
])('the first sentence of %j', (markdown, sentence) => expect(firstSentence(markdown)).toBe(sentence));

test('a sentence without end is cut short', () => {
  expect(firstSentence('word '.repeat(5000))).toMatch(/^(?:word ){70,80}word…$/);
});

test.each([
  ['', true],
  ['Use brew() instead, with the same arguments.', true],
  ['This function is slow, and its mode parameter is ignored.', true],
  ['The make_tea function is deprecated.', true],
  ['Will be removed in 3.0.', true],
  ['Kettles are much better at this now.', true],
  ['The optional parameter strength.', false],
  ['milk and sugar are deprecated in favour of extras.', false],
  ['Passing None as the leaves.', false],
  ['This argument had no effect.', false],
  ['It is deprecated to call it twice.', false],
  ['The slow implementation of make_tea is deprecated.', false],
  ['A warning is emitted if there is no kettle.', false],
])('whether %j deprecates the object itself', (note, isWhole) => {
  expect(deprecatesWhole(note, 'teapot.make_tea')).toBe(isWhole);
});
