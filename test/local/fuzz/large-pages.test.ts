import { load } from 'cheerio/slim';
import fc from 'fast-check';
import { parseDocument } from 'htmlparser2';
import { expect, test } from 'vitest';
import { documenter } from '../../../processors/documenter/index.js';
import { mkdocs } from '../../../processors/mkdocs/index.js';
import { quarto } from '../../../processors/quarto/index.js';
import { sphinx } from '../../../processors/sphinx/index.js';
import { cutMarkdown } from '../../../src/markdown/cut.js';
import { extractOpening } from '../../../src/markdown/opening.js';
import { unparsedMarkOf } from '../../../src/markdown/parse.js';
import { firstSentence } from '../../../src/markdown/snippet.js';
import { pageOf } from '../../support/pages.js';

const WORDS = 'Warp and weft are woven on the loom, one pick after another. ';
const words = fc.constantFrom(0, 1, 3, 20, 150).map((count) => WORDS.repeat(count));

const ODDITIES = [
  ...[
    '</p>',
    '</div>',
    '</dd>',
    '</br>',
    '<p>',
    '<li>',
    '<dd>',
    '<td>',
    '<tr>',
    '<div>',
    '<div/>',
    '</ p>',
    '</P>',
    '<',
  ],
  ...[
    '<svg><path/></svg>',
    '<!-- </div> -->',
    '<![CDATA[<p>]]>',
    '<?pi <div> ?>',
    '<script>"</div>"</SCRIPT>',
    '&amp',
  ],
  ...[
    '<xmp>',
    '</xmp>',
    '<a b/="c>',
    '<b title="a>b">',
    "<i x='",
    '<frame>',
    '<select>',
    '<input>',
    '<title>',
    '</title>',
  ],
];
const WELL_FORMED = [
  ...[
    '<br/>',
    '<img alt="a > b" src=x/y ALT=z hidden>',
    "<a href='?a=1&amp;b&copy=2'>&lt;&copy &#x41;&no;</a>",
    '<!-->',
  ],
  ...[
    '<span class="k">def</span> <em>f</em>',
    '<EM id=one>x</em>',
    '<hr\n>',
    '<b class="">\r\n</b>',
    '<a id="i" href="#i"></a>',
  ],
];
const TAGS = 'div p section dl dd dt ul li table thead tbody tr td th span h2 pre svg button rt frame'.split(
  ' ',
);
const { soup } = fc.letrec((tie) => ({
  soup: fc.array(tie('node'), { maxLength: 6 }).map((nodes) => nodes.join('')),
  node: fc.oneof(
    { maxDepth: 4 },
    { arbitrary: words, weight: 3 },
    fc.constantFrom(...ODDITIES),
    { arbitrary: fc.constantFrom(...WELL_FORMED), weight: 3 },
    {
      arbitrary: fc
        .tuple(fc.constantFrom(...TAGS), tie('soup'))
        .map(([tag, inner]) => `<${tag}>${inner}</${tag}>`),
      weight: 6,
    },
  ),
}));

/** A tree as nested lists, without comments and with adjacent texts joined. */
function shapeOf(node) {
  const parts = [];
  for (const [at, child] of node.children.entries()) {
    const isLinked =
      child.parent === node &&
      child.prev === (node.children[at - 1] ?? null) &&
      child.next === (node.children[at + 1] ?? null);
    if (!isLinked) parts.push(['broken links']);
    else if (child.type === 'text')
      parts.push(typeof parts.at(-1) === 'string' ? parts.pop() + child.data : child.data);
    else if (child.attribs) parts.push(shapeOf(child));
  }
  return [node.type, node.name, node.attribs, parts];
}
const countUnparsed = (node) =>
  unparsedMarkOf(node) ? 1 : (node.children ?? []).reduce((sum, child) => sum + countUnparsed(child), 0);

test('a large page that is parsed piece by piece has the same tree as htmlparser2 gives it', () => {
  let deferred = 0;
  fc.assert(
    fc.property(soup, (html) => {
      const source = `<main>${html}</main>${' '.repeat(65_536)}`;
      const skimmed = pageOf(source);
      skimmed.anchors();
      const [root] = skimmed.dom().root();
      deferred += countUnparsed(root);
      const expected = JSON.stringify(shapeOf(parseDocument(source)));
      expect(JSON.stringify(shapeOf(root))).toBe(expected);
      expect(JSON.stringify(shapeOf(pageOf(source).dom().root()[0]))).toBe(expected);
    }),
  );
  expect(deferred).toBeGreaterThan(10);
});

const block = fc.oneof(
  words.map((text) => `<p>${text}<a class="footnote-ref" href="#note">1</a></p>`),
  words.map((text) => `<ul><li>${text}</li><li><p>One.</p><p>Two.</p></li></ul>`),
  words.map((text) => `<pre>${text.replaceAll('. ', '\n')}</pre>`),
  words.map(
    (text) =>
      `<table><tr><th>a</th><th>b</th></tr>${'<tr><td>c</td><td>d</td></tr>'.repeat(text.length / 20)}</table>`,
  ),
  words.map((text) => `<div class="admonition"><p class="admonition-title">Note</p><p>${text}</p></div>`),
  words.map(
    (text) => `<dl class="py function"><dt class="sig" id="loom.f">f()</dt><dd><p>${text}</p></dd></dl>`,
  ),
  words.map((text) => `<span>${text}<div>${text}</div>loose</span>`),
  fc.constantFrom(
    '<hr>',
    '<h2>Two</h2>',
    '<h4>Four</h4>',
    '\n',
    '<p>\ufdd8</p>',
    '<p>This module is deprecated.</p>',
  ),
);
const section = fc
  .tuple(fc.integer({ min: 2, max: 5 }), fc.array(block, { minLength: 4, maxLength: 12 }))
  .map(([rank, blocks]) => `<section><h${rank}>Title</h${rank}>${blocks.join('\n')}</section>`);
const largePage = fc.array(fc.oneof(block, section), { minLength: 24, maxLength: 40 }).map(
  (
    parts,
  ) => `<script src="_static/doctools.js"></script><body><main role="main"><section id="top"><h1 id="title">Loom</h1>
    ${parts.join('')}</section><ol><li id="note">A note.</li></ol></main></body>`,
);
const ENTRIES = [
  { uri: 'page.html', role: 'doc', kind: 'page' },
  { uri: 'page.html#top', role: 'label', kind: 'section' },
  { uri: 'page.html#title', role: 'label', kind: 'section' },
  { uri: 'page.html#top', role: 'module', kind: 'api' },
].map((entry) => ({ name: 'loom', domain: 'py', ...entry }));

test('the first cut of an entry is the same whether all of it or only its opening is converted', async () => {
  let openings = 0;
  const budgets = fc.record({
    charsMax: fc.integer({ min: 1, max: 9000 }),
    linesMax: fc.option(fc.integer({ min: 1, max: 40 }), { nil: undefined }),
  });
  const readers = fc.constantFrom(sphinx, mkdocs, quarto, documenter);
  await fc.assert(
    fc.asyncProperty(
      largePage,
      readers,
      fc.constantFrom(...ENTRIES),
      budgets,
      async (source, { structure }, entry, budget) => {
        const answerOf = ({ markdown, isOpening: _, ...rest }) => ({
          ...rest,
          ...cutMarkdown(markdown, budget),
          snippet: firstSentence(markdown),
        });
        const eager = pageOf(source);
        const tree = eager.dom();
        const whole = await structure.extract(eager, entry);
        const opening = await extractOpening(pageOf(source), budget.charsMax, (page) =>
          structure.extract(page, entry),
        );
        expect(answerOf(opening)).toEqual(answerOf(whole));
        expect(whole.markdown.startsWith(opening.markdown)).toBe(true);
        expect(eager.dom()).toBe(tree);
        if (opening.isOpening) openings++;
      },
    ),
    { numRuns: Math.ceil((fc.readConfigureGlobal().numRuns ?? 100) / 4) },
  );
  expect(openings).toBeGreaterThan(3);
});

test('the opening of a page leaves the rest of it unparsed', async () => {
  const sections = `<section><h2>Part</h2>${`<p>${WORDS.repeat(5)}</p>`.repeat(40)}</section>`.repeat(100);
  const page = pageOf(
    `<body><div role="main"><section id="top"><h1>Loom</h1>${sections}</section></div></body>`,
  );
  let tree = load('');
  const found = await extractOpening(page, 1000, (stopping) => {
    tree = stopping.dom();
    return sphinx.structure.extract(stopping, ENTRIES[0]);
  });
  expect(found.isOpening).toBe(true);
  expect(countUnparsed(tree.root()[0])).toBeGreaterThan(90);
});
