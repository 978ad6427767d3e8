import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { docstringToMarkdown } from '../../../processors/python-source/docstrings/to-markdown.js';
import { loadParser } from '../../../processors/python-source/syntax/parser.js';
import { textOf } from '../../support/fuzzing.js';

const MARKUP = [
  '\n',
  '\n\n',
  '\n    ',
  '\n- ',
  '\n1. ',
  '\n>>> ',
  '::',
  '`',
  '``',
  '*',
  '**',
  ' ',
  ' : ',
  '|',
  '<b>',
  '\n```',
];
const SECTIONS = [
  '\nArgs:\n',
  '\nParameters\n----------\n',
  '\n:param a: ',
  '\n:type a: ',
  '\n.. note:: ',
  '\n.. deprecated:: 1 ',
];

test('a docstring keeps its words, and never gives raw HTML or an open fence', () => {
  const markdown = new MarkdownIt({ html: true });
  const pieces = fc.array(fc.constantFrom(...MARKUP, ...SECTIONS), { maxLength: 25, size: 'max' });
  fc.assert(
    fc.property(pieces, (parts) => {
      const written = docstringToMarkdown(
        parts.map((part, at) => `${part}${at % 2 ? '' : ` word${at}x, `}`).join(''),
      );
      for (let at = 0; at < parts.length; at += 2) expect(written).toContain(`word${at}x`);
      const html = markdown.render(`${written}\n\nThe end.`);
      expect(html).not.toContain('<b>');
      expect(html).toMatch(/<p>The end\.<\/p>\n$/);
    }),
  );
});

test('any text gives an outline', async () => {
  const parse = await loadParser();
  const code = [
    'def f',
    'class C',
    '(',
    ')',
    ':',
    '\n',
    '\n    ',
    '"""',
    '@',
    ' = ',
    'import ',
    'from . ',
    '*',
    '__all__',
  ];
  fc.assert(
    fc.property(textOf(...code, 'if x', 'try', 'del ', 'self.a', '[', ',', '\\', '#: '), (text) => {
      for (const { name, line } of parse([text])[0].bindings) {
        expect(typeof name).toBe('string');
        expect(line).toBeLessThanOrEqual(text.split('\n').length);
      }
    }),
  );
});
