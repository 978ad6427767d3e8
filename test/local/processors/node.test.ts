import { describe, expect, test } from 'vitest';
import { node } from '../../../processors/node/index.js';
import { checkConformance } from '../../../src/plugin.js';
import { failureOf, useLibrary } from '../../support/library.js';
import { writeFiles } from '../../support/npm-registry.js';
import { runCli } from '../../support/service.js';

const { open, host, cleanup } = useLibrary();

const call = (code) => `<code>${code}</code>`;
const PAGES = {
  fs: [
    [2, 'File system', 'file-system', '<p>The <code>node:fs</code> module works with files.</p>'],
    [3, call('fsPromises.load(path)'), 'fspromisesloadpath', '<p>Promises the bytes.</p>'],
    [
      3,
      call('fs.load(path, callback)'),
      'fsloadpath-callback',
      '<div class="api_metadata"><span>Added in: v1.0.0</span></div><ul><li><code>path</code> <a href="#x" class="type">&lt;string&gt;</a></li></ul><p>Calls back with the bytes.</p><pre><input class="js-flavor-toggle"><code class="language-js mjs">import a;</code><code class="language-js cjs">require(a);</code><button>copy</button></pre>',
    ],
    [3, call('fs.save(text)'), 'fssavetext', '<p>Stores characters.</p>'],
    [3, call('fs.save(buffer)'), 'fssavebuffer', ''],
    [3, call('fs.save(buffer, start)'), 'fssavebuffer-start', '<p>Stores octets.</p>'],
    [
      3,
      call('fs.peek(path)'),
      'fspeekpath',
      '<div class="api_stability api_stability_0">Stability: 0 - Deprecated</div><p>Glances.</p>',
    ],
    [
      3,
      `Class: ${call('fs.Dir')}`,
      'class-fsdir',
      '<ul><li>Extends: <a href="events.html#class-emitter" class="type">&lt;EventEmitter&gt;</a></li></ul><p>A folder.</p>',
    ],
    [4, `Event: ${call("'close'")}`, 'event-close', '<p>Emitted at the end.</p>'],
    [4, call('dir.close()'), 'dirclose', '<p>Releases the handle of a folder.</p>'],
    [
      3,
      call('fs.openDir(path)'),
      'fsopendirpath',
      '<ul><li>Returns: <a href="#class-fsdir" class="type">&lt;fs.Dir&gt;</a></li></ul><p>Opens it.</p>',
    ],
    [3, call('fs.home'), 'fshome', '<p>The <code>fs.Dir</code> of the user.</p>'],
    [3, call('fs.close(fd)'), 'fsclosefd', '<p>Frees a descriptor.</p>'],
  ],
  events: [
    [2, 'Events', 'events', '<p>Import <code>node:events</code>.</p>'],
    [3, `Class: ${call('EventEmitter')}`, 'class-emitter', '<p>Calls listeners.</p>'],
    [4, call('emitter.on(name)'), 'emitteronname', '<p>Adds a listener.</p>'],
  ],
  stream: [
    [2, 'Stream', 'stream', '<p>Import <code>node:stream</code>.</p>'],
    [3, 'Streams Promises API', 'streams-promises-api', '<p>Without callbacks.</p>'],
    [4, call('stream.join(parts)'), 'streamjoinparts', '<p>Fulfills when joined.</p>'],
    [3, `Class: ${call('stream.Source')}`, 'class-streamsource', '<p>Gives data.</p>'],
    [4, `Event: ${call("'data'")}`, 'event-data', '<p>Emitted for each chunk.</p>'],
  ],
  process: [
    [2, 'Process', 'process', '<p>Import <code>node:process</code>.</p>'],
    [3, `Event: ${call("'exit'")}`, 'event-exit', '<p>Emitted last.</p>'],
    [3, call('process.save()'), 'processsave', '<p>Like <code>fs.save()</code>, for all.</p>'],
  ],
  cli: [
    [2, 'Command-line API', 'command-line-api', '<p>Options.</p>'],
    [3, `${call('-r')}, ${call('--require module')}`, '-r---require-module', '<p>Preloads.</p>'],
  ],
};

const sectionsOf = (page, prefix = '') =>
  PAGES[page]
    .map(
      ([rank, title, id, html]) =>
        `<h${rank}>${title}<span><a class="mark" href="#${prefix}${id}" id="${prefix}${id}">#</a></span></h${rank}>${html}`,
    )
    .join('\n');

function siteOf(version) {
  const links = Object.keys(PAGES).map((page) => `<a href="${page}.html">${page}</a>`);
  const frame = (name, content) =>
    `<!DOCTYPE html><html><head><title>${name} | Node.js v${version} Documentation</title></head><body class="alt apidoc" id="api-section-${name}">${links.join('')}<div id="apicontent">${content}<!-- API END --></div></body></html>`;
  return {
    'index.html': frame('index', ''),
    'all.html': frame(
      'all',
      Object.keys(PAGES)
        .map((page) => sectionsOf(page, `all_${page}_`))
        .join(''),
    ),
    ...Object.fromEntries(Object.keys(PAGES).map((page) => [`${page}.html`, frame(page, sectionsOf(page))])),
  };
}

const at = (folder, files) =>
  Object.fromEntries(
    Object.entries({ ...files, '': files['index.html'] }).map(([path, html]) => [folder + path, html]),
  );
const folderOf = (changes = {}) => writeFiles(cleanup.folder(), { ...siteOf('22.1.0'), ...changes });
const read = async (term, location = folderOf(), options = {}) =>
  (await (await open(options)).queryContent({ location, term, results_max: 1, lines_max: 200 })).documents[0];

test('it conforms', async () => {
  expect((await checkConformance(node, folderOf())).text).not.toContain('FAIL');
});

test.each([
  ['fs.promises.load', 'Promises the bytes'],
  ['fsPromises.load(path)', 'Promises the bytes'],
  ["import { load } from 'node:fs/promises'", 'Promises the bytes'],
  ['fs.Dir.close', 'Releases the handle'],
  ['dir.close()', 'Releases the handle'],
  ['Dir.prototype.on', 'Adds a listener'],
  ['stream.promises.join', 'Fulfills when joined'],
  ['node:stream/promises', 'Without callbacks'],
  ['stream.Source.on', 'Adds a listener'],
  ["require('node:fs').load", 'Calls back with the bytes'],
  ['fs.openDir(path).close()', 'Releases the handle'],
  ['fs.home.close', 'Releases the handle'],
  ['fs.home.on', 'Adds a listener'],
  ['a.b(c).d.peek()', 'Glances'],
  ['process.on', 'Adds a listener'],
  ['save', 'Stores characters'],
  ['--require', 'Preloads'],
  ['how do I release a folder handle', 'Releases the handle'],
])('%s', async (term, text) => {
  expect((await read(term)).description).toContain(text);
});

test('an entry has its parameters, each flavour of an example, and its history last', async () => {
  expect(await read('fs.load')).toMatchObject({
    signature: 'fs.load(path, callback)',
    description:
      '- `path` `string`\n\nCalls back with the bytes.\n\n```js\nimport a;\n```\n\n```js\nrequire(a);\n```\n\nAdded in: v1.0.0',
  });
});

test('overloads are one entry, each with its own text', async () => {
  const { signature, description } = await read('fs.save');
  expect(signature).toBe('fs.save(text)\nfs.save(buffer)\nfs.save(buffer, start)');
  expect(description).toMatch(
    /save\(text\)\n```\n\nStores characters.*save\(buffer, start\)\n```\n\nStores octets/s,
  );
});

test('verify knows what is deprecated and inherited', async () => {
  const name = ['fs.peek', 'fs.Dir.on', 'fs.nothing'];
  const { symbols } = await (await open()).verifySymbols({ location: folderOf(), name });
  expect(symbols.map(({ status, deprecated }) => `${status} ${!!deprecated}`)).toEqual([
    'documented true',
    'inherited false',
    'undocumented false',
  ]);
});

test('verify does not vouch for a chain of calls', async () => {
  const { symbols } = await (await open()).verifySymbols({ location: folderOf(), name: 'fs.openDir.close' });
  expect(symbols[0].documented).toBe(false);
});

test('minified pages are read', async () => {
  const minify = (html) =>
    html.replace(/="([\w.#-]+)"/g, '=$1').replace(/<\/(?:p|body|html)>|<!--.*?-->/g, '');
  const files = Object.entries(siteOf('26.0.0')).map(([path, html]) => [path, minify(html)]);
  expect((await read('dir.close', folderOf(Object.fromEntries(files)))).description).toBe(
    'Releases the handle of a folder.',
  );
});

test('if all.html is cut short, the pages are read instead, with a warning', async () => {
  const location = folderOf({ 'all.html': siteOf('22.1.0')['all.html'].split('<h2>Events')[0] });
  const { objects, inventory_locations } = await (await open()).queryInventory({
    location,
    term: 'EventEmitter.on',
  });
  expect(objects[0].uri).toBe('events.html#emitteronname');
  expect(inventory_locations[0].warnings).toEqual([expect.stringContaining('all.html')]);
});

describe('the location `node`', () => {
  const publish = () =>
    host({
      ...at('/api/', siteOf('24.0.0')),
      ...at('/docs/latest-v22.x/api/', siteOf('22.9.0')),
      ...at('/docs/v22.1.0/api/', siteOf('22.1.0')),
    });

  test.each([
    ['node', '24.0.0'],
    ['node@22', '22.9.0'],
    ['node@v22.1.0', '22.1.0'],
    ['node@22.2.0', '22.9.0'],
  ])('%s is %s', async (location, version) => {
    const { inventory_object } = await read('fs.load', location, { nodeDocsUrl: (await publish()).url });
    expect(inventory_object.specifics.inventory_version).toBe(version);
  });

  test("follows the project's .nvmrc", async () => {
    const project = writeFiles(cleanup.folder(), { '.nvmrc': 'v22\n', 'package.json': '{}' });
    const { inventory_object } = await read('fs.load', 'node', {
      nodeDocsUrl: (await publish()).url,
      project,
    });
    expect(inventory_object.specifics.inventory_version).toBe('22.9.0');
  });

  test('a release that does not exist is named', async () => {
    const failure = await failureOf(read('fs', 'node@99', { nodeDocsUrl: (await publish()).url }));
    expect(failure).toMatchObject({
      type: 'package_not_found',
      message: expect.stringContaining('Node.js 99'),
    });
  });

  test('answers offline once it is warmed', async () => {
    const options = { nodeDocsUrl: (await publish()).url, cacheDir: cleanup.folder(), diskCache: true };
    await runCli([
      'warm',
      'node@22',
      '--node-docs-url',
      options.nodeDocsUrl,
      '--pages',
      '--disk-cache',
      '--cache-dir',
      options.cacheDir,
    ]);
    const { description } = await read('how do I add a listener', 'node@22', { ...options, offline: true });
    expect(description).toContain('Adds a listener');
  });
});
