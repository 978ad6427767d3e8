import { describe, expect, test } from 'vitest';
import { structure } from '../../../processors/sphinx/structure.js';
import { entryAt, fixturePage, pageOf } from '../../support/pages.js';

const SITE = 'https://docs.example.org';

function read(site, uri, role = undefined) {
  return structure.extract(fixturePage(site, uri.split('#')[0]), entryAt(uri, role));
}

describe.each([
  ['sphinx-alabaster', 'alabaster'],
  ['sphinx-book', 'book'],
  ['sphinx-classic', 'classic'],
  ['sphinx-furo', 'furo'],
  ['sphinx-pallets', 'pallets'],
  ['sphinx-pydata', 'pydata'],
  ['sphinx-python-docs', 'python-docs-theme'],
  ['sphinx-rtd', 'readthedocs'],
  ['sphinx-haiku', undefined],
])('%s', (site, theme) => {
  test('is recognised', () => {
    expect(structure.recognise(fixturePage(site, 'index.html'), 'sphinx_objects_inv')).toEqual({
      confidence: 0.95,
      theme,
    });
  });

  test('gives a function with its overloads and fields', () => {
    expect(read(site, 'index.html#loom.weave')).toEqual({
      signature: 'loom.weave(warp, weft=None, *rows, **options)\nloom.weave(pattern: dict[str, int]) → Cloth',
      markdown: `Weave a cloth, e.g. a scarf. The threads are used up.

**Parameters:**

- **warp** (*list*) – The threads that run lengthwise.
- **weft** – The threads that cross them.

**Returns:** The finished [\`Cloth\`](${SITE}/index.html#loom.Cloth).

**Raises:** **ValueError** – If the warp is empty.

**Deprecated since version 1.5:** The *weft* parameter. Pass a pattern.`,
      deprecated: false,
    });
  });

  test('gives a page with every kind of markup, and nothing of the theme', async () => {
    await expect(`${read(site, 'markup.html').markdown}\n`).toMatchFileSnapshot('sphinx-markup.snapshot.txt');
  });
});

describe('each kind of object', () => {
  test.each([
    [
      'loom.twist',
      'loom.spin(fibre)\nloom.twist(fibre)',
      'Turn fibre into thread.\n\n**Deprecated since version 1.8:** Buy thread instead.',
    ],
    ['loom.Cloth.width', 'width: int', 'Centimetres from edge to edge.'],
    ['c.loom_start', 'int loom_start(struct loom *machine, const char *name)', 'Start the machine from C.'],
    [
      '_CPPv4I0EN4loom4pickE1TRNSt6vectorI1TEE',
      'template<typename T> T loom::pick(std::vector<T> &threads)',
      'Pick a thread from C++.',
    ],
    ['unravel', 'unravel(cloth)', 'Undo the weaving from JavaScript.'],
    ['knot-bowline', 'bowline', 'A loop that does not slip.'],
    ['cmdoption-width', '-w <cm>, --width <cm>', 'How wide to weave.'],
    ['envvar-LOOM_HOME', 'LOOM_HOME', 'Where patterns are kept.'],
    ['term-selvedge', 'selvage\nselvedge', 'The edge that keeps cloth from unravelling.'],
    ['term-heddle', 'heddle', 'A wire with an eye.'],
    [
      'loom.Cloth',
      'class loom.Cloth(width)',
      'A woven piece. It frays unless it is hemmed.\n\n### Members\n\n- `hem(depth=2)`: Fold the edge and sew it.\n- `width: int`: Centimetres from edge to edge.',
    ],
    [
      'loom.Bobbin',
      'class loom.Bobbin',
      'Holds thread.\n\n### Members\n\n- `Bobbin.wind(length)`: Wind thread on.',
    ],
  ])('%s', (anchor, signature, markdown) => {
    expect(read('sphinx-furo', `index.html#${anchor}`)).toMatchObject({ signature, markdown });
  });

  test('a signature has no link to the source', () => {
    expect(read('sphinx-rtd', 'index.html#shuttle.throw').signature).toBe(
      'shuttle.throw(speed, *, twice=False)',
    );
  });

  test('a module lists its members under its own headings', () => {
    const { markdown } = read('sample', 'api.html#module-teapot', 'module');
    expect(markdown).toContain(
      '### Classes\n\n- `class teapot.Pot(capacity=800)`: A teapot that holds capacity millilitres.\n',
    );
    expect(markdown).not.toMatch(/rinses itself|fill\(/);
  });

  test('a label gives its section with the subsections, or just its paragraph', () => {
    expect(read('sample', 'guide.html#several-cups').markdown).toMatch(
      /^Make one .*### Reusing the leaves.*each time\.$/s,
    );
    expect(read('sample', 'guide.html#water-temperature').markdown).toMatch(/^Delicate .*from the water\.$/s);
    expect(read('sphinx-rtd', 'markup.html#one-paragraph').markdown).toBe(
      'Only this paragraph has the label.',
    );
  });

  test('a missing anchor gives nothing', () => {
    expect(read('sample', 'api.html#teapot.boil')).toBeUndefined();
  });
});

test.each([
  ['loom.spin', true],
  ['loom.Cloth.hem', true],
  ['loom.Cloth', false],
])('whether %s is deprecated', (anchor, deprecated) => {
  expect(read('sphinx-classic', `index.html#${anchor}`).deprecated).toBe(deprecated);
});

test('every passage can be read by its anchor', () => {
  const page = fixturePage('sphinx-book', 'index.html');
  const passages = structure.passages(page);
  expect(passages).toContainEqual({ uri: '#term-heddle', title: 'heddle', text: 'A wire with an eye.' });
  expect(passages.find(({ title }) => title === 'loom.Cloth').text).not.toContain('Fold the edge');
  for (const { uri } of passages)
    expect(structure.extract(page, entryAt(`index.html${uri}`, 'section')).markdown).not.toBe('');
});

// Debian has only Sphinx 5. These are written after the HTML writer's source in the other versions.
describe('other versions of Sphinx', () => {
  const extract = (html, anchor, role = undefined) =>
    structure.extract(pageOf(html), entryAt(`page.html#${anchor}`, role));

  test('7: a signature with one parameter on each line', () => {
    const html = `<dl class="py function"><dt class="sig sig-object py" id="f">
      <span class="sig-name descname">f</span><span class="sig-paren">(</span>\n\n<dl>
      <dd><em class="sig-param">a</em>,</dd>\n<dd><em class="sig-param">b</em>,</dd>\n</dl>\n\n<span class="sig-paren">)</span></dt>
      <dd><p>Text.</p></dd></dl>`;
    expect(extract(html, 'f')).toMatchObject({ signature: 'f(a, b)', markdown: 'Text.' });
  });

  test("7: a module's anchor on its first paragraph", () => {
    const html =
      '<section id="api"><h1>API</h1><p>Intro.</p><p id="module-a">One.</p><p>Two.</p><p id="module-b">Other.</p></section>';
    expect(extract(html, 'module-a', 'module').markdown).toBe('One.\n\nTwo.');
  });

  test('1: fields in a table', () => {
    const html = `<dl class="function"><dt id="f"><tt class="descname">f</tt><big>(</big><big>)</big></dt><dd>
      <table class="docutils field-list"><col class="field-name"><tbody><tr><th class="field-name">Returns:</th>
      <td class="field-body">Nothing.</td></tr></tbody></table></dd></dl>`;
    expect(extract(html, 'f')).toMatchObject({ signature: 'f()', markdown: '**Returns:** Nothing.' });
  });
});

test('a page of an unknown generator is read by its anchors', () => {
  const page = pageOf(
    '<body><nav>Menu</nav><h2><a name="f"></a>f</h2><p>Mine.</p><h2 id="g">g</h2><p>Other.</p></body>',
  );
  expect(structure.recognise(page, 'sphinx_objects_inv')).toEqual({ confidence: 0.5 });
  expect(structure.recognise(page, 'rustdoc')).toBeUndefined();
  expect(structure.extract(page, entryAt('page.html#f')).markdown).toBe('Mine.');
  expect(structure.extract(page, entryAt('page.html#g')).markdown).toBe('Other.');
});
