import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { rustdoc } from '../../../processors/rustdoc/index.js';
import { joinLines } from '../../../processors/rustdoc/markup.js';
import { createDocvore, DocvoreError } from '../../../src/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { serve, staticFiles } from '../../support/loopback.js';
import { openSite } from '../../support/site.js';

const docvore = await createDocvore();
afterAll(() => docvore.close());

const textOf = (path) => readFileSync(fixturePath(path), 'utf8');
const search = (location, term, options = {}) => docvore.queryInventory({ location, term, ...options });
const first = async (location, term) => (await search(location, term)).objects[0];
const listing = async (location) =>
  (await search(location, '', { results_max: 1000 })).objects
    .map(({ name, specifics, uri }) => `${name} ${specifics.role} ${uri}`)
    .sort();

/** Serves a fixture with some files replaced, or with `null` taken away. */
async function publish(site, changes = {}) {
  const files = staticFiles(fixturePath(site));
  const server = await serve((request, response) => {
    const change = changes[request.url];
    if (change === undefined) return files(request, response);
    response.writeHead(change === null ? 404 : 200).end(change);
  });
  onTestFinished(server.close);
  return server;
}

describe.each(['rustdoc', 'rustdoc-1.63'])('the site %s', (site) => {
  const root = fixturePath(site);
  const location = `${root}/larder`;
  const read = async (term) =>
    (await docvore.queryContent({ location, term, results_max: 1, lines_max: 200 })).documents[0];

  test.each([
    ['larder', 'larder', 'crate', 'index.html'],
    ['shelf', 'larder::shelf', 'module', 'shelf/index.html'],
    ['Jar', 'larder::Jar', 'struct', 'struct.Jar.html'],
    ['jar!', 'larder::jar', 'macro', 'macro.jar.html'],
    ['Jar::fill', 'larder::Jar::fill', 'method', 'struct.Jar.html#method.fill'],
    ['shelf::Jar::fill', 'larder::shelf::Jar::fill', 'method', 'shelf/struct.Jar.html#method.fill'],
    ['jar label', 'larder::Jar::label', 'field', 'struct.Jar.html#structfield.label'],
    [
      'CAPACITY',
      'larder::Jar::CAPACITY',
      'associated-constant',
      'struct.Jar.html#associatedconstant.CAPACITY',
    ],
    ['shelf_life', 'larder::Perishable::shelf_life', 'method', 'trait.Perishable.html#tymethod.shelf_life'],
    ['Perishable', 'larder::Perishable', 'trait', 'trait.Perishable.html'],
    ['Sealed', 'larder::State::Sealed', 'variant', 'enum.State.html#variant.Sealed'],
    [
      'millimetres',
      'larder::State::Cracked::millimetres',
      'field',
      'enum.State.html#variant.Cracked.field.millimetres',
    ],
    [
      'Chilled::spoons',
      'larder::shelf::Chilled::spoons',
      'method',
      'shelf/struct.Chilled.html#method.spoons',
    ],
  ])('%s finds %s', async (term, name, role, uri) => {
    expect(await first(location, term)).toMatchObject({
      name,
      uri,
      inventory_type: 'rustdoc',
      specifics: { domain: 'rust', role, inventory_project: 'larder', inventory_version: '1.4.2' },
    });
  });

  test('a member that is both in the index and on its page is found once', async () => {
    const { objects } = await search(location, 'Jar::fill');
    expect(objects.filter(({ name }) => name === 'larder::Jar::fill')).toHaveLength(1);
  });

  test('a crate has only its own items, and the root those of all', async () => {
    expect((await search(location, 'tare', { match_mode: 'exact' })).objects).toEqual([]);
    expect((await first(root, 'tare')).uri).toBe('scales/fn.tare.html');
    expect((await first(root, 'Jar::fill')).uri).toBe('larder/struct.Jar.html#method.fill');
  });

  test("a page or a module's folder leads to its crate", async () => {
    const { url } = await publish(site);
    for (const path of ['larder/shelf/', 'larder/shelf/struct.Chilled.html', 'larder/index.html']) {
      expect((await search(url + path, 'Jar')).location).toBe(`${url}larder/`);
    }
  });

  test("a trait impl's method is unimportant, and a blanket impl's hidden", async () => {
    const priorities = [];
    for (const term of ['Jar::new', 'Jar::clone', 'Jar::from', 'State::from', 'Jar::type_id']) {
      priorities.push((await first(location, term)).specifics.priority);
    }
    expect(priorities).toEqual(['1', '2', '2', '-1', '-1']);
  });

  test('every entry can be read', async () => {
    for (const { content_id, name } of (await search(root, '', { results_max: 1000 })).objects) {
      const [{ signature, description }] = (await docvore.queryContent({ content_id })).documents;
      expect(signature + description, name).not.toBe('');
    }
  });

  test('a method has its signature on one line, its own text and its impl block', async () => {
    const { signature, description } = await read('Jar::fill');
    expect(signature).toBe('pub fn fill<G>(&mut self, grams: G) -> u32 where G: Into<u32>');
    expect(description).toMatch(/^Pours food in\. Whatever does not fit is spilt\.\n\n### Panics\n/);
    expect(description).toContain('This example panics:\n\n```rust\nlet grams: Vec<u32> = vec![1, 2];\n');
    expect(description).toMatch(/In `impl<T> Jar<T>`\.$/);
    expect(description).not.toMatch(/§|ⓘ|source|brim|empty jar/i);
  });

  test('methods of one name are overloads', async () => {
    const { signature, description } = await read('Jar::from');
    expect(signature.split('\n').sort()).toEqual([
      'fn from(label: char) -> Self',
      'fn from(label: u8) -> Self',
    ]);
    expect(description).toContain('**In `impl From<u8> for Jar<u8>`:**\n\nLabels a jar with a number.');
    expect(description).not.toContain('unchanged');
  });

  test('a type is its text and members, without auto-trait and blanket impls', async () => {
    const { signature, description } = await read('Jar');
    expect(signature).toBe('pub struct Jar<T>');
    expect(description).toContain('| tall | 900 |');
    expect(description).toContain('### Fields\n\n- `label: T`: What the label says.');
    expect(description).toContain(
      'where G: Into<u32>`: Pours food in.\n- `pub fn top_up(&mut self)`: (Deprecated)',
    );
    expect(description).toMatch(/### Trait implementations\n\n`Clone`, `From<char>`, `From<u8>`$/);
    expect(description).not.toMatch(/Send|Unpin|Borrow|type_id|spilt/);
  });

  test.each([
    ['larder', '', /```rust\nlet mut jar.*```toml\n.*### Macros\n\n- `jar`: Makes a jar from a label\./s],
    [
      'Perishable',
      'pub trait Perishable',
      /### Required methods\n\n- `fn shelf_life.*### Implementors\n\n`State`$/s,
    ],
    [
      'Cracked',
      'Cracked',
      /^No longer airtight\.\n\n### Fields\n\n- `millimetres: u8`: How long the crack is\.$/,
    ],
    ['Sealed', 'Sealed', /^Never opened\.$/],
    ['jar!', 'macro_rules! jar { ($label:expr) => { ... }; }', /^Makes a jar from a label\.$/],
    [
      'prelude::Perishable',
      'pub use crate::Perishable;',
      /^A re-export of \[Perishable\]\(.*trait\.Perishable\.html\)\.$/,
    ],
    [
      'Chilled',
      expect.stringMatching(/^pub struct Chilled\(/),
      /### Methods from `Deref<Target = Jar<u8>>`\n\n.*`spoons`/,
    ],
  ])('%s reads as its own entry', async (term, signature, description) => {
    expect(await read(term)).toMatchObject({ signature, description: expect.stringMatching(description) });
  });

  test('deprecation is that of the item itself', async () => {
    const name = ['larder::Jar::top_up', 'larder::take_stock', 'larder::Jar::fill', 'larder::Jar', 'larder'];
    const { symbols } = await docvore.verifySymbols({ location, name });
    expect(symbols.map(({ deprecated }) => deprecated)).toEqual([true, true, false, false, false]);
  });

  test('the summaries are its full text', async () => {
    const { documents } = await docvore.queryContent({
      location,
      term: 'food by the spoonful',
      search_in: 'text',
    });
    expect(documents[0].inventory_object.name).toMatch(/Jar::spoons$/);
  });
});

test('names and roles are spelled alike in old and new versions', async () => {
  const [from, to] = [fixturePath('rustdoc-1.63/larder'), fixturePath('rustdoc/larder')];
  expect((await docvore.diffInventories({ from, to })).removed).toEqual([]);
});

describe('the forms of search-index.js', () => {
  const script = textOf('rustdoc-1.63/search-index.js');
  const { larder } = JSON.parse(
    script.slice(script.indexOf('{'), script.indexOf("}');") + 1).replaceAll('\\\n', ''),
  );
  const { t, n, q, d, i, p } = larder;
  const letters = (kinds) => String.fromCharCode(...kinds.map((kind) => kind + 65));
  // Keywords (21) and primitives (15) moved to the front.
  const renumber = (kind) => (kind === 15 ? 1 : kind < 15 ? kind + 2 : kind < 21 ? kind + 1 : kind);
  const pack = (number) =>
    [...(number * 2).toString(16)]
      .map((digit, at, all) =>
        String.fromCharCode(Number.parseInt(digit, 16) + (at === all.length - 1 ? 96 : 64)),
      )
      .join('');
  const sparse = { ...larder, t: letters(t), q: [...q.entries()].filter(([, module]) => module), c: [] };
  const renumbered = {
    ...sparse,
    t: letters(t.map(renumber)),
    p: p.map(([kind, name]) => [renumber(kind), name]),
  };
  const packed = {
    ...renumbered,
    i: i.map(pack).join(''),
    n: n.map((name, row) => (name === n[row - 1] ? '' : name)),
  };
  const rows = t.map((kind, row) => [kind, n[row], q[row], d[row], i[row] === 0 ? null : i[row] - 1, null]);
  const asObject = (crate) => `var searchIndex = JSON.parse('{\\\n"larder":${JSON.stringify(crate)}\\\n}');`;
  const asMap = (crate) => `var searchIndex = new Map(JSON.parse('[["larder",${JSON.stringify(crate)}]]'));`;

  test.each([
    ['rows (1.44)', asObject({ i: rows, p })],
    ['letters and sparse modules (1.70)', asObject(sparse)],
    ['renumbered kinds in an object (a nightly of 1.76)', asObject(renumbered)],
    ['a map (1.76)', asMap(renumbered)],
    ['packed owners and repeated names (1.82)', asMap(packed)],
  ])('%s lists the same items', async (_form, index) => {
    const { url } = await publish('rustdoc-1.63', { '/search-index.js': index });
    expect(await listing(`${url}larder/`)).toEqual(await listing(fixturePath('rustdoc-1.63/larder')));
  });

  test.each([
    ['zero bytes', '', 'empty'],
    ['cut short', script.slice(0, 900), 'cut short'],
    ['not JSON', script.replace('"t":[', '"t":[['), 'JSON'],
    ['missing a row', asObject({ ...larder, n: n.slice(1) }), 'differ in length'],
    ['missing its owners', asObject({ ...larder, p: [] }), 'owner'],
  ])('one that is %s is invalid', async (_damage, index, cause) => {
    const { url } = await publish('rustdoc-1.63', { '/search-index.js': index });
    await expect(search(`${url}larder/`, 'Jar')).rejects.toMatchObject({
      type: 'inventory_invalid',
      message: expect.stringContaining(cause),
    });
  });
});

test("a root that names no version is not read from an older toolchain's leftover index", async () => {
  const { url } = await publish('rustdoc', {
    '/search-index.js': 'leftover()',
    '/help.html': null,
    '/settings.html': null,
    '/index.html': null,
  });
  const { inventory_locations } = await search(url, 'Jar::fill');
  expect(inventory_locations[0].warnings ?? []).toEqual([]);
});

test('a comment in a declaration does not swallow the rest of its line', () => {
  expect(joinLines('#[derive(Jar)]\n{\n    // Its attributes:\n    #[jar]\n}')).toBe(
    '#[derive(Jar)] { #[jar] }',
  );
});

test('a missing shard makes the index invalid', async () => {
  const { url } = await publish('rustdoc', {
    '/search.index/root.js': textOf('rustdoc/search.index/root.js').replace(
      /("entry":\{.*?"H":")..../,
      '$1AAAA',
    ),
  });
  await expect(search(url, 'Jar')).rejects.toMatchObject({
    type: 'inventory_invalid',
    message: expect.stringContaining('is missing'),
  });
});

test.each([
  ['of an unknown format', 'loadIndex(globalThis.wasEvaluated = true)'],
  ['no search index', null],
])("where the index is %s, all.html and the owner's page serve", async (reason, index) => {
  const { url } = await publish('rustdoc', { '/search.index/root.js': index });
  const { objects, inventory_locations } = await search(`${url}larder/`, 'Jar::fill');
  expect(objects[0]).toMatchObject({ name: 'larder::Jar::fill', uri: 'struct.Jar.html#method.fill' });
  expect(inventory_locations[0].warnings.join()).toMatch(new RegExp(`${reason}.*all\\.html`));
  const [document] = (await docvore.queryContent({ content_id: objects[0].content_id })).documents;
  expect(document.description).toMatch(/^Pours food in/);
  expect((await first(`${url}larder/`, 'prelude')).uri).toBe('prelude/index.html');
  expect((await first(`${url}larder/`, 'State::Cracked')).specifics.role).toBe('variant');
  expect(globalThis.wasEvaluated).toBeUndefined();
});

test('a crate whose index is outside the allowed folder is read from all.html', async () => {
  const site = openSite(fixturePath('rustdoc/larder'));
  const find = async (path) => {
    if (new URL(path, site.root).href.startsWith(site.root)) return site.find(path);
    throw new DocvoreError('location_forbidden', `${path} is outside.`);
  };
  const { entries, warnings } = await (await rustdoc.inventory.detect({ ...site, find })).load();
  expect(entries.map(({ name }) => name)).toContain('larder::shelf::Chilled');
  expect(warnings.join()).toContain('may not be read');
});

test("docs.rs's layout is read from every way of naming a crate", async () => {
  const suffix = '-20260101-1.95.0-nightly-abc123';
  const files = staticFiles(fixturePath('rustdoc'));
  const server = await serve((request, response) => {
    const [, path] = /^\/larder\/(?:latest|1\.4\.2)(\/.+)/.exec(request.url) ?? [];
    if (/^\/larder(\/latest)?\/?$/.test(request.url))
      return response.writeHead(302, { location: '/larder/latest/larder/' }).end();
    if (!path || /root\.js|crates\.js/.test(path)) return response.writeHead(404).end();
    if (path === '/larder/')
      return response.end(textOf('rustdoc/larder/index.html').replace('suffix=""', `suffix="${suffix}"`));
    return files({ url: path.replace(suffix, ''), headers: {} }, response);
  });
  onTestFinished(server.close);
  for (const [path, found] of [
    ['larder', 'latest'],
    ['larder/latest/', 'latest'],
    ['larder/1.4.2/larder/', '1.4.2'],
    ['larder/1.4.2/larder/struct.Jar.html#method.new', '1.4.2'],
  ]) {
    const { objects, inventory_locations } = await search(server.url + path, 'Jar::fill');
    expect(objects[0].documentation_url).toBe(
      `${server.url}larder/${found}/larder/struct.Jar.html#method.fill`,
    );
    expect(inventory_locations[0].warnings ?? []).toEqual([]);
  }
});

test('on another site it asks only for the front page and the list of crates', async () => {
  const { url, requests } = await publish('sample');
  await docvore.detect({ location: url });
  expect(
    requests.filter(
      (path) => /crates|all\.html|search.index\b.*js$|settings/.test(path) && !path.startsWith('/search/'),
    ),
  ).toEqual(['/crates.js']);
});
