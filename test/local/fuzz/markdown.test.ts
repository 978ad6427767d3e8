import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { structure as mkdocs } from '../../../processors/mkdocs/structure.js';
import { structure as sphinx } from '../../../processors/sphinx/structure.js';
import { cutMarkdown } from '../../../src/markdown/cut.js';
import { codeFence, codeSpan, escapeText, markdownLink } from '../../../src/markdown/escape.js';
import { firstSentenceMarkdown } from '../../../src/markdown/snippet.js';
import { attribute, findAll, parseTree, render, textOf } from '../../support/html-tree.js';
import { entryAt, fixturePage, markdownOf, pageOf } from '../../support/pages.js';

const joined = (parts, maxLength, separator = '') =>
  fc.array(parts, { maxLength, size: 'max' }).map((all) => all.join(separator));
const awkwardText = joined(
  fc.constantFrom(...'*_`~[]()<>!#|\\&;:-+=. \na1é', '```', '<b>', '](javascript:x)', '&amp;', 'word', '1. '),
  10,
);
const asHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const spaced = (text) => text.replace(/\s+/g, ' ').trim();
const unspaced = (text) => text.replace(/\s/g, '');

function nested(leaf, tags) {
  const wrap = ([tag, inner]) => `<${tag}>${inner}</${tag.split(' ')[0]}>`;
  const element = (inner) => fc.tuple(fc.constantFrom(...tags), inner).map(wrap);
  const level = (inner) => joined(fc.oneof(leaf, element(inner)), 3);
  return level(level(level(leaf)));
}
const inlineHtml = nested(awkwardText.map(asHtml), [
  'em',
  'strong',
  'del',
  'code',
  'span',
  'a href=x',
  'a href=javascript:x',
]);
const blockHtml = nested(
  fc.oneof(
    inlineHtml,
    awkwardText.map((text) => `<pre>${asHtml(text)}</pre>`),
    fc.tuple(inlineHtml, inlineHtml).map(([a, b]) => `<table><tr><th>${a}<th>b<tr><td>c<td>${b}</table>`),
    fc.tuple(inlineHtml, inlineHtml).map(([a, b]) => `<ul><li>${a}<br>${b}</ul>`),
    inlineHtml.map((html) => `<h2>${html}</h2>`),
  ),
  ['div', 'blockquote'],
);

test('escaped text reads as it was written, in a paragraph, a cell and a link', () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      const escaped = escapeText(text);
      for (const markdown of [
        escaped,
        `| ${escaped} |\n| --- |`,
        markdownLink(text, 'https://a.example/(b)'),
      ]) {
        expect(spaced(textOf(render(markdown).tree)), markdown).toBe(spaced(text));
      }
    }),
  );
});

test('no code can break out of its span or fence', () => {
  fc.assert(
    fc.property(awkwardText, (code) => {
      expect(spaced(textOf(render(codeSpan(code)).tree))).toBe(spaced(code));
      expect(render(codeFence(code, code)).fences.map((fence) => fence.code)).toEqual([code]);
    }),
  );
});

test("a page's text stays text: all of it is there, and none becomes HTML or a script's link", () => {
  fc.assert(
    fc.property(blockHtml, (html) => {
      const markdown = markdownOf(html);
      const { tree, rawHtml, urls } = render(markdown);
      expect(unspaced(textOf(tree)), markdown).toBe(unspaced(textOf(parseTree(html))));
      expect(rawHtml).toEqual([]);
      expect(urls.filter((url) => url !== 'https://docs.example.org/guide/x')).toEqual([]);
      const summary = render(firstSentenceMarkdown(markdown));
      expect([...summary.rawHtml, ...summary.urls]).toEqual([]);
    }),
  );
});

const words = joined(
  fc.constantFrom('tea', 'oolong', '`a <b> c`', '\\<i>', '😀', 'x'.repeat(45)),
  14,
  ' ',
).map((text) => `w ${text}`.trim());
const block = fc.oneof(
  words,
  joined(fc.oneof(words, fc.constant('')), 8, '\n').map((code) => codeFence(`code\n${code}`, 'py')),
  joined(words, 5, ' |\n| ').map((rows) => `| HEAD |\n| --- |\n| ${rows} |`),
  joined(words, 5, '\n- ').map((items) => `- w ${items}`),
  words.map((text) => `- item\n\n  \`\`\`\n  ${text}\n  more\n  \`\`\``),
  words.map((text) => `> note\n>\n> \`\`\`\n> ${text}\n> more\n> \`\`\``),
  fc.constant('### Title'),
);

test('cutting keeps to its budget, closes every fence, and loses and repeats nothing', () => {
  const budgets = fc.record({
    linesMax: fc.integer({ min: 3, max: 12 }),
    charsMax: fc.integer({ min: 24, max: 300 }),
  });
  const essence = (markdown) => markdown.replace(/```(?:py)?|\| HEAD \||[\s`>|-]/g, '');
  fc.assert(
    fc.property(joined(block, 6, '\n\n'), budgets, (markdown, budget) => {
      let read = '';
      for (let start = 0; start !== undefined; ) {
        const { text, next } = cutMarkdown(markdown, { start, ...budget });
        expect(next ?? Infinity).toBeGreaterThan(start);
        expect(text.length, text).toBeLessThanOrEqual(budget.charsMax);
        expect(text.split('\n').length, text).toBeLessThanOrEqual(budget.linesMax);
        expect((text.match(/^[ >]*```/gm) ?? []).length % 2, text).toBe(0);
        expect(render(text).rawHtml, text).toEqual([]);
        expect(text.isWellFormed()).toBe(true);
        read += essence(text);
        start = next;
      }
      expect(read).toBe(essence(markdown));
    }),
  );
});

test('cutting any text from any place to any budget moves on', () => {
  fc.assert(
    fc.property(
      joined(awkwardText, 6),
      fc.nat(30),
      fc.nat(4),
      fc.nat(20),
      (markdown, start, linesMax, charsMax) => {
        expect(cutMarkdown(markdown, { start, linesMax, charsMax }).next ?? Infinity).toBeGreaterThan(start);
      },
    ),
  );
});

test.each([
  ['Sphinx', sphinx, fixturePage('sphinx-classic', 'index.html')],
  ['MkDocs', mkdocs, fixturePage('mkdocs-material', 'reference/index.html')],
])('a damaged %s page gives a result or none, never a crash', async (_, structure, { source }) => {
  const anchors = findAll(parseTree(source), (node) => attribute(node, 'id')).map((node) =>
    attribute(node, 'id'),
  );
  const damage = fc.tuple(
    fc.nat(source.length),
    fc.nat(400),
    fc.constantFrom('', '<', '"', '</div>', '</dl>', '<dd>', '<!--', '<table>'),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(damage, { maxLength: 6 }),
      fc.constantFrom('', ...anchors),
      fc.constantFrom('module', 'class'),
      async (damages, anchor, role) => {
        // A page holds its tree weakly, and such trees are freed only between turns of the event loop.
        await setImmediate();
        const page = pageOf(
          damages.reduce(
            (html, [at, length, text]) => html.slice(0, at) + text + html.slice(at + length),
            source,
          ),
        );
        const extraction = structure.extract(page, entryAt(`page.html#${anchor}`, role));
        expect(render(extraction?.markdown ?? '').rawHtml).toEqual([]);
        expect(structure.passages(page)).toBeInstanceOf(Array);
      },
    ),
  );
});
