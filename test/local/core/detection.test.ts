import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { parseLocation } from '../../../src/sources/location.js';
import { fixturePath } from '../../support/fixtures.js';
import { objectsInv, sphinxPage, tinySite } from '../../support/inventories.js';
import { failureOf, namesOf, useLibrary } from '../../support/library.js';
import { serve, serveFolder } from '../../support/loopback.js';
import { runCli } from '../../support/service.js';

const { open, host, cleanup } = useLibrary();
const redirectTo = (location) => (_, response) => response.writeHead(302, { location }).end();

describe('finding the root', () => {
  test('every way of typing a web location finds the same site, with the same ids', async () => {
    const site = await host({ ...tinySite(undefined, '/docs/'), '/docs/a/b/': '<html>deep</html>' });
    const docvore = await open();
    const root = `${site.url}docs/`;
    const forms = [
      root.slice(0, -1),
      `${root}index.html`,
      `${root}#top`,
      `${root}?q=1`,
      `  ${root} `,
      `"${root}"`,
      `<${root}>`,
      root.replace('http', 'HTTP'),
      `${root}api.html#demo.run`,
      `${root}objects.inv`,
      `${root}a/b/`,
      `${root}a/b/page.html`,
    ];
    const expected = await docvore.queryInventory({ location: root, term: 'run' });
    for (const location of forms) {
      const answer = await docvore.queryInventory({ location, term: 'run' });
      expect(answer, location).toMatchObject({ location: root, objects: expected.objects });
    }
    expect(site.requests.filter((path) => path === '/docs/objects.inv')).toHaveLength(1);
  });

  test('every way of typing a folder finds it', async () => {
    const folder = join(cleanup.folder(), 'my döcs #1');
    cpSync(fixturePath('sample'), folder, { recursive: true });
    const docvore = await open();
    const url = pathToFileURL(`${folder}/`).href;
    const nearby = relative(process.cwd(), folder);
    const forms = [
      `${folder}/`,
      `'${folder}'`,
      url,
      url.slice(0, -1),
      nearby,
      nearby.replaceAll('/', '\\'),
      `~/${relative(homedir(), folder)}`,
      join(folder, 'objects.inv'),
      join(folder, 'api.html'),
      `${url}api.html#teapot.brew`,
    ];
    for (const location of [folder, ...forms])
      expect((await docvore.detect({ location })).source, location).toBe(url);
  });

  test.each([
    ['docs.example.org/x', 'https://docs.example.org/x'],
    ['DOCS.Example.ORG', 'https://docs.example.org/'],
    ['localhost:8000/a?b=c', 'https://localhost:8000/a'],
    ['<https://example.org/a b/>', 'https://example.org/a%20b/'],
  ])('%s means %s', (typed, url) => expect(parseLocation(typed).href).toBe(url));

  test.each([
    ['', /empty/],
    ['ftp://127.0.0.1/x', /ftp:/],
    ['http://', /not a valid URL/],
    ['http://me:hunter2@127.0.0.1:9/', /password/],
    ['numpy', /not a URL, a folder or a short name/],
    ...(process.platform === 'win32' ? [] : [['C:\\docs\\html', /Windows path/]]),
  ])('the location "%s" is refused with its cause', async (location, cause) => {
    const error = await failureOf((await open()).detect({ location }));
    expect(error).toMatchObject({ type: 'request_invalid', message: expect.stringMatching(cause) });
    expect(JSON.stringify(error)).not.toContain('hunter2');
  });

  test.each([
    ['an HTTP redirect', { '/': redirectTo('/3.2/'), '/3.2/': '<html></html>' }, '/3.2/'],
    [
      'a meta refresh',
      { '/': '<html><meta http-equiv=refresh content="0; url=3.2/">', '/3.2/': '<html></html>' },
      '/3.2/',
    ],
    ['en/stable', {}, '/en/stable/'],
    ['latest', { '/latest/': '<html></html>' }, '/latest/'],
  ])('a project URL leads to its version by %s', async (_, files, folder) => {
    const site = await host({ ...files, ...tinySite(undefined, folder) });
    expect((await (await open()).detect({ location: site.url })).source).toBe(site.origin + folder);
  });

  test("a project's own version folder wins over the site above it", async () => {
    const site = await host({ ...tinySite(), ...tinySite(undefined, '/project/stable/') });
    expect((await (await open()).detect({ location: `${site.url}project` })).source).toBe(
      `${site.url}project/stable/`,
    );
  });

  test.each([
    ['9.9/', 1],
    ['other-project/', 1],
    ['lib/', 0],
    ['lib/unlisted.html', 0],
  ])('%s answers from the site above, with %i warning that it may be another', async (path, count) => {
    const site = await host({
      '/objects.inv': objectsInv(['demo.run py:function 1 lib/api.html#$ -']),
      '/other-project/': '<html></html>',
    });
    const { source, warnings } = await (await open()).detect({ location: site.url + path });
    expect(source).toBe(site.url);
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining('the site above it')));
  });

  test('offline, a warmed page in a subfolder still leads to its site', async () => {
    const site = await host({
      '/objects.inv': objectsInv(['demo.run py:function 1 lib/api.html#$ -']),
      '/lib/api.html': sphinxPage({ 'demo.run': 'Runs.' }),
    });
    const flags = ['--disk-cache', '--cache-dir', cleanup.folder()];
    await runCli(['warm', site.url, '--pages', ...flags]);
    expect(
      (await runCli(['show', `${site.url}lib/api.html#demo.run`, '--offline', ...flags])).stdout,
    ).toContain('Runs.');
  });

  test('a broken inventory is an error, not a reason to use the site above', async () => {
    const site = await host({ ...tinySite(), '/v2/objects.inv': '' });
    expect((await failureOf((await open()).detect({ location: `${site.url}v2/` }))).type).toBe(
      'inventory_invalid',
    );
  });

  test('an empty folder does not stand for the site above it', async () => {
    const folder = cleanup.folder();
    writeFileSync(join(folder, 'objects.inv'), objectsInv(['a py:data 1 a.html -']));
    mkdirSync(join(folder, 'empty'));
    const docvore = await open();
    expect((await failureOf(docvore.detect({ location: join(folder, 'empty') }))).type).toBe(
      'processor_unavailable',
    );
    expect((await failureOf(docvore.detect({ location: join(folder, 'absent') }))).message).toContain(
      'does not exist',
    );
  });
});

describe('when there is no inventory', () => {
  test('the error says what was tried, the probes are bounded, and the outcome is remembered', async () => {
    const site = await host({ '/a/': '<html><body>Hello</body></html>' });
    const docvore = await open();
    const error = await failureOf(docvore.detect({ location: `${site.url}a/` }));
    expect(error).toMatchObject({ type: 'processor_unavailable', status: 422 });
    expect(error.message).toMatch(/sphinx, mkdocs.*objects\.inv/);
    const count = site.requests.length;
    expect(count).toBeLessThan(35);
    await failureOf(docvore.detect({ location: `${site.url}a/` }));
    expect(site.requests).toHaveLength(count);
  });

  test('a site that answers every path with a page is not taken for one', async () => {
    const site = await cleanup.add(
      serve((_, response) => response.end('<!doctype html><title>Log in</title>')),
    );
    const error = await failureOf((await open()).detect({ location: site.url }));
    expect(error).toMatchObject({
      type: 'processor_unavailable',
      message: expect.stringContaining('HTML page came back'),
    });
  });

  test('a site that refuses everything is inaccessible, with the remedy', async () => {
    const site = await cleanup.add(serve((_, response) => response.writeHead(401).end()));
    const error = await failureOf((await open()).detect({ location: site.url }));
    expect(error).toMatchObject({
      type: 'inventory_inaccessible',
      suggestion: expect.stringContaining('headers'),
    });
  });
});

describe('choosing processors', () => {
  test('a plain Sphinx site takes one round of small probes', async () => {
    const site = await cleanup.add(serveFolder(fixturePath('sample')));
    const { detection_optimal, detections } = await (await open()).detect({ location: site.url });
    expect(detection_optimal).toMatchObject({ processor_name: 'sphinx', processor_type: 'inventory' });
    expect(detections.filter(({ confidence }) => confidence > 0)).toHaveLength(1);
    expect(site.requests.length).toBeLessThanOrEqual(10);
    expect(new Set(site.requests).size).toBe(site.requests.length);
    expect(site.requests).not.toContain('/searchindex.js');
  });

  test('objects.inv wins over a MkDocs index, both are searched, and no place shows twice', async () => {
    const docvore = await open();
    const location = fixturePath('mkdocs-material');
    const all = await docvore.queryInventory({ location, term: '', results_max: 1000 });
    expect(all.inventory_locations.map((it) => it.processor_name)).toEqual(['sphinx', 'mkdocs']);
    expect(namesOf(all)).toEqual(expect.arrayContaining(['lantern.refill', 'Choosing oil']));
    expect(new Set(all.objects.map(({ uri }) => uri)).size).toBe(all.objects.length);
    const only = await docvore.queryInventory({ location, term: '', processor: 'mkdocs' });
    expect(only.inventory_locations.map((it) => it.processor_name)).toEqual(['mkdocs']);
  });

  test.each([
    ['sphinx-furo', 'sphinx', 'furo'],
    ['mkdocs-material', 'mkdocs', 'material'],
  ])('the pages of %s are read by %s, whatever wrote the inventory', async (site, processor_name, theme) => {
    const { detection_optimal } = await (await open()).detect({
      location: fixturePath(site),
      genus: 'structure',
    });
    expect(detection_optimal).toMatchObject({
      processor_name,
      processor_type: 'structure',
      detection_metadata: { theme },
    });
  });

  test('one broken inventory of two is a warning beside the other', async () => {
    const site = await host({ ...tinySite(), '/search/search_index.json': '{"docs": [' });
    const answer = await (await open()).queryInventory({ location: site.url, term: 'run' });
    expect(namesOf(answer)).toEqual(['demo.run']);
    expect(answer.warnings).toEqual([expect.stringContaining('search_index.json')]);
  });
});
