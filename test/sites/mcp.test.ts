import { afterAll, describe, expect, test } from 'vitest';
import { corpusPath } from '../support/corpus.js';
import { serve, staticFiles } from '../support/loopback.js';
import { callTool, mcpOverHttp, mcpOverStdio, PROTOCOL_VERSIONS } from '../support/mcp.js';
import { createCleanup, startService } from '../support/service.js';

const cleanup = createCleanup();
const files = staticFiles(corpusPath());
const host = await cleanup.add(
  serve((request, response) =>
    files({ url: request.url.replace(/^\/3\.11\//, '/python/'), headers: request.headers }, response),
  ),
);
const flags = ['--allow', host.origin, '--python-docs-url', host.url];
const service = await cleanup.add(startService(flags));
afterAll(cleanup.run);

const CALLS = {
  query_inventory: [{ location: 'python@3.11', term: 'path join' }, '1. `os.path.join`'],
  query_content: [{ location: `${host.url}flask/`, term: 'how to serve static files' }, /static/i],
  summarize_inventory: [{ location: `${host.url}pandas/` }, '16601 objects'],
  detect: [{ location: `${host.url}typer/tutorial/index.html` }, '**mkdocs**'],
  survey_processors: [{}, 'rustdoc'],
  resolve_package: [{ package: 'python@3.11' }, `${host.url}3.11/`],
  verify_symbols: [
    { location: 'python@3.11', name: ['ssl.wrap_socket', 'asyncio.gahter'] },
    /\*\*deprecated[\s\S]*`asyncio.gather`/,
  ],
  diff_inventories: [
    { from: `${host.url}rust-1.63/std/`, to: `${host.url}rust-1.85/std/` },
    /\d+ added, \d+ removed/,
  ],
  list_sites: [{}, '`sample`'],
};

describe.each(PROTOCOL_VERSIONS)('protocol %s', (version) => {
  test.each([
    ['stdio', () => mcpOverStdio(flags, version)],
    ['HTTP', () => mcpOverHttp(service.url, version)],
  ])('every tool is listed and answers compactly over %s', async (_, connect) => {
    const client = await cleanup.add(connect());
    expect(client.getNegotiatedProtocolVersion()).toBe(version);
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(Object.keys(CALLS));
    for (const [name, [parameters, expected]] of Object.entries(CALLS)) {
      const { text, isError } = await callTool(client, name, parameters);
      expect(text, name).toMatch(expected);
      expect([isError, text.length <= 8000], `${name}: ${text.length}`).toEqual([false, true]);
    }
    const found = await callTool(client, 'query_inventory', {
      location: `${host.url}pandas/`,
      term: 'read_csv',
    });
    const { text } = await callTool(client, 'query_content', {
      content_id: /content_id: `(.+)`/.exec(found.text)[1],
    });
    expect(text).toMatch(/comma-separated[\s\S]*cursor: `/);
    expect(text.length).toBeLessThanOrEqual(8000);
  });
});
