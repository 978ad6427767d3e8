import { describe, expect, test } from 'vitest';
import { contentIdOf, readContentId } from '../../../src/content/content-id.js';
import { fixturePath } from '../../support/fixtures.js';
import { objectsInv, sphinxPage, tinySite } from '../../support/inventories.js';
import { failureOf, namesOf, useLibrary } from '../../support/library.js';

const { open, host } = useLibrary();
const location = fixturePath('sample');
const idOf = async (docvore, at, term) =>
  (await docvore.queryInventory({ location: at, term })).objects[0].content_id;

describe('content ids', () => {
  test('an id from one instance reads the whole entry on another', async () => {
    const content_id = await idOf(await open(), location, 'brew');
    expect(content_id).toMatch(/^[\w-]+$/);
    const [document] = (await (await open()).queryContent({ content_id })).documents;
    expect(document).toMatchObject({
      signature: 'teapot.brew(leaves, *, minutes=3, temperature=None)',
      content_snippet: 'Brew one cup of tea.',
      has_meaningful_content: true,
      extraction_metadata: { truncated: false },
    });
    expect(document.description).toContain('Changed in version 1.2');
  });

  test('the ids of format 1 never change', () => {
    const id = 'AQB0l-UlLCRodHRwczovL2RvY3MuZXhhbXBsZS5vcmcvMy8KanNvbi5kdW1wc_v0';
    const entry = { name: 'json.dumps', uri: 'library/json.html#json.dumps', domain: 'py', role: 'function' };
    expect(contentIdOf({ entry, inventory: { base: 'https://docs.example.org/3/' }, twin: 0 })).toBe(id);
    expect(readContentId(id)).toEqual({
      location: 'https://docs.example.org/3/',
      name: 'json.dumps',

      roleHash: 0x7497,
      uriHash: 0xe5252c24,
    });
  });

  test('plain base64 of location:name works, with ports, colons and folders', async () => {
    const site = await host(tinySite({ 'ns::run': 'Runs.' }));
    const docvore = await open();
    for (const [at, name] of [
      [site.url, 'ns::run'],
      [site.origin, 'ns::run'],
      [location, 'teapot.brew'],
    ]) {
      const content_id = Buffer.from(`${at}:${name}`).toString('base64');
      expect((await docvore.queryContent({ content_id })).documents[0].inventory_object.name).toBe(name);
      expect((await docvore.queryContent({ content_id, location: at })).documents).toHaveLength(1);
    }
  });

  test('blank parameters count as left out', async () => {
    const docvore = await open();
    const content_id = await idOf(docvore, location, 'brew');
    for (const request of [
      { content_id, location: '', term: '' },
      { content_id: '', location, term: 'brew' },
    ]) {
      const { documents } = await docvore.queryContent({
        ...request,
        cursor: '',
        processor: '',
        lines_max: '',
      });
      expect(documents[0].content_id).toBe(content_id);
    }
  });

  test('an id from an inventory that detection passes over works alone', async () => {
    const site = await host({
      ...tinySite(),
      '/llms.txt': '# Demo\n\n- [Guide](guide.md)\n',
      '/guide.md': '# Guide\n\nRead me.\n',
    });
    const docvore = await open();
    const [{ content_id }] = (
      await docvore.queryInventory({ location: site.url, term: 'guide', processor: 'llms_txt' })
    ).objects;
    expect((await docvore.queryContent({ content_id })).documents[0].description).toBe('Read me.');
  });

  test('bad ids each get their own error', async () => {
    const docvore = await open();
    const content_id = await idOf(docvore, location, 'brew');
    const typeOf = async (request) => (await failureOf(docvore.queryContent(request))).type;
    for (const bad of ['!!', 'bm90aGluZw', content_id.slice(0, -6)])
      expect(await typeOf({ content_id: bad })).toBe('content_id_invalid');
    expect(await typeOf({ content_id, location: fixturePath('sphinx-furo') })).toBe(
      'content_id_location_mismatch',
    );
    expect(await typeOf({ content_id, location: fixturePath('absent') })).toBe(
      'content_id_location_mismatch',
    );
    expect(await typeOf({ content_id: btoa(`${location}:teapot.gone`) })).toBe('content_id_object_not_found');
  });

  test('an id follows its object to another page, and fails once the object is gone', async () => {
    const files = tinySite();
    const site = await host(files);
    const docvore = await open({ cacheTtl: 0 });
    const content_id = await idOf(docvore, site.url, 'run');
    Object.assign(files, {
      '/objects.inv': objectsInv(['demo.run py:function 1 new.html#$ -']),
      '/new.html': sphinxPage({ 'demo.run': 'Moved.' }),
    });
    expect((await docvore.queryContent({ content_id })).documents[0].description).toBe('Moved.');
    Object.assign(files, tinySite({ 'demo.other': 'Other.' }));
    expect((await failureOf(docvore.queryContent({ content_id }))).type).toBe('content_id_object_not_found');
  });
});

describe('portions', () => {
  test('a search shows five lines, and its cursor gives the rest with nothing lost or repeated', async () => {
    const docvore = await open();
    const [start] = (await docvore.queryContent({ location, term: 'teapot.brew' })).documents;
    const whole = (await docvore.queryContent({ content_id: start.content_id })).documents[0].description;
    expect(start.description.split('\n').length).toBeLessThanOrEqual(5);
    const pieces = [start.description];
    for (let { cursor } = start.extraction_metadata; cursor; ) {
      const [next] = (await docvore.queryContent({ cursor, chars_max: 400 })).documents;
      expect(next.description.length).toBeLessThanOrEqual(400);
      pieces.push(next.description);
      cursor = next.extraction_metadata.cursor;
    }
    expect(pieces.length).toBeGreaterThan(2);
    expect(pieces.join(' ').split(/\s+/)).toEqual(whole.split(/\s+/));
  });

  test('a cursor into a text that has changed is refused', async () => {
    const files = tinySite({ 'demo.run': 'One.</p><p>Two.' });
    const site = await host(files);
    const docvore = await open({ cacheTtl: 0 });
    const { cursor } = (await docvore.queryContent({ location: site.url, term: 'run', lines_max: 1 }))
      .documents[0].extraction_metadata;
    Object.assign(files, tinySite({ 'demo.run': 'Zero.</p><p>One.</p><p>Two.' }));
    expect((await failureOf(docvore.queryContent({ cursor }))).message).toContain('has changed');
    expect((await failureOf(docvore.queryContent({ cursor: 'nonsense' }))).type).toBe('request_invalid');
  });
});

describe('pages that fail', () => {
  const files = {
    '/objects.inv': objectsInv([
      'a.run py:function 1 a.html#$ -',
      'b.run py:function 1 dead.html#$ -',
      'c.walk py:function 1 a.html#$ -',
    ]),
    '/a.html': sphinxPage({ 'a.run': 'Runs.' }),
  };

  test('one page of several carries its error, and the others arrive', async () => {
    const { documents } = await (await open()).queryContent({
      location: (await host(files)).url,
      term: 'run',
    });
    expect(documents).toMatchObject([
      { description: 'Runs.' },
      {
        description: '',
        has_meaningful_content: false,
        extraction_metadata: { error: { type: 'content_inaccessible' } },
      },
    ]);
  });

  test.each([
    ['b.run', 'content_inaccessible', /dead\.html is not there/],
    ['c.walk', 'content_invalid', /no anchor "c\.walk"/],
  ])('the one page asked for fails the request: %s', async (name, type, cause) => {
    const docvore = await open();
    const content_id = await idOf(docvore, (await host(files)).url, name);
    expect(await failureOf(docvore.queryContent({ content_id }))).toMatchObject({
      type,
      message: expect.stringMatching(cause),
    });
  });
});

describe('other ways to an entry', () => {
  test("a page's address and anchor is enough, and a site's is not", async () => {
    const docvore = await open();
    const nameAt = async (path) =>
      (await docvore.queryContent({ location: `${location}/${path}` })).documents[0].inventory_object.name;
    expect(await nameAt('api.html#teapot.Pot.pour')).toBe('teapot.Pot.pour');
    expect(await nameAt('guide.html')).toBe('guide');
    expect((await failureOf(nameAt('api.html#nothing'))).type).toBe('content_invalid');
    expect((await failureOf(docvore.queryContent({ location }))).message).toContain('"term" is missing');
  });

  test('a question reaches the full text, and what it finds has an id that reads it', async () => {
    const docvore = await open();
    const { documents, search_metadata } = await docvore.queryContent({
      location,
      term: 'which water would scald the leaves',
    });
    expect(search_metadata.searched).toEqual(['names', 'text']);
    expect(documents[0].content_snippet).toMatch(/scald/);
    for (const { content_id, documentation_url } of documents) {
      expect((await docvore.queryContent({ content_id })).documents[0]).toMatchObject({
        content_id,
        documentation_url,
      });
    }
  });

  test('a name costs no full-text index, and a site without one has its pages searched', async () => {
    const site = await host(tinySite());
    const docvore = await open();
    await docvore.queryContent({ location: site.url, term: 'demo.run' });
    expect(site.requests).not.toContain('/searchindex.js');
    const answer = await docvore.queryContent({ location: site.url, term: 'run', search_in: 'text' });
    expect(answer).toMatchObject({
      documents: [{ description: 'Runs the demo.' }],
      search_metadata: { searched: ['text'], text_searched: 'whole' },
      warnings: [],
    });
  });
});

describe('listing, filters and several sites', () => {
  test('an empty term pages through everything once', async () => {
    const docvore = await open();
    const ids = [];
    for (let offset = 0, more = true; more; offset += 7) {
      const { objects, search_metadata } = await docvore.queryInventory({
        location,
        term: '',
        results_max: 7,
        offset,
      });
      ids.push(...objects.map((object) => object.content_id));
      more = search_metadata.results_truncated;
    }
    expect(new Set(ids).size).toBe((await docvore.summarizeInventory({ location })).objects_total);
    expect(new Set(ids).size).toBe(ids.length);
  });

  test('filters combine, and one that rules out everything names the real roles', async () => {
    const docvore = await open();
    const found = async (filters) =>
      namesOf(await docvore.queryInventory({ location, term: '', results_max: 99, ...filters }));
    expect(await found({ role: 'py:class' })).toEqual(['teapot.Cup', 'teapot.Pot', 'teapot.timers.Timer']);
    expect(await found({ role: ['exception', 'envvar'], domain: 'std' })).toEqual(['TEAPOT_KETTLE']);
    expect(await found({ priority: 0 })).toEqual(['teapot', 'teapot.timers']);
    expect((await docvore.queryInventory({ location, term: 'Pot', role: 'klass' })).warnings[0]).toContain(
      'py:class',
    );
  });

  test('a summary counts what matches, by any field', async () => {
    const docvore = await open();
    const summary = await docvore.summarizeInventory({
      location,
      term: 'Error$',
      match_mode: 'regex',
      group_by: ['role', 'priority'],
    });
    expect(summary).toMatchObject({
      project: 'Teapot',
      objects_total: 2,
      groups: { role: { exception: 2 }, priority: { 1: 2 } },
    });
    expect((await failureOf(docvore.summarizeInventory({ location, group_by: 'rol' }))).suggestion).toContain(
      '"role"',
    );
  });

  test('several sites give one ranking, and one that fails is a warning', async () => {
    const [exact, dead] = [await host(tinySite({ brew: 'Brews.' })), await host({})];
    const docvore = await open();
    const answer = await docvore.queryInventory({ location: [location, dead.url, exact.url], term: 'brew' });
    expect(answer.objects.slice(0, 2)).toMatchObject([
      { name: 'brew', location_url: exact.url },
      { name: 'teapot.brew' },
    ]);
    expect(answer.warnings).toEqual([
      expect.stringContaining(`${dead.url} was not searched (processor_unavailable)`),
    ]);
    expect(
      (await failureOf(docvore.queryInventory({ location: [dead.url, dead.url], term: 'a' }))).type,
    ).toBe('processor_unavailable');
    expect(
      (await failureOf(docvore.queryInventory({ location: Array(21).fill(location), term: 'a' }))).message,
    ).toContain('20');
  });
});
