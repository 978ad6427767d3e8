import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, expect, test } from 'vitest';
import { objectsInv, sphinxPage } from '../../support/inventories.js';
import { serveFiles } from '../../support/loopback.js';
import { callTool, mcpOverStdio } from '../../support/mcp.js';
import { BIN, createCleanup } from '../../support/service.js';
import { writeSmallProject } from '../../support/small-project.js';

const cleanup = createCleanup();
afterAll(cleanup.run);
const client = await cleanup.add(mcpOverStdio());

const paragraphs = Array.from({ length: 12 }, (_, n) => `Paragraph ${n}.`).join('</p><p>');
const functions = {
  'oven.fire': `Calls <a href="#oven.cool"><code>cool()</code></a>, as <a href="guide.html#heat">the guide</a> and
    <a href="https://example.org/a">others</a> say. See <a href="notes.html#x">notes</a>.</p>
    <pre>[a](URLapi.html#oven.cool)</pre><p>${paragraphs}`,
  'oven.cool': 'Cools.',
  'oven.fire_all': 'Fires all.',
  'oven.load': paragraphs,
  'cart.load': paragraphs,
};
const files = {
  '/objects.inv': objectsInv([
    ...Object.keys(functions).map((name) => `${name} py:function 1 api.html#$ -`),
    'heat std:label -1 guide.html#$ Heating',
  ]),
};
const { url: location } = await cleanup.add(serveFiles(files));
files['/api.html'] = sphinxPage(functions).replace('URL', location);
const read = async (parameters) =>
  (await callTool(client, 'query_content', { location, ...parameters })).text;

test('one clear match comes whole, with its version and the runners-up by name', async () => {
  const text = await read({ term: 'oven.fire' });
  expect(text).toContain('Paragraph 11.');
  expect(text).toContain(`Source: ${location}api.html#oven.fire (Demo 1.0)`);
  expect(text).toMatch(/Runners-up: `oven\.fire_all`/);
  expect(text).not.toContain('Fires all.');
});

test('links within the site become names, while other links and code stay as they are', async () => {
  const text = await read({ term: 'oven.fire' });
  expect(text).toContain(
    'Calls `oven.cool`, as the guide (`heat`) and [others](https://example.org/a) say. See [notes](notes.html#x).',
  );
  expect(text).toContain(`[a](${location}api.html#oven.cool)`);
});

test('a tie is listed, and an id from the list says which version it reads', async () => {
  const text = await read({ term: 'load' });
  expect(text).toMatch(/^2 results for `load` in \S+ \(Demo 1\.0\)/);
  expect(text).not.toContain('Paragraph 11.');
  const byId = await callTool(client, 'query_content', { content_id: /content_id: `(.+)`/.exec(text)[1] });
  expect(byId.text).toMatch(/Paragraph 11\.[\s\S]*\(Demo 1\.0\)/);
});

test('a blank content_id or cursor is not set, and unlisted arguments still work', async () => {
  expect(await read({ term: 'load', content_id: '', cursor: ' ' })).toBe(await read({ term: 'load' }));
  expect(await read({ term: 'fire$', match_mode: 'regex', lines_max: 1 })).toMatch(
    /`oven\.fire`(?![\s\S]*Paragraph)/,
  );
  expect(await read({ term: 'oven.fire', results_max: 2 })).toContain('Fires all.');
});

test.each(['roots', 'working folder'])(
  "the project comes from the client's %s, and then needs no location",
  async (way) => {
    const [project, registry] = [writeSmallProject(cleanup.folder()), await cleanup.add(serveFiles({}))];
    const hasRoots = way === 'roots';
    const agent = new Client({ name: 'test', version: '1' }, { capabilities: hasRoots ? { roots: {} } : {} });
    if (hasRoots)
      agent.setRequestHandler('roots/list', () => ({
        roots: [cleanup.folder(), project].map((it) => ({ uri: pathToFileURL(it).href })),
      }));
    const args = [BIN, 'mcp', '--npm-url', registry.url, '--pypi-url', registry.url];
    await agent.connect(
      new StdioClientTransport({
        command: process.execPath,
        args,
        env: process.env,
        cwd: hasRoots ? cleanup.folder() : project,
        stderr: 'ignore',
      }),
    );
    await cleanup.add(agent);
    expect((await callTool(agent, 'list_sites', {})).text).toContain('`npm:kiln@1.2.0`');
    expect((await callTool(agent, 'query_content', { term: 'kiln.fire' })).text).toMatch(
      /Bakes a pot[\s\S]*\(kiln 1\.2\.0\)/,
    );
    expect((await callTool(agent, 'query_content', { location: 'npm:kiln', term: 'fire' })).text).toContain(
      'Bakes a pot',
    );
  },
);
