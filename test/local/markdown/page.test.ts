import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../../src/model/limits.js';
import { pageOf } from '../../support/pages.js';

describe('finding an anchor', () => {
  test.each([
    ['unquoted', '<p class=a id=f(x)>it</p>', 'f(x)'],
    ['in single quotes', "<p id='a b'>it</p>", 'a b'],
    ['in capitals, with spaces', '<P ID = "a">it</P>', 'a'],
    ['escaped with entities', '<p id="operator&lt;&lt;">it</p>', 'operator<<'],
    ['percent-encoded in the link', '<p id="café">it</p>', 'caf%C3%A9'],
    ['percent-encoded in the page too', '<p id="a b">no</p><p id="a%20b">it</p>', 'a%20b'],
    ['with a bare percent sign', '<p id="str.%">it</p>', 'str.%'],
    ['by an old-style name', '<input name="a"><a name="a">it</a>', 'a'],
    [
      'after an attribute that holds a tag',
      '<p title="<b id=a>" data-id="a">no</p><p title="<b>" id="a">it</p>',
      'a',
    ],
    [
      'not in a comment, a script or text',
      `<!-- <p id="a"> --><script>'<p id="a">'</script> id="a" <p id="a">it<p>no`,
      'a',
    ],
  ])('%s', (_, html, anchor) => {
    expect(pageOf(`${html}<p>after</p>`).element(anchor)?.text()).toBe('it');
  });

  test('gives nothing for one that is missing', () => {
    expect(pageOf('<p id="ab">text</p>').element('a')).toBeUndefined();
  });

  test('parses as much around it as is asked for', () => {
    const page = pageOf('<p>0</p><dl><dt>1<dd><dl><dt id=a>2<dd>3</dl>4</dl>');
    expect(page.element('a').parent()).toHaveLength(0);
    expect(page.element('a', 'dl').parents().last().text()).toBe('23');
    expect(page.element('a', 'table').parents().last().prev().text()).toBe('0');
  });
});

test("a heading's section ends at the next of its rank, even in a wrapper", () => {
  const page = pageOf('<h2 id=a>A</h2>one<h3>B</h3>two<div><h2>C</h2>three</div>');
  expect(page.text(page.section(page.element('a', '*')))).toBe('one B two');
});

test('passages hold their own text only', () => {
  const page = pageOf(
    'before<section id=s><h1>S</h1>one<dl id=o><dd>two</dl>three<h2 id=t>T</h2>four</section>',
  );
  const objects = { selector: 'dl', identify: (list) => ({ anchor: list.attr('id'), title: 'O' }) };
  expect(page.passages(page.dom().root(), {}, objects)).toEqual([
    { uri: '', title: '', text: 'before' },
    { uri: '#s', title: 'S', text: 'one three' },
    { uri: '#o', title: 'O', text: 'two' },
    { uri: '#t', title: 'T', text: 'four' },
  ]);
});

test('a page derived from a remote one cannot link to files', () => {
  const page = pageOf('').derive('<a href="passwd">a</a>', 'file:///etc/');
  expect(page.markdown(page.dom().root())).not.toContain('file:');
});

describe('nesting', () => {
  const tooDeep = expect.objectContaining({
    type: 'limit_exceeded',
    message: expect.stringContaining('--nesting-max'),
  });

  test.each([
    ['inside the element', `<div id=a>${'<span>'.repeat(200_000)}`],
    ['around it', `${'<div>'.repeat(200_000)}<p id=a>text</p>`],
  ])('past the limit is refused, %s', (_, html) => {
    expect(() => pageOf(html).element('a')).toThrow(tooDeep);
    expect(() => pageOf(html).dom()).toThrow(tooDeep);
  });

  test.each(['<blockquote>', '<ul><li>', '<table><tr><td>', '<b><a href=x>', '<dl><dd>'])(
    'of %s never overflows the stack, whatever the setting',
    (tags) => {
      const convert = (depth) => {
        const html = `${tags.repeat(depth / (tags.split('<').length - 1))}text`;
        const page = pageOf(html, undefined, { ...DEFAULT_LIMITS, nestingMax: 1_000_000 });
        return page.markdown(page.dom().root());
      };
      expect(convert(510)).toContain('text');
      expect(() => convert(60_000)).toThrow(tooDeep);
    },
  );

  test('is not what tags without an end tag make', () => {
    expect(
      pageOf(`<dl>${'<dt>a<dd>b'.repeat(1000)}<dt id=a>it</dl>`)
        .element('a')
        .text(),
    ).toBe('it');
  });
});

test.each([
  ['<base href="/v2/">', 'https://docs.example.org/v2/a.html'],
  [
    '<BASE target=_top><base href=https://other.example.org/><base href=/no/>',
    'https://other.example.org/a.html',
  ],
  ['<!-- <base href="/no/"> -->', 'https://docs.example.org/guide/a.html'],
  ['<base href="file:///no/">', 'https://docs.example.org/guide/a.html'],
])('with %s, a link leads to %s', (head, url) => {
  const page = pageOf(`<head>${head}</head><body><a href="a.html">a</a></body>`);
  expect(page.markdown(page.dom()('body'))).toBe(`[a](${url})`);
});

test('a heading keeps a link only if it leads to another page', () => {
  const page = pageOf('<h2><a href="#id1">Own</a></h2><h2><a href="/a.html">Other</a></h2>');
  expect(page.markdown(page.dom().root())).toBe('### Own\n\n### [Other](https://docs.example.org/a.html)');
});
