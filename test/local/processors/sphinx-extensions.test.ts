import { describe, expect, test } from 'vitest';
import { structure } from '../../../processors/sphinx/structure.js';
import { entryAt, pageOf } from '../../support/pages.js';

// Ways of writing, extensions and themes that the fixture sites do not have.

const object = (name, text = '') =>
  `<dl class="py function"><dt class="sig" id="${name}"><span class="descname">${name}</span></dt><dd>${text}</dd></dl>`;
const section = (html) => `<section id="top"><h1>Title</h1>${html}</section>`;
const read = (html, anchor, role = 'function') =>
  structure.extract(pageOf(html), entryAt(anchor ? `page.html#${anchor}` : 'page.html', role));

describe('text that is written after its object', () => {
  const documented = object('spin', '<p>Spins.</p>');

  test.each([
    [
      'runs up to the next object',
      `${object('f')}<p>One.</p><p>Two.</p>${object('g')}<p>No.</p>`,
      'One.\n\nTwo.',
    ],
    ['ends at a subsection', `${object('f')}<p>One.</p><section id="b"><h2>No</h2></section>`, 'One.'],
    ['is shared by a row that opens the section', `${object('f')}${object('g')}<p>Dyes.</p>`, 'Dyes.'],
    ['is shared if it says so', `<p>See:</p>${object('f')}${object('g')}<p>Both dye.</p>`, 'Both dye.'],
    [
      'is shared if it names the object',
      `<p>See:</p>${object('f')}${object('g')}<p>As <code>f()</code>.</p>`,
      'As `f()`.',
    ],
    ["is otherwise the last one's", `<p>See:</p>${object('f')}${object('g')}<p>Dyes.</p>`, ''],
    [
      'is not what introduces the next object',
      `${documented}${object('f')}<p>Dyeing:</p>${object('g', '<p>No.</p>')}`,
      '',
    ],
    ['is not under another title', `${object('f')}<p class="rubric">Other</p><p>No.</p>`, ''],
    ['is not added to text inside', `${object('f', '<p>One.</p>')}<p>No.</p>`, 'One.'],
  ])('%s', (_, html, markdown) => {
    expect(read(section(html), 'f').markdown).toBe(markdown);
  });

  test('stays with its member inside a class', () => {
    const html = section(object('C', `<p>A vat.</p>${object('C.fill')}<p>Fills it.</p>`));
    expect(read(html, 'C').markdown).toBe('A vat.\n\n**`C.fill`**\n\nFills it.');
  });

  test('sums up a member that follows its class', () => {
    const html = section(`${object('C')}<p>A vat.</p>${object('C.fill')}<p>Fills it. Slowly.</p>`);
    expect(read(html, 'C').markdown).toBe('A vat.\n\n### Members\n\n- `C.fill`: Fills it.');
  });
});

test('titles and tables that only lead to the members are left out', () => {
  const table = (href) => `<table class="autosummary"><tr><td><a href="${href}">fill</a><td>Fills.</table>`;
  const classWith = (href) =>
    object(
      'C',
      `<p class="rubric">Summary</p>${table(href)}<p class="rubric">Methods</p>${object('C.fill', '<p>Fills.</p>')}`,
    );
  expect(read(classWith('#C.fill'), 'C').markdown).toBe('### Members\n\n- `C.fill`: Fills.');
  expect(read(classWith('other.html#C.fill'), 'C').markdown).toMatch(/^\*\*Summary\*\*\n\n- \[fill\]/);
});

test('an object that is listed without an anchor has the signature on its page', () => {
  const html = `<main>${object('f', '<p>Dyes.</p>')}<aside class="md-source-file">May 1</aside></main>`;
  expect(read(html, '')).toMatchObject({ signature: 'f', markdown: 'Dyes.' });
});

test('parameters that are written as objects are no members', () => {
  const parameter =
    '<dl class="api-field"><dt id="f.hue"><span class="descname">hue</span></dt><dd>Which.</dd></dl>';
  const fields = `<dl class="field-list"><dt>Parameters</dt><dd>${parameter}</dd></dl>`;
  expect(read(object('f', fields), 'f').markdown).toBe('**Parameters:** **`hue`**\n\nWhich.');
});

test("a module's anchor at the end of one section stands for the next", () => {
  const html = `<section id="a"><h1>A</h1><span class="target" id="module-vat"></span></section>${section('<p>Vats.</p>')}`;
  expect(read(html, 'module-vat', 'module').markdown).toBe('Vats.');
});

test.each([
  [
    '<div class="deprecated"><p><span class="versionmodified">Deprecated since version 2: </span>Use g.</p></div>',
    true,
  ],
  ['<p>Deprecated: use g.</p>', true],
  ['<p>Deprecated since 2.1. Use g.</p>', true],
  [
    '<div class="admonition"><p class="admonition-title">Warning</p><p>This function is deprecated.</p></div>',
    true,
  ],
  ['<p>Deprecated: the <em>hue</em> argument is ignored.</p>', false],
  ['<p>Deprecated dyes are skipped.</p>', false],
  ['<p>This function is deprecated on Windows.</p>', false],
])('whether %s deprecates an object, or a setting that is a section', (text, deprecated) => {
  expect(read(object('f', text), 'f').deprecated).toBe(deprecated);
  expect(read(section(text), 'top', 'setting').deprecated).toBe(deprecated);
});

test.each([
  [
    'several objects in one list',
    '<dl><dt class="sig">a</dt><dd><p>One.</p></dd><dt class="sig">b</dt><dd><p>Two.</p></dd></dl>',
    '**`a`**\n\nOne.\n\n**`b`**\n\nTwo.',
  ],
  [
    'tabs with their titles first',
    `<div class="tabbed-alternate"><div class="tabbed-labels"><label>A</label><label>B</label></div>
    <div class="tabbed-content"><div>One.</div><div>Two.</div></div></div>`,
    '**A**\n\nOne.\n\n**B**\n\nTwo.',
  ],
  [
    'tabs with icons for titles',
    '<div class="console-block"><label title="Unix">&#xf17c;</label><section>One.</section></div>',
    '**Unix**\n\nOne.',
  ],
  [
    'a note that folds',
    '<details class="admonition"><summary>Tip</summary><p>Stir.</p></details>',
    '> **Tip:** Stir.',
  ],
  [
    'a version note with a title',
    '<div class="versionchanged"><span class="title">Changed in Vat 2:</span><p>Deeper.</p></div>',
    '**Changed in Vat 2:**\n\nDeeper.',
  ],
  [
    'a version note as a title',
    '<div class="admonition"><p class="admonition-title"><span class="versionmodified">New in 2.</span></p></div>',
    '> **New in 2.**',
  ],
  [
    'a gallery',
    `<div class="sphx-glr-thumbnails"><div class="sphx-glr-thumbcontainer"><img src="a.png">
    <p><a href="/a.html">Indigo</a></p><div>Indigo</div></div></div>`,
    '- [Indigo](https://docs.example.org/a.html)',
  ],
  [
    'Python in a code element',
    '<div class="highlight-default"><pre><code><span class="n">dye</span></code></pre></div>',
    '```python\ndye\n```',
  ],
])('%s', (_, html, markdown) => {
  expect(read(section(html), 'top', 'label').markdown).toBe(markdown);
});
