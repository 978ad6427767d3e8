import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { createDocvore } from '../../../src/index.js';
import { deprecatesWhole } from '../../../src/plugin.js';
import { serveFiles } from '../../support/loopback.js';
import { markdownOf } from '../../support/pages.js';

// Neither Documenter nor Quarto can be installed from Debian or npm, so these pages follow their published sites.

const docvore = await createDocvore({ config: false, diskCache: false });
afterAll(() => docvore.close());

const inventoryOf = (...lines) =>
  `# Sphinx inventory version 2\n# Project: Loom\n# Version: 1\n# The remainder is plain.\n${lines.join('\n')}\n`;
const pageOf = (head, body) => `<!DOCTYPE html><html><head>${head}</head><body>${body}</body></html>`;
const SPHINX = '<script src="_static/doctools.js"></script>';

async function publish(files) {
  const server = await serveFiles(files);
  onTestFinished(server.close);
  const read = async (term) =>
    (await docvore.queryContent({ location: server.url, term, results_max: 1, lines_max: 50 })).documents[0];
  return { ...server, read };
}

describe('Documenter', () => {
  const method = (code, text) =>
    `<section><div><pre><code class="language-julia hljs">${code}</code></pre><p>${text}</p></div><a class="docs-sourcelink" href="x.jl">source</a></section>`;
  const binding = (name, id = '') =>
    `<a class="docstring-binding" ${id} href="#${name}"><code>${name}</code></a>`;
  const page = pageOf(
    '<script data-main="assets/documenter.js"></script>',
    `<article id="documenter-page"><h1 id="API">API</h1>
    <article class="docstring"><header>${binding('Loom.warp', 'id="Loom.warp"')}</header>${method('warp(ends;\n    sett = 12\n)', 'Winds <span>$n_{e}$</span> ends.')}</article>
    <article><details class="docstring"><summary id="Loom.weave">${binding('Loom.weave')}</summary>${method('weave(a)', 'One pick.')}${method('weave(a, n)', 'Many picks.')}</details></article></article>`,
  );

  test('a docstring is read in the older and the newer markup', async () => {
    const { read } = await publish({
      '/': page,
      '/objects.inv': inventoryOf('Loom.warp jl:function 1 #$ -', 'Loom.weave jl:function 1 #$ -'),
    });
    expect(await read('Loom.warp')).toMatchObject({
      signature: 'warp(ends; sett = 12)',
      description: 'Winds $n_{e}$ ends.',
      extraction_metadata: { processor_name: 'documenter', language: 'julia' },
    });
    expect(await read('Loom.weave')).toMatchObject({
      signature: 'weave(a)\nweave(a, n)',
      description: '```julia\nweave(a)\n```\n\nOne pick.\n\n```julia\nweave(a, n)\n```\n\nMany picks.',
    });
  });

  test('a site from before objects.inv is read from its search index', async () => {
    const docs = [
      { location: '#Loom.warp', page: 'API', title: 'Loom.warp', text: 'Winds ends.', category: 'function' },
    ];
    const { read } = await publish({
      '/': page,
      '/search_index.js': `var documenterSearchIndex = ${JSON.stringify({ docs })}`,
    });
    expect((await read('warp')).description).toBe('Winds $n_{e}$ ends.');
  });
});

describe('Quarto', () => {
  const QUARTO = '<meta name="generator" content="quarto-1.8.16">';
  const code = (text) =>
    `<div class="sourceCode"><pre class="sourceCode python"><code class="sourceCode python">${text}</code></pre></div>`;
  const files = {
    '/': pageOf(
      QUARTO,
      '<main id="quarto-document-content"><section id="setting-up"><h2>Setting up</h2><p>Tie on.</p></section></main>',
    ),
    '/objects.txt': inventoryOf(
      ...['Loom py:class', 'Loom.weave py:function', 'Loom.width py:attribute', 'Loom.gone py:attribute'].map(
        (line) => `loom.${line} 1 Loom.html#$ -`,
      ),
    ),
    '/search.json': JSON.stringify([
      { objectID: 'a', href: '#setting-up', title: 'Guide', section: 'Setting up', text: 'Tie on.' },
      { objectID: 'b', href: 'Loom.html#attributes', title: 'Loom', section: 'Attributes', text: 'width' },
    ]),
    '/Loom.html': pageOf(
      QUARTO,
      `<main id="quarto-document-content"><header><section id="loom.Loom"><h1 class="title">Loom</h1></section></header>${code('Loom(width)')}<p>A loom.</p>
      <section id="attributes"><h2>Attributes</h2><dl><dt><code>width: int</code></dt><dd><p>In inches.</p></dd></dl></section>
      <section id="methods"><h2>Methods</h2><table><tbody><tr><td><a href="#loom.Loom.weave">weave</a></td><td>Weaves.</td></tr></tbody></table>
      <section id="loom.Loom.weave"><h3>weave</h3>${code('weave(n)')}<p>Weaves. It takes time.</p></section></section></main>`,
    ),
  };

  test('objects come from objects.txt, and the other pages from search.json', async () => {
    const { read, url } = await publish(files);
    expect(await read('loom.Loom')).toMatchObject({
      signature: 'Loom(width)',
      description:
        'A loom.\n\n### Attributes\n\n- **`width: int`**: In inches.\n\n### Members\n\n- `weave(n)`: Weaves.',
    });
    expect(await read('Loom.weave')).toMatchObject({
      signature: 'weave(n)',
      description: 'Weaves. It takes time.',
    });
    expect((await read('Setting up')).description).toBe('Tie on.');
    expect((await docvore.queryInventory({ location: url, term: '' })).objects).toHaveLength(5);
  });

  test('a field without an anchor is found in its class, and one that is not there is an error', async () => {
    const { read } = await publish(files);
    expect(await read('Loom.width')).toMatchObject({ signature: 'width: int', description: 'In inches.' });
    await expect(read('loom.Loom.gone')).rejects.toMatchObject({ type: 'content_invalid' });
  });

  test('the objects are still read when search.json cannot be', async () => {
    const { read } = await publish({
      ...files,
      '/search.json': (_, response) => response.writeHead(403).end(),
    });
    expect((await read('Loom.weave')).signature).toBe('weave(n)');
  });

  test('a Sphinx site is asked for none of these files', async () => {
    const { read, requests } = await publish({
      '/': pageOf(SPHINX, '<p>Hi.</p>'),
      '/objects.inv': inventoryOf('index std:doc -1  Home'),
    });
    await read('index');
    expect(requests.join()).not.toMatch(/objects\.txt|\/search\.json|\/search_index\.js\b/);
  });
});

test.each([
  [
    'a summary',
    (id, text) => `<details><summary><a id="${id}"><span>${id}</span></a></summary><p>${text}</p></details>`,
  ],
  ['a wrapped heading', (id, text) => `<header><div id="${id}"><h2>${id}</h2></div></header><p>${text}</p>`],
  [
    'an empty anchor before a heading',
    (id, text) => `<a id="${id}"></a><h2>${id}</h2><div><p>${text}</p></div>`,
  ],
  [
    'a box that opens with the signature',
    (id, text) => `<div id="${id}"><div>def ${id}(n)</div><div><p>${text}</p></div></div>`,
  ],
  [
    'a line among others',
    (id, text) => `<div class="name"><code id="${id}">${id}</code></div><p>${text}</p>`,
  ],
  ['a cell', (id, text) => `<table><tr><td id="${id}">${id}</td><td>${text}</td></tr></table>`],
])("an unknown generator's entry is read from %s", async (_, write) => {
  const { read } = await publish({
    '/objects.inv': inventoryOf('warp py:function 1 api.html#$ -', 'weave py:function 1 api.html#$ -'),
    '/api.html': pageOf(
      '',
      `<main>${write('warp', 'Winds it.')}${write('weave', 'Weaves it.')}</main><footer>Legal.</footer>`,
    ),
  });
  expect([(await read('warp')).description, (await read('weave')).description]).toEqual([
    'Winds it.',
    'Weaves it.',
  ]);
});

test('a C++ overload lists the others, and gives them whole if it has no text', async () => {
  const overload = (id, signature, text) =>
    `<dl class="cpp function"><dt class="sig" id="${id}">${signature}</dt><dd>${text}</dd></dl>`;
  const { read } = await publish({
    '/objects.inv': inventoryOf(
      'Loom::set cpp:function 1 a.html#bare -',
      'Reed::set cpp:function 1 a.html#full -',
    ),
    '/a.html': pageOf(
      SPHINX,
      `<div>${overload('full', 'void set(int n)', '<p>Sets it. Twice.</p>')}${overload('bare', 'void set(float n)', '')}${overload('other', 'void reset(int n)', '')}</div>`,
    ),
  });
  expect((await read('Loom::set')).description).toBe(
    '### Overloads\n\n**`void set(int n)`**\n\nSets it. Twice.',
  );
  expect((await read('Reed::set')).description).toBe(
    'Sets it. Twice.\n\n### Overloads\n\n- `void set(float n)`',
  );
});

test("a notebook's section runs on through its cells", async () => {
  const text = (html) =>
    `<div class="jp-Cell"><div><div class="jp-RenderedMarkdown">${html}</div></div></div>`;
  const cell =
    '<div class="jp-Cell"><div class="jp-InputPrompt">In [1]:</div><div class="highlight-ipynb hl-python"><pre>loom</pre></div><pre class="xr-text-repr-fallback">ends: 2</pre><div class="xr-wrap">widget</div></div>';
  const { read } = await publish({
    '/search/search_index.json': JSON.stringify({
      docs: [{ location: 'nb/#warping', title: 'Warping', text: '' }],
    }),
    '/nb/': pageOf(
      '',
      `<article><div class="jupyter-wrapper">${text('<h2 id="warping">Warping</h2>')}${cell}${text('<p>Done.</p><h2>Next</h2><p>No.</p>')}</div></article>`,
    ),
  });
  expect((await read('Warping')).description).toBe('```python\nloom\n```\n\n```\nends: 2\n```\n\nDone.');
});

test('an inventory may have a space in a path, and a title on two lines', async () => {
  const { url } = await publish({
    '/objects.inv': inventoryOf(
      'a std:label -1 Warp Notes.html#$ On warps',
      'b std:label -1 b.html#$ A long',
      'caption',
    ),
  });
  const { objects, inventory_locations } = await docvore.queryInventory({ location: url, term: '' });
  expect(objects).toMatchObject([
    { uri: 'Warp Notes.html#a', display_name: 'On warps' },
    { display_name: 'A long caption' },
  ]);
  expect(JSON.stringify(inventory_locations)).not.toContain('malformed');
});

test('an llms.txt link may follow a no-break space or some words', async () => {
  const { url } = await publish({
    '/llms.txt':
      '# Loom\n\n##\u00a0Docs\n\n-\u00a0[Warping](a.md)\n- Start here: [Weaving](b.md)\n- ![Logo](c.png)\n',
  });
  const { objects } = await docvore.queryInventory({ location: url, term: '' });
  expect(objects).toMatchObject([
    { name: 'Warping', specifics: { section: 'Docs' } },
    { name: 'Weaving', specifics: { notes: 'Start here' } },
  ]);
});

const KATEX =
  '<span class="katex"><span class="katex-mathml"><math><semantics><mi>x</mi><annotation encoding="application/x-tex">x^2</annotation></semantics></math></span><span class="katex-html">x2</span></span>';
test.each([
  [`<p>So ${KATEX}.</p>`, 'So $x^2$.'],
  [`<span class="katex-display">${KATEX}</span>`, '$$ x^2 $$'],
  [
    '<p><span class="MathJax_Preview">x2</span><span class="MathJax">x2</span><script type="math/tex">x^2</script></p>',
    '$x^2$',
  ],
  ['<table><tr><td><pre>9<br>10</pre></td><td><pre>a\n b</pre></td></tr></table>', '```\na\n b\n```'],
  [
    '<pre><code style="display:block;">1 + 1</code><code style="display:block;">2</code></pre>',
    '```\n1 + 1\n2\n```',
  ],
])('under any generator, %s is converted', (html, markdown) => expect(markdownOf(html)).toBe(markdown));

test.each([
  ['Pending removal in Python 3.15.', 'note', true],
  ['Pending removal in version 4: use weave.', 'paragraph', true],
  ['loom.warp is deprecated with removal planned for 4.0.', 'paragraph', true],
  ['Winds it. The warp() function is scheduled for removal in 4.0.', 'paragraph', true],
  ['A deprecated alias of weave.', 'paragraph', true],
  ['sett is deprecated and ignored.', 'paragraph', false],
  ['The function wind is a deprecated alias for this function.', 'paragraph', false],
  ['This function is deprecated for silk.', 'paragraph', false],
])('whether %j as a %s deprecates loom.warp', (text, form, isWhole) =>
  expect(deprecatesWhole(text, 'loom.warp', form)).toBe(isWhole),
);
