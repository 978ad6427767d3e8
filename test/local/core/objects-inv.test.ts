import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { headerOf, objectsInv, sphinxPage } from '../../support/inventories.js';
import { failureOf, namesOf, useLibrary } from '../../support/library.js';

const { open, host } = useLibrary();
const LINES = ['demo.run py:function 1 api.html#$ -', 'demo.Größe py:class 1 api.html#$ -'];
const CLEAN = objectsInv(LINES);

async function list(file, more = {}, options = {}) {
  const site = await host({ '/objects.inv': file, ...more });
  const docvore = await open(options);
  return {
    site,
    docvore,
    ...(await docvore.queryInventory({ location: site.url, term: '', results_max: 1000 })),
  };
}

describe('lines', () => {
  test.each([
    [
      'zero based index std:term -1 glossary.html#term-0 -',
      { name: 'zero based index', uri: 'glossary.html#term-0' },
    ],
    [
      'python 3000 std:term -1 g.html#t Python 3000 era',
      { name: 'python 3000', display_name: 'Python 3000 era' },
    ],
    [
      'code:lang rst:directive:option 1 d.html#o -',
      { specifics: { domain: 'rst', role: 'directive:option' } },
    ],
    ['json.dumps py:function 1 json.html#$ -', { uri: 'json.html#json.dumps', display_name: 'json.dumps' }],
    ['a$&b js:function 1 a.html#$ -', { uri: 'a.html#a$&b' }],
  ])('%s', async (line, expected) => {
    expect((await list(objectsInv([line]))).objects).toMatchObject([expected]);
  });

  test('an empty uri is the root', async () => {
    const { objects, site } = await list(objectsInv(['index std:doc -1  Welcome']));
    expect(objects).toMatchObject([{ display_name: 'Welcome', documentation_url: site.url }]);
  });

  test('a malformed line is skipped and counted', async () => {
    const answer = await list(objectsInv([LINES[0], ' py:function 1 api.html#x -', 'nonsense', LINES[1]]));
    expect(namesOf(answer)).toEqual(['demo.run', 'demo.Größe']);
    expect(answer.inventory_locations[0].warnings).toEqual([expect.stringContaining('2 malformed')]);
  });

  test('one name under two roles, in two cases or twice over has an id for each', async () => {
    const lines = [
      'a py:class 1 p.html#a -',
      'a py:function 1 p.html#a -',
      'A py:class 1 p.html#A -',
      'A py:class 1 p.html#A -',
    ];
    const { objects, docvore } = await list(objectsInv(lines), {
      '/p.html': sphinxPage({ a: 'Lower.', A: 'Upper.' }),
    });
    expect(new Set(objects.map((object) => object.content_id)).size).toBe(4);
    for (const { content_id, name, specifics } of objects) {
      const [document] = (await docvore.queryContent({ content_id })).documents;
      expect(document).toMatchObject({ content_id, inventory_object: { name, specifics } });
      expect(document.description).toBe(name === 'a' ? 'Lower.' : 'Upper.');
    }
  });

  test('a character across two inflate chunks is intact', async () => {
    const names = Array.from({ length: 1000 }, (_, index) => `${'語'.repeat(40)}${index}`);
    expect(namesOf(await list(objectsInv(names.map((name) => `${name} py:data 1 a.html#x -`))))).toEqual(
      names,
    );
  });

  test.each(['operator<', 'f(x)', '100%', 'a b', 'a%20b'])('the anchor %s is found', async (anchor) => {
    const page = sphinxPage({ other: 'Not this.', [anchor.replace('<', '&lt;')]: 'This.' });
    const { objects, docvore } = await list(objectsInv([`${anchor} py:function 1 p.html#$ -`]), {
      '/p.html': page,
    });
    expect((await docvore.queryContent({ content_id: objects[0].content_id })).documents[0].description).toBe(
      'This.',
    );
  });

  test('a link with a script scheme is only a path', async () => {
    const { objects, site } = await list(objectsInv(['x py:data 1 javascript:alert(1) -']));
    expect(objects[0].documentation_url).toBe(`${site.url}javascript:alert(1)`);
  });
});

describe('files', () => {
  test.each([
    ['a blank line in the header', objectsInv(LINES, headerOf('Demo', '1.0\n'))],
    ['CRLF in the header', objectsInv(LINES, headerOf().replaceAll('\n', '\r\n'))],
    ['a BOM', objectsInv(LINES, `\ufeff${headerOf()}`)],
    ['no compression', `${headerOf()}${LINES.join('\n')}`],
    ['no compression and CRLF', `${headerOf()}${LINES.join('\n')}\n`.replaceAll('\n', '\r\n')],
    ['gzip around it', gzipSync(CLEAN)],
    [
      'gzip as its encoding',
      (_, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(CLEAN)),
    ],
    [
      'HTML as its content type',
      (_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(CLEAN),
    ],
    [
      'version 1',
      '# Sphinx inventory version 1\n# Project: Demo\n# Version: 1.0\ndemo.run function api.html\ndemo.Größe class api.html\n',
    ],
  ])('reads as the clean form with %s', async (_, file) => {
    const specifics = { domain: 'py', inventory_project: 'Demo', inventory_version: '1.0' };
    expect(await list(file)).toMatchObject({
      objects: [
        { name: 'demo.run', uri: 'api.html#demo.run', specifics },
        { name: 'demo.Größe', specifics: { role: 'class' } },
      ],
      warnings: [],
    });
  });

  test('project and version may be empty', async () => {
    expect((await list(objectsInv(LINES, headerOf('', '')))).objects[0].specifics.inventory_project).toBe('');
  });

  test('a valid header and no objects is an empty inventory, said so', async () => {
    expect(await list(objectsInv([]))).toMatchObject({
      objects: [],
      warnings: [expect.stringContaining('empty')],
    });
  });

  test('a header with nothing after it is empty too, and may have been cut', async () => {
    expect(await list(headerOf())).toMatchObject({
      objects: [],
      warnings: [expect.stringContaining('cut short'), expect.stringContaining('empty')],
    });
  });

  test.each([
    ['zero bytes', '', /zero bytes/],
    ['data cut short', CLEAN.subarray(0, -12), /cut short/],
    ['only its checksum cut off', CLEAN.subarray(0, -2), /cut short/],

    ['half a header', CLEAN.subarray(0, 40), /cut short/],
    ['damaged data', Buffer.concat([CLEAN.subarray(0, -20), Buffer.alloc(20, 0xff)]), /damaged|cut short/],
    ['another file', 'just some text\n', /does not start with/],
    ['an unknown version', headerOf().replace('version 2', 'version 9'), /version 9/],
  ])('%s is inventory_invalid, saying so', async (_, file, cause) => {
    expect(await failureOf(list(file))).toMatchObject({
      type: 'inventory_invalid',
      message: expect.stringMatching(cause),
    });
  });

  test('links resolve from where a redirect found the inventory', async () => {
    const moved = (_, response) => response.writeHead(302, { location: '/v2/objects.inv' }).end();
    const { objects, location, site } = await list(moved, { '/v2/objects.inv': CLEAN });
    expect(location).toBe(`${site.url}v2/`);
    expect(objects[0].documentation_url).toBe(`${site.url}v2/api.html#demo.run`);
  });

  test('too many objects is limit_exceeded, naming the setting', async () => {
    const error = await failureOf(list(CLEAN, {}, { objectsMax: 1 }));
    expect(error).toMatchObject({
      type: 'limit_exceeded',
      message: expect.stringContaining('--objects-max'),
    });
  });
});
