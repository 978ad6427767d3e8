import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { createDocvore } from '../../../src/index.js';
import { serveFiles } from '../../support/loopback.js';

const docvore = await createDocvore();
afterAll(() => docvore.close());

async function publish(text, file = 'README.md') {
  const server = await serveFiles({ [`/kelp/${file}`]: text });
  onTestFinished(server.close);
  const location = `${server.url}kelp/${file}`;
  const { objects } = await docvore.queryInventory({ location, term: '', results_max: 100 });
  const read = async (name) => {
    const { content_id } = objects.find((object) => object.name === name);
    return (await docvore.queryContent({ content_id })).documents[0];
  };
  return { location, folder: `${server.url}kelp/`, objects, read };
}

describe('a Markdown file', () => {
  const README = [
    '---\ntitle: Front matter\n---',
    '<h1 align="center"><img src="logo.png" alt="Kelp"></h1>',
    'Grows fast.',
    'Install & run\n-------------',
    '```sh\n# not a heading\n```',
    '<!--\n## Hidden\n-->',
    '### Options',
    'Salinity matters.',
    '## Größe {#size}',
    '### Options',
    'Measured in fathoms.',
    '## `Frond.cut(length=2)`',
    'Cuts one.',
  ].join('\n\n');

  test.each([
    ['as written', README],
    ['saved on Windows', `\ufeff${README.replaceAll('\n', '\r\n')}`],
  ])('%s has its headings as objects, with the anchors that GitHub gives', async (_, text) => {
    const { objects } = await publish(text);
    expect(objects.map(({ name, uri }) => `${name} ${uri}`).sort()).toEqual([
      'Frond.cut #frondcutlength2',
      'Größe #size',
      'Install & run #install--run',
      'Kelp #kelp',
      'Options #options',
      'Options #options-1',
    ]);
  });

  test('gives a section with its subsections, and nothing of the next', async () => {
    const { read } = await publish(README);
    expect((await read('Install & run')).description).toBe(
      '```sh\n# not a heading\n```\n\n### Options\n\nSalinity matters.',
    );
    expect(await read('Frond.cut')).toMatchObject({
      signature: 'Frond.cut(length=2)',
      description: 'Cuts one.',
    });
  });

  test('is searched by its full text', async () => {
    const { location } = await publish(README);
    const { documents } = await docvore.queryContent({ location, term: 'fathoms' });
    expect(documents[0].documentation_url).toBe(`${location}#options-1`);
  });

  test('of thousands of lines keeps its fences and its references', async () => {
    const code = `\`\`\`sh\n${'# comment\n'.repeat(2500)}\`\`\``;
    const { objects, read } = await publish(
      `## First\n\n[Late][r]\n\n## Long\n\n${code}\n\n## Last\n\n[r]: https://a.test/`,
    );
    expect(objects).toHaveLength(3);
    expect((await read('First')).description).toBe('[Late](https://a.test/)');
  });

  test('without headings is one object', async () => {
    const { read } = await publish('Just a line.');
    expect((await read('README.md')).description).toBe('Just a line.');
  });

  test.each([
    ['[guide](docs/a.md) [ref][r]\n\n[r]: b.md', '[guide](FOLDER/docs/a.md) [ref](FOLDER/b.md)'],
    ['[one](javascript:alert(1)) <a href="javascript:x()">two</a>', 'one two'],
    ['<script>alert(1)</script>\n\n<p onclick="x()">Text <b>bold</b></p>', 'Text **bold**'],
    ['A Vec<T> of `<b>`', 'A Vec\\<T> of `<b>`'],
    ['````html\n```\n<b>x</b>\n````', '````html\n```\n<b>x</b>\n````'],
    ['```python\nunclosed()', '```python\nunclosed()\n```'],
    ['[![CI](ci/badge.svg)](ci) Ready.', 'Ready.'],
    ['> [!WARNING]\n> Slippery.', '> **Warning**: Slippery.'],
    ['!!! note "Tides"\n\n    They *turn*.\n\nAfter.', '**Tides**\n\nThey *turn*.\n\nAfter.'],
    [
      '<Tabs>\n  <Tab title="Go">\n    ```go\n    if x {\n      y()\n    ```\n  </Tab>\n</Tabs>',
      '**Go**\n\n```go\nif x {\n  y()\n```',
    ],
    ['```\n!!! note\n    kept\n```', '```\n!!! note\n    kept\n```'],
  ])('cleans %j', async (body, expected) => {
    const { read, folder } = await publish(`## Part\n\n${body}`);
    expect((await read('Part')).description).toBe(expected.replaceAll('FOLDER/', folder));
  });
});

describe('a reStructuredText file', () => {
  test('ranks its titles by the order of their styles', async () => {
    const { objects, read } = await publish(
      '====\nKelp\n====\n\nUse\n===\n\nA.\n\nDeep\n~~~~\n\nB.\n\nEnd\n===\n\nC.',
      'README.rst',
    );
    expect(objects.map(({ name }) => name).sort()).toEqual(['Deep', 'End', 'Kelp', 'Use']);
    expect((await read('Use')).description).toBe('A.\n\n### Deep\n\nB.');
  });

  test.each([
    ['Run::\n\n    if x:\n        y()\n\nDone.', 'Run:\n\n```\nif x:\n    y()\n```\n\nDone.'],
    ['.. code-block:: python\n   :linenos:\n\n   a < b', '```python\na < b\n```'],
    ['>>> 1 + 1\n2', '```pycon\n>>> 1 + 1\n2\n```'],
    ['``a*b`` :func:`~cut` *so* **very** snake_case_', '`a*b` `cut` *so* **very** snake_case_'],
    [
      '`One <https://a.test/>`_, Two_\n\n.. _two: https://b.test/',
      '[One](https://a.test/), [Two](https://b.test/)',
    ],
    ['|name| grows\n\n.. |name| replace:: Kelp\n.. a comment', 'Kelp grows'],
    ['- one\n  more\n- two', '- one more\n- two'],
    ['1. Run::\n\n       go\n\n2. Stop', '1. Run:\n\n   ```\n   go\n   ```\n\n2. Stop'],
    ['depth\n    In metres.', '- **depth:** In metres.'],
    ['.. note:: Wet\n   rocks.', '> **Note**\n>\n> Wet rocks.'],
    ['=== ===\nA   B\n=== ===', '```\n=== ===\nA   B\n=== ===\n```'],
    ['<script>x</script>', '\\<script>x\\</script>'],
  ])('converts %j', async (body, expected) => {
    const { read } = await publish(`Part\n====\n\n${body}`, 'README.rst');
    expect((await read('Part')).description).toBe(expected);
  });
});
