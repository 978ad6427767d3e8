import { describe, expect, test } from 'vitest';
import { javadoc } from '../../../processors/javadoc/index.js';
import { checkConformance } from '../../../src/plugin.js';
import { filesOf } from '../../support/archives.js';
import { fixturePath } from '../../support/fixtures.js';
import { failureOf, useLibrary } from '../../support/library.js';
import { fixturePage, pageOf } from '../../support/pages.js';
import { runCli } from '../../support/service.js';

const { open, host, cleanup } = useLibrary();
const SITE = fixturePath('javadoc');
const FILES = filesOf(SITE, '/');
const SHELF = 'org.example.pantry/org/example/pantry/Shelf.html';

const publish = (changes = {}) => host({ ...FILES, '/': FILES['/index.html'], ...changes });
const entry = (uri, role = 'method') => ({ name: 'a.B', uri, domain: 'java', role, kind: 'api' }) as const;

async function read(term, location = SITE) {
  const { documents } = await (await open()).queryContent({ location, term, results_max: 1, lines_max: 200 });
  return documents[0];
}

async function list(location) {
  const { objects, inventory_locations } = await (await open()).queryInventory({
    location,
    term: '',
    results_max: 99,
  });
  const lines = objects.map(({ display_name, specifics, uri }) => `${display_name} ${specifics.role} ${uri}`);
  return { lines: lines.sort(), warnings: inventory_locations[0].warnings ?? [] };
}

test.each(['javadoc', 'javadoc-noindex'])('it conforms on %s', async (site) => {
  expect((await checkConformance(javadoc, fixturePath(site))).text).not.toContain('FAIL');
});

describe('the inventory', () => {
  test('has one object for each overload', async () => {
    const { objects } = await (await open()).queryInventory({ location: SITE, term: 'Shelf#put(int, T)' });
    expect(objects.slice(0, 2)).toMatchObject([
      {
        name: 'org.example.pantry.Shelf.put',
        display_name: 'org.example.pantry.Shelf.put(int, T)',
        uri: `${SHELF}#put(int,T)`,
        specifics: {
          role: 'method',
          parameters: 'int, T',
          inventory_project: 'Pantry',
          inventory_version: '2.1',
        },
      },
      { name: 'org.example.pantry.Shelf.put', specifics: { parameters: 'T' } },
    ]);
  });

  test.each([
    ['Labelled', 'org.example.pantry.Labelled', 'interface'],
    ['Jar', 'org.example.pantry.Jar', 'class'],
    ['Jar.Lid', 'org.example.pantry.Jar.Lid', 'enum'],
    ['@Perishable', 'org.example.pantry.Perishable', 'annotation'],
    ['Shelf.Slot.Slot', 'org.example.pantry.Shelf.Slot.Slot', 'constructor'],
    ['Shelf.CAPACITY_MAX', 'org.example.pantry.Shelf.CAPACITY_MAX', 'field'],
    ['Jar.flush', 'org.example.pantry.internal.Jar.flush', 'method'],
    ['pantry.humidity', 'pantry.humidity', 'property'],
  ])('gives for %s the name %s', async (term, name, role) => {
    expect((await read(term)).inventory_object).toMatchObject({ name, specifics: { role } });
  });

  test('is the same from the index pages as from the search index, but for search tags', async () => {
    const fromPages = await list((await publish({ '/type-search-index.js': undefined })).url);
    const { lines } = await list(SITE);
    expect(fromPages.lines).toEqual(lines.filter((line) => !line.startsWith('pantry.humidity')));
  });

  test('reads a split index, and warns of a missing part', async () => {
    const whole = FILES['/index-all.html'].toString().replaceAll('href="org', 'href="../org');
    const cut = whole.indexOf('<h2 class="title" id="I:P"');
    const { url } = await publish({
      '/type-search-index.js': undefined,
      '/index-all.html': undefined,
      '/index-files/index-1.html': `<a href="index-2.html"></a><a href="index-3.html"></a>${whole.slice(0, cut)}</body>`,
      '/index-files/index-3.html': whole.slice(cut),
    });
    const { lines, warnings } = await list(url);
    expect(lines).toContain(`org.example.pantry.Shelf.dust method ${SHELF}#dust()`);
    expect(warnings).toEqual([expect.stringContaining('index-2.html is missing')]);
  });

  test('of a site with no index finds a member on its type’s page', async () => {
    const found = await read('Shelf.arrange', fixturePath('javadoc-noindex'));
    expect(found.inventory_object.specifics.parameters).toBe('Map, K...');
    expect(found.description).toMatch(/^Sorts items/);
  });

  test.each(['', 'memberSearchIndex = [{"p":"a","c"'])('is an error if its file is "%s"', async (text) => {
    const { url } = await publish({ '/member-search-index.js': text });
    expect(await failureOf(list(url))).toMatchObject({
      type: 'inventory_invalid',
      message: expect.stringContaining('member-search-index.js'),
    });
  });

  test('writes anchors as JDK 9 does where its rows show that', async () => {
    const row = (more) => ({ p: 'org.example.pantry', c: 'Shelf', ...more });
    const rows = [row({ l: 'put(String)', url: 'put-java.lang.String-' }), row({ l: 'fill(int[])' })];
    const { url } = await publish({
      '/member-search-index.js': `memberSearchIndex = ${JSON.stringify(rows)}`,
    });
    expect((await list(url)).lines).toContain(`org.example.pantry.Shelf.fill method ${SHELF}#fill-int:A-`);
  });

  test('warns of dead rows and keeps the others', async () => {
    const rows = FILES['/member-search-index.js']
      .toString()
      .replace('[', '[{"p":"a","c":"Gone","l":"x()"},7,');
    const { lines, warnings } = await list((await publish({ '/member-search-index.js': rows })).url);
    expect(lines).toEqual((await list(SITE)).lines);
    expect(warnings).toEqual([expect.stringContaining('2 row(s)')]);
  });

  test('is found from the address of a member', async () => {
    const location = `${(await publish()).url}${SHELF}#dust()`;
    const { documents } = await (await open()).queryContent({ location });
    expect(documents[0].signature).toBe('public void dust()');
  });
});

describe('an entry', () => {
  test('has its parameters and exceptions as lists', async () => {
    expect(await read('Shelf.put(int, T)')).toMatchObject({
      signature: 'public Shelf<T> put(int slot, T item) throws IOException',
      description: expect.stringMatching(
        /^Puts an item in one slot, and moves the others along\.\n\n\*\*Parameters:\*\*\n\n- `slot`: where it goes, counted from 0\n- `item`: what to store\n\n\*\*Returns:\*\* the shelf itself\n\n\*\*Throws:\*\*\n\n- \S+IndexOutOfBoundsException\S+: if there is no such slot\n- /,
      ),
    });
  });

  test('of a type has its text, its code and then its members', async () => {
    const { description } = await read('Shelf');
    expect(description).toMatch(/^A row of items\./);
    expect(description).toContain(
      '```java\nShelf<Jar> shelf = new Shelf<>(4);\nif (hungry) {\n  shelf.put(jar);',
    );
    expect(description).toContain('- `Shelf<T> put(T item)`: Puts an item at the back.');
    expect(description).toContain('- `void purge()`: Deprecated. Use `dust()` instead.');
    expect(description).toContain('org.example.pantry.Container: `weight`');
    expect(description).not.toContain('what to store');
  });

  test('is neither lengthened nor cut short by broken HTML', async () => {
    expect((await read('Shelf.dust')).description).toBe('Dusts the shelf.\n\n**This tag is never closed.**');
    expect((await read('Shelf.tilt')).description).toBe(
      'Tilts the shelf.\n\nThese words follow stray end tags.',
    );
  });

  test('is deprecated only if it is itself, and a member may be inherited', async () => {
    const name = [
      'Shelf.purge',
      'Perishable',
      'Shelf.count',
      'Shelf',
      'Shelf.weight',
      'Shelf.label',
      'Shelf.melt',
    ];
    const { symbols } = await (await open()).verifySymbols({ location: SITE, name });
    expect(symbols.map(({ status, deprecated }) => `${status} ${!!deprecated}`)).toEqual([
      'documented true',
      'documented true',
      'documented false',
      'documented false',
      'inherited false',
      'inherited false',
      'undocumented false',
    ]);
  });

  test('of a type names its superclasses before its interfaces', async () => {
    const { bases } = await javadoc.structure.extract(fixturePage('javadoc', SHELF), entry(SHELF, 'class'));
    expect(bases.map(({ name }) => name)).toEqual([
      'org.example.pantry.Container',
      'java.lang.Object',
      'org.example.pantry.Labelled',
    ]);
    expect(bases[0].url).toBe(`https://docs.example.org/${SHELF.replace('Shelf', 'Container')}`);
  });

  test.each([
    ['8', 'name', 'fill-int-', '<div class="block"><span class="deprecatedLabel">Deprecated.</span></div>'],
    [
      '11',
      'id',
      'fill(int)',
      '<div class="deprecationBlock"><span class="deprecatedLabel">Deprecated.</span></div>',
    ],
  ])('is read from the lists of JDK %s', async (_jdk, attribute, anchor, notice) => {
    const member = (id, html) =>
      `<a ${attribute}="${id}">\n<!--   -->\n</a>\n<ul class="blockList">\n<li class="blockList">\n<h4>fill</h4>${html}</li></ul>`;
    const notes =
      '<dl><dt><span class="paramLabel">Parameters:</span></dt><dd><code>n</code> - grams</dd></dl>';
    const page = pageOf(
      member(
        anchor,
        `<pre>public&nbsp;void&nbsp;fill(int&nbsp;n)</pre>${notice}<div class="block">Fills.</div>${notes}`,
      ) + member('other', '<pre>int other</pre><div class="block">Not this.</div>'),
    );
    expect(await javadoc.structure.extract(page, entry(`B.html#${anchor}`))).toEqual({
      signature: 'public void fill(int n)',
      markdown: '> **Deprecated.**\n\nFills.\n\n**Parameters:**\n\n- `n`: grams',
      deprecated: true,
      language: 'java',
    });
  });
});

test('a warmed site answers names and questions offline', async () => {
  const cacheDir = cleanup.folder();
  const { url: location, close } = await publish();
  await runCli(['warm', location, '--pages', '--disk-cache', '--cache-dir', cacheDir]);
  await close();
  const offline = await open({ cacheDir, diskCache: true, offline: true });
  for (const [term, name] of [
    ['Shelf.weight', 'Container.weight'],
    ['how do I sort things into groups', 'Shelf.arrange'],
  ]) {
    const { documents, inventory_locations } = await offline.queryContent({ location, term });
    expect(documents[0].inventory_object.name).toBe(`org.example.pantry.${name}`);
    expect(documents[0].description).not.toBe('');
    expect(inventory_locations[0].warnings ?? []).toEqual([]);
  }
});
