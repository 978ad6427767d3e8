import { describe, expect, test } from 'vitest';
import { markdownOf } from '../../support/pages.js';

describe('HTML as Markdown', () => {
  test.each([
    [
      'names keep their underscores',
      '<p>snake_case, _private and class_name</p>',
      'snake_case, _private and class_name',
    ],
    [
      'text that looks like markup is escaped',
      '<p>1. __init__ &lt;b&gt; a * b &lt; c</p>',
      '1\\. \\_\\_init\\_\\_ \\<b> a * b < c',
    ],
    ['spaces move out of emphasis', '<p>a<em> b </em>c</p>', 'a *b* c'],
    ['emphasised words are one run', '<em>int</em><em> or </em><em>None</em>', '*int or None*'],
    ['code spans that touch are one', '<code>a</code><code>`b</code>', '``a`b``'],
    [
      'code around a link',
      '<code><a href="#x">T</a></code>',
      '[`T`](https://docs.example.org/guide/page.html#x)',
    ],
    ['powers and indices', '2<sup>32</sup>, x<sub>n+1</sub>, 1<sup>st</sup>', '2^32, x_(n+1), 1st'],
    ['images', '<img src="../a b.png" alt="A [b]">', '![A [b]](https://docs.example.org/a%20b.png)'],
    ['embedded images', '<img src="data:image/png;base64,AAAA" alt="A plot">', 'A plot'],
    ['scripts, styles and buttons', '<script>a</script><style>b</style><button>Copy</button>c', 'c'],
    ['headings start at the third level', '<h1>A</h1><h2>B</h2>', '### A\n\n#### B'],
    ['lists', '<ol start=9><li>a<ul><li>b</ul><li>c</ol>', '9. a\n   - b\n10. c'],
    ['definitions', '<dl><dt>a<dt>b<dd><p>c</p><p>d</p></dl>', '- **a**, **b**: c\n\n  d'],
    ['details', '<details><summary>More</summary><p>Text</p></details>', '**More**\n\nText'],
    [
      'code as it is',
      '<pre class="language-c">\n\ta  &lt;b&gt;\r\n\n c \n</pre>',
      '```c\n\ta  <b>\n\n c \n```',
    ],
    [
      'a table without a header',
      '<table><tr><td>a|b<td><p>c</p><p>d</p></table>',
      '|  |  |\n| --- | --- |\n| a\\|b | c d |',
    ],
    [
      'a header without a row',
      '<table><thead><th>a<th>b</thead><tr><td>c<td>d</table>',
      '| a | b |\n| --- | --- |\n| c | d |',
    ],
    [
      'a table that holds code',
      '<table><tr><th>Name<th>Use<tr><td>f<td><pre>f(\n)</pre></table>',
      '- **Name:** f\n\n  **Use**\n\n  ```\n  f(\n  )\n  ```',
    ],
    [
      'MathML',
      '<math><semantics><mi>x</mi><annotation encoding="application/x-tex">a&lt;b</annotation></semantics></math>',
      '$a< b$',
    ],
    ['MathJax 2', '<script type="math/tex; mode=display">x^2</script>', '$$ x^2 $$'],
  ])('%s', (_, html, markdown) => expect(markdownOf(html)).toBe(markdown));

  test.each([
    'javascript:alert(1)',
    ' JaVa\nScript:x',
    'data:text/html,x',
    'vbscript:x',
    'file:///etc/passwd',
    'http://',
  ])('a remote page does not link to %j', (href) =>
    expect(markdownOf(`<a href="${href}">text</a>`)).toBe('text'),
  );

  test('a page in a folder links to its neighbours', () => {
    expect(markdownOf('<a href="b.html">b</a>', {}, 'file:///docs/a.html')).toBe('[b](file:///docs/b.html)');
  });

  test('spans cannot blow a table up', () => {
    const html = `<table>${'<tr><td rowspan=9999 colspan=9999>some words</td>'.repeat(2000)}</table>`;
    expect(markdownOf(html).length).toBeLessThan(html.length * 10);
  });
});

describe('a dialect', () => {
  test('drops, quotes, names languages and adds rules', () => {
    const dialect = {
      drop: '.link',
      admonitions: { selector: '.note', title: '.title' },
      language: (_, declared) => declared || 'rust',
      rules: [{ selector: '.tag', inline: true, write: (tag, writer) => `(${writer.text(tag)})` }],
    };
    const html =
      '<div class=note><p class=title>Note<a class=link>§</a><p>Is <span class=tag>new</span><pre>x</pre></div>';
    expect(markdownOf(html, dialect)).toBe('> **Note:** Is (new)\n>\n> ```rust\n> x\n> ```');
  });
});
