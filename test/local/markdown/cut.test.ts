import { expect, test } from 'vitest';
import { cutMarkdown } from '../../../src/markdown/cut.js';

function piecesOf(markdown, budget) {
  const pieces = [];
  for (let start = 0; start !== undefined; ) {
    const { text, next } = cutMarkdown(markdown, { start, ...budget });
    pieces.push(text);
    start = next;
  }
  return pieces;
}

test.each([
  ['what fits stays whole', 'a\n\nb', {}, ['a\n\nb']],
  ['nothing is nothing', '', { linesMax: 5 }, ['']],
  [
    'between blocks, rather than inside one',
    'a\n\n```\nb\n\nc\n```',
    { linesMax: 5 },
    ['a', '```\nb\n\nc\n```'],
  ],
  ['a title stays with its text', 'a\n\n### B\n\nc', { linesMax: 3 }, ['a', '### B\n\nc']],
  ['a label stays with its list', 'a\n\n**B:**\n\n- c', { linesMax: 3 }, ['a', '**B:**\n\n- c']],
  ['a list between its items', '- a\n  - b\n- c\n  - d', { linesMax: 3 }, ['- a\n  - b', '- c\n  - d']],
  ['a long fence is reopened', '```py\na\nb\nc\n```', { linesMax: 4 }, ['```py\na\nb\n```', '```py\nc\n```']],
  [
    'blank lines of code are kept',
    '```\na\n\nb\n```',
    { linesMax: 3 },
    ['```\na\n```', '```\n\n```', '```\nb\n```'],
  ],
  [
    'a quoted fence too',
    '> ```\n> a\n> b\n> ```',
    { linesMax: 3 },
    ['> ```\n> a\n> ```', '> ```\n> b\n> ```'],
  ],
  [
    'a long table repeats its header',
    '| h |\n| - |\n| a |\n| b |',
    { linesMax: 3 },
    ['| h |\n| - |\n| a |', '| h |\n| - |\n| b |'],
  ],
  ['a long paragraph between words', 'one two three', { charsMax: 9 }, ['one two ', 'three']],
  ['not inside a code span', 'one `a b` two', { charsMax: 8 }, ['one ', '`a b` ', 'two']],
  ['not inside a link', 'one [a b](http://c) two', { charsMax: 18 }, ['one ', '[a b](http://c) ', 'two']],
])('cutting: %s', (_, markdown, budget, pieces) => expect(piecesOf(markdown, budget)).toEqual(pieces));
