import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { tinySite } from '../../support/inventories.js';
import { useLibrary } from '../../support/library.js';
import { mcpOverStdio } from '../../support/mcp.js';
import { queryOf, startService } from '../../support/service.js';

const { cleanup, host } = useLibrary();

/** A site that holds back one file. `asked` gives the response that it has not yet sent. */
async function slowSite(path) {
  const files = tinySite();
  const body = files[path];
  let held = (_response) => {};
  const asked = new Promise((resolve) => {
    held = resolve;
  });
  files[path] = (_request, response) => {
    files[path] = body;
    held(response);
  };
  return { ...(await host(files)), asked, body };
}

const query = (site) => ({ location: site.url, term: 'demo.run' });
const call = (service, site) =>
  get(`${service.url}/v1/content?${queryOf(query(site))}`, { agent: false }).on('error', () => {});

test.each(['/objects.inv', '/api.html'])(
  'the download of %s ends when its only caller leaves, and is not remembered as a failure',
  async (path) => {
    const site = await slowSite(path);
    const service = await cleanup.add(startService(['--allow', site.origin, '--timeout', '600']));
    const request = call(service, site);
    const closed = once(await site.asked, 'close');
    request.destroy();
    await closed;
    const { body } = await service.get('/v1/content', query(site));
    expect([body.documents[0].description.trim(), body.warnings]).toEqual(['Runs the demo.', []]);
    expect(service.output.stderr).not.toMatch(/"level":"(?:warn|error)"/);
  },
);

test('a download goes on for a caller who still waits', async () => {
  const site = await slowSite('/objects.inv');
  const service = await cleanup.add(startService(['--allow', site.origin, '--requests-max', '2']));
  const leaving = call(service, site);
  const response = await site.asked;
  const staying = service.get('/v1/content', query(site));
  // The server is full once both requests are under way, and has room again once one has left.
  const status = async () => (await service.get('/v1/processors')).status;
  await expect.poll(status, { timeout: 20_000 }).toBe(503);
  leaving.destroy();
  await expect.poll(status, { timeout: 20_000 }).toBe(200);
  response.end(site.body);
  expect((await staying).body.documents[0].description).toContain('Runs the demo.');
  expect(site.requests.filter((path) => path === '/objects.inv')).toHaveLength(1);
});

test('a full server answers 503 at once, with Retry-After, and stays healthy', async () => {
  const site = await slowSite('/api.html');
  const service = await cleanup.add(startService(['--allow', site.origin, '--requests-max', '1']));
  const first = service.get('/v1/content', query(site));
  const response = await site.asked;
  const { status, headers, body } = await service.get('/v1/inventory', query(site));
  expect([status, headers.get('retry-after'), body.type]).toEqual([503, '1', 'overloaded']);
  expect((await service.get('/healthz')).status).toBe(200);
  response.end(site.body);
  expect((await first).status).toBe(200);
  expect((await service.get('/v1/inventory', query(site))).status).toBe(200);
});

test('an MCP cancellation ends the download', async () => {
  const site = await slowSite('/api.html');
  const client = await cleanup.add(mcpOverStdio(['--timeout', '600']));
  const controller = new AbortController();
  const cancelled = client
    .callTool({ name: 'query_content', arguments: query(site) }, { signal: controller.signal })
    .catch(() => 'cancelled');
  const closed = once(await site.asked, 'close');
  controller.abort();
  await closed;
  expect(await cancelled).toBe('cancelled');
  const { content } = await client.callTool({ name: 'query_content', arguments: query(site) });
  expect(content[0].text).toContain('Runs the demo.');
});
