import { describe, expect, test } from 'vitest';
import { structure } from '../../../processors/mkdocs/structure.js';
import { entryAt, fixturePage, pageOf } from '../../support/pages.js';

describe.each([
  ['mkdocs-material', 'material', '/index.html'],
  ['mkdocs-mkdocs', 'mkdocs', '/index.html'],
  ['mkdocs-readthedocs', 'readthedocs', '.html'],
  ['mkdocs-bootstrap', 'mkdocs', '/index.html'],
])('%s', (site, theme, suffix) => {
  const guide = fixturePage(site, `guide/lighting${suffix}`);
  const reference = fixturePage(site, `reference${suffix}`);
  const read = (page, anchor) => structure.extract(page, entryAt(`page/#${anchor}`));

  test('is recognised, whichever inventory lists the page', () => {
    expect(structure.recognise(guide, 'mkdocs_search_index')).toEqual({ confidence: 0.95, theme });
    expect(structure.recognise(reference, 'sphinx_objects_inv')).toEqual({ confidence: 0.95, theme });
  });

  test('gives a page with every kind of markup, and nothing of the theme', async () => {
    await expect(`${read(guide, '').markdown}\n`).toMatchFileSnapshot('mkdocs-markup.snapshot.txt');
  });

  test('gives a section up to the next of its rank, with its own footnotes', () => {
    expect(read(guide, 'example_1').markdown).toBe('Fill it two thirds full.');
    expect(read(guide, 'choosing-oil').markdown).toMatch(
      /two thirds full\.\n\n\*\*\[1\]\*\*: The inverse square law\.$/,
    );
    expect(read(guide, 'putting-it-out').markdown).toBe('Turn the wick down and blow across the chimney.');
    expect(read(guide, 'missing')).toBeUndefined();
  });

  test('gives a method without its source', () => {
    const { signature, markdown } = read(reference, 'lantern.Lamp.light');
    expect(signature).toMatch(/^light\(match: str = .safety., \*, tries: int = 3\) -> bool$/);
    expect(markdown).toContain('| `tries` | `int` | How many to strike. | `3` |');
    expect(markdown).not.toMatch(/Source code|return tries/);
  });

  test('gives a class with its members', () => {
    const { markdown, deprecated } = read(reference, 'lantern.Lamp');
    expect(markdown).toMatch(
      /^An oil lamp\..*-> bool`: Light the wick\.\n- `snuff\(\) -> None`: Put the flame out\.$/s,
    );
    expect([deprecated, read(reference, 'lantern.Lamp.snuff').deprecated]).toEqual([false, true]);
  });

  test('every passage can be read by its anchor', () => {
    for (const page of [guide, reference]) {
      const passages = structure.passages(page);
      expect(passages.length).toBeGreaterThan(5);
      for (const { uri } of passages) expect(read(page, uri.slice(1)).markdown).not.toBe('');
    }
  });
});

test("Sphinx's pages are left to Sphinx", () => {
  expect(structure.recognise(fixturePage('sphinx-rtd', 'index.html'), 'sphinx_objects_inv')).toBeUndefined();
});

// Debian's mkdocstrings is too old for these. They are written after the current Python handler's templates.
describe('current mkdocstrings', () => {
  const heading = '<h3 id=f(n) class="doc doc-heading doc-heading-parameter"><code>n</code></h3>';
  const description = '<div class=doc-md-description><p>A count.</p></div>';
  const signature = (code) => `<div class="doc-signature highlight"><pre><code>${code}</code></pre></div>`;
  const pageWith = (parameters) =>
    pageOf(`<div class="doc doc-object doc-function"><h2 id=f class="doc doc-heading">f
      <span class="doc doc-labels"><small class="doc doc-label"><code>async</code></small></span></h2>
      <div class=doc-overloads>${signature('f(n: str)')}</div>${signature('f(\n    n: int = 1,\n)')}
      <div class="doc doc-contents">${parameters}</div></div>`);

  test.each([
    [
      'list',
      `<ul><li class=doc-section-item>${heading} (<code>int</code>, default: <code>1</code>) – ${description}</li></ul>`,
    ],
    [
      'table',
      `<table><tr class=doc-section-item><td>${heading}<td><code>int</code><td>${description}<td><code>1</code></table>`,
    ],
    [
      'spacy',
      `<table><tr class=doc-section-item><td>${heading}<td class=doc-param-details>${description}<p>
      <span class=doc-param-annotation><b>TYPE:</b> <code>int</code></span>
      <span class=doc-param-default><b>DEFAULT:</b> <code>1</code></span></p></table>`,
    ],
  ])('a parameter in the %s style', (_, parameters) => {
    expect(structure.extract(pageWith(parameters), entryAt('page/#f(n)'))).toEqual({
      signature: 'n: int = 1',
      markdown: 'A count.',
    });
  });

  test('overloads and labels', () => {
    expect(structure.extract(pageWith('<p>Text.</p>'), entryAt('page/#f'))).toMatchObject({
      signature: 'f(n: str)\nf(n: int = 1)',
      markdown: 'Text.\n\n**Labels:** `async`',
    });
  });
});

describe('other themes and plugins', () => {
  const read = (html, anchor = '') => structure.extract(pageOf(html), entryAt(`page/#${anchor}`));
  const object = (name, text) =>
    `<div class="doc-object"><h2 id="${name}">${name}</h2><div class="doc-contents">${text}</div></div>`;

  test('a search dialog is not the content of a theme without landmarks', () => {
    const html = '<div role="dialog"><h3 id="find">Search</h3></div><div><h1 id="a">A</h1><p>Text.</p></div>';
    expect(read(html).markdown).toBe('Text.');
  });

  test('members are found inside a backlinks tag that was left open', () => {
    const summary = `<ul><li class="doc-section-item"><a href="./#C.f">f</a><div class="doc-md-description">Dyes.</div></li></ul>`;
    const members = `<div class="doc-children">${object('C.f', '<p>Dyes.</p>')}</div>`;
    expect(
      read(object('C', `<p>A vat.</p><backlinks identifier="C" />${summary}${members}`), 'C').markdown,
    ).toBe('A vat.\n\n### Members\n\n- `C.f`: Dyes.');
  });

  test("the source of an inheritance diagram is left out, but an author's diagram is not", () => {
    const diagram = (id) => `<pre class="mermaid"><code id="${id}">flowchart TD</code></pre>`;
    expect(read(object('C', diagram('mermaid-diagram-C')), 'C').markdown).toBe('');
    expect(read(object('C', diagram('own')), 'C').markdown).toContain('flowchart');
  });

  test("mkautodoc's signature is code", () => {
    const html = '<h2 id="a">A</h2><div class="autodoc-signature"><code>dye</code>(<em>*hues</em>)</div>';
    expect(read(html, 'a').markdown).toBe('**`dye(*hues)`**');
  });

  test.each([
    ['<p>Deprecated. Use g.</p>', true],
    ['<div class="admonition warning"><p class="admonition-title">Deprecated</p><p>Use g.</p></div>', true],
    ['<p>Whether it is deprecated.</p>', false],
  ])('whether %s deprecates', (text, deprecated) => {
    expect(read(object('f', text), 'f').deprecated).toBe(deprecated);
  });
});
