import { expect, test } from 'vitest';
import { structure } from '../../../processors/mdbook/structure.js';
import { createDocvore } from '../../../src/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { serveFolder } from '../../support/loopback.js';
import { entryAt, pageOf } from '../../support/pages.js';
import { urisOf, withSite } from '../../support/with-site.js';

// Debian has no mdBook, so this book is written here in the shapes that its source gives. Real books are
// in the suite of real sites.
const heading = (rank, id, title) =>
  `<h${rank} id="${id}"><a class="header" href="#${id}">${title}</a></h${rank}>`;
const bookPage = (main, { head = '', root = '' } = {}) => `<!DOCTYPE HTML><html><head>
<!-- Book generated using mdBook --><title>Knots - The Rope Book</title>
<script>const path_to_root = "${root}";</script>${head}</head>
<body><h1 class="menu-title">The Rope Book</h1><main>${main}</main><nav class="nav-wrapper">Next</nav></body></html>`;

const KNOTS = bookPage(
  `${heading(1, 'knots', 'Knots')}<p>Tie them tight.</p>${heading(2, 'bowline', 'Bowline')}<p>It's a fixed loop.</p>`,
);
const DATA = JSON.stringify({
  doc_urls: ['knots.html#knots', 'knots.html#bowline', 'ropes/bare.html'],
  index: {
    documentStore: {
      docs: {
        0: { title: 'Knots', body: 'Tie them tight.', breadcrumbs: 'Knots » Knots' },
        1: { title: 'Bowline', body: 'It\'s a "fixed" loop.', breadcrumbs: 'Knots » Bowline' },
        2: { title: 'Ropes', body: 'No heading.', breadcrumbs: 'Ropes » Bare' },
      },
    },
  },
});
const QUOTED = `window.search = Object.assign(window.search, JSON.parse('${DATA.replace(/[\\']/g, '\\$&')}'));`;
const HASHED = '/searchindex-0a1b2c3d.js';

test.each([
  ['a literal', '', { '/searchindex.js': `Object.assign(window.search, ${DATA});` }],
  ['JSON alone', '', { '/searchindex.json': DATA }],
  ['a quoted string', '', { '/searchindex.js': QUOTED }],
  [
    'a hashed name in the page',
    `<script>window.path_to_searchindex_js = "${HASHED.slice(1)}";</script>`,
    { [HASHED]: QUOTED },
  ],
  [
    'a hashed name in the script',
    '<script src="searcher-99887766.js"></script>',
    { '/searcher-99887766.js': `load(path_to_root + '${HASHED.slice(1)}')`, [HASHED]: QUOTED },
  ],
])('an index with %s gives chapters, sections and text', (_, head, files) =>
  withSite({ '/': bookPage('', { head }), '/knots.html': KNOTS, ...files }, async ({ ask, objects }) => {
    const found = await objects();
    expect(found.map(({ name, specifics }) => `${specifics.role} ${name}`).sort()).toEqual([
      'doc Bare',
      'doc Knots',
      'section Bowline',
    ]);
    expect(found[0]).toMatchObject({
      inventory_type: 'mdbook',
      specifics: { inventory_project: 'The Rope Book' },
    });
    const documents = await ask('fixed loops');
    expect(urisOf(documents)).toEqual(['knots.html#bowline']);
    expect(documents[0]).toMatchObject({
      description: "It's a fixed loop.",
      content_snippet: 'It\'s a "fixed" loop.',
    });
  }),
);

test("a chapter's folder leads to the book's root", () =>
  withSite(
    { '/ropes/': bookPage('', { root: '../' }), '/searchindex.js': QUOTED },
    async ({ location, objects }) => {
      expect(await objects({ location: `${location}ropes/`, term: 'bowline' })).toMatchObject([
        { location_url: location },
      ]);
    },
  ));

const CHAPTERS = `<nav><ol class="chapter"><li><a href="knots.html"><strong aria-hidden="true">1.</strong> Knots &amp; hitches</a></li>
<li><div>Draft</div></li></ol></nav><a href="print.html">Print</a>`;

test.each([
  ['every page', { '/': bookPage(CHAPTERS) }],
  ['a page of its own', { '/': bookPage(''), '/toc.html': `<!DOCTYPE HTML>${CHAPTERS}` }],
])('without a search index, the contents in %s serve, with a warning', (_, files) =>
  withSite({ ...files, '/knots.html': KNOTS }, async ({ docvore, location }) => {
    const { documents, inventory_locations } = await docvore.queryContent({ location, term: 'hitches' });
    expect(documents).toMatchObject([
      {
        inventory_object: { name: 'Knots & hitches' },
        description: "Tie them tight.\n\n### Bowline\n\nIt's a fixed loop.",
      },
    ]);
    expect(inventory_locations).toMatchObject([
      { object_count: 1, warnings: [expect.stringContaining('no search index')] },
    ]);
  }),
);

test.each([
  [{ '/searchindex.js': QUOTED.slice(0, 200) }, /cut short/],
  [{ '/searchindex.js': 'Object.assign(window.search, {});' }, /doc_urls/],
  [{}, /no search index and no table of contents/],
])('a broken book is refused with its cause (%#)', (files, message) =>
  withSite({ '/': KNOTS, ...files }, ({ objects }) =>
    expect(objects()).rejects.toMatchObject({
      type: 'inventory_invalid',
      message: expect.stringMatching(message),
    }),
  ),
);

test("detection leaves Sphinx's searchindex.js alone", async () => {
  const [server, docvore] = await Promise.all([serveFolder(fixturePath('sample')), createDocvore()]);
  const answer = await docvore
    .detect({ location: server.url })
    .finally(() => Promise.all([server.close(), docvore.close()]));
  expect(answer.detection_optimal.processor_name).toBe('sphinx');
  expect(server.requests).not.toContain('/searchindex.js');
});

const markdownAt = (anchor, main) =>
  structure.extract(pageOf(bookPage(main)), entryAt(`a.html#${anchor}`))?.markdown;
const under = (html) =>
  markdownAt('a', `${heading(2, 'a', 'A')}${html}${heading(2, 'z', 'Z')}<p>Neighbour.</p>`);

test('code is fenced as Rust, without the lines that the page hides', () => {
  const code = '<span class="boring">fn main() {\n</span>let a = &amp;b;\n<span class="boring">}</span>';
  expect(
    under(`<pre><pre class="playground"><code class="language-rust ignore">${code}</code></pre></pre>`),
  ).toBe('```rust\nlet a = &b;\n```');
  expect(under('<pre><code class="language-compile_fail">x</code></pre>')).toBe('```rust\nx\n```');
});

test('a subheading is no link, and one inside a note does not end the section', () => {
  expect(
    under(
      `${heading(3, 'b', '1. The <code>b</code>')}<section class="note">${heading(2, 'n', 'Aside')}</section><p>More.</p>`,
    ),
  ).toMatch(/^#+ 1\. The `b`\n\n> #+ Aside\n\nMore\.$/);
});

test('an admonition keeps its title', () => {
  const note =
    '<blockquote class="blockquote-tag"><p class="blockquote-tag-title"><svg></svg>Tip</p><p>Wet it.</p></blockquote>';
  expect(under(note)).toBe('> **Tip:** Wet it.');
});

test.each([
  '<div class="footnote-definition" id="n"><sup class="footnote-definition-label">1</sup><p>Hemp.</p></div>',
  '<hr><ol class="footnote-definition"><li id="n"><p>Hemp. <a href="#fr-n-1">↩</a></p></li></ol>',
])('a footnote goes with the section that refers to it (%#)', (notes) => {
  const main = `${heading(2, 'a', 'A')}<p>Rope<sup class="footnote-reference"><a href="#n">1</a></sup></p>${heading(2, 'z', 'Z')}<p>End.</p>${notes}`;
  expect(markdownAt('a', main)).toMatch(/\n\n\*\*\[1\]\W+ Hemp\.$/);
  expect(markdownAt('z', main)).toBe('End.');
});

test.each([
  (id) => `<h2><a class="header" href="#${id}" id="${id}">${id}</a></h2>`,
  (id) => `<a class="header" href="a.html#${id}" id="${id}"><h2>${id}</h2></a>`,
])('the headings of older versions bound a section too (%#)', (old) => {
  expect(markdownAt('a', `${old('a')}<p>Own.</p>${old('z')}<p>Neighbour.</p>`)).toBe('Own.');
});

test('a missing anchor gives nothing', () => {
  expect(markdownAt('gone', heading(1, 'a', 'A'))).toBeUndefined();
});
