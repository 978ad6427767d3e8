import { spawn } from 'node:child_process';
import { request } from 'node:http';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { tinySite } from '../../support/inventories.js';
import { serveFiles } from '../../support/loopback.js';
import { callTool, mcpOverHttp } from '../../support/mcp.js';
import { createCleanup, runCli, startService } from '../../support/service.js';

const cleanup = createCleanup();
const service = await cleanup.add(startService());
afterAll(cleanup.run);

const BREW = { location: 'sample', term: 'brew' };

/** `fetch` will not send a Host header of the caller's choosing. */
const statusOf = (url, path, headers, method = 'GET') =>
  new Promise((resolve, reject) => {
    request(url, { path, method, headers }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });

describe('answers', () => {
  test('the curl line that it prints works at once', async () => {
    const text = await (await fetch(/curl "(.+)"/.exec(service.output.stdout)[1])).text();
    expect(text).toContain('```python\nteapot.brew(leaves');
  });

  test.each([
    [{ format: 'markdown' }, '*/*', 'text/markdown'],
    [{}, 'text/markdown', 'text/markdown'],
    [{}, 'application/json, text/markdown;q=0.5', 'application/json'],
    [{ format: 'json' }, 'text/markdown', 'application/json'],
  ])('%o with Accept %s is %s', async (parameters, accept, type) => {
    const { headers } = await service.get('/v1/inventory', { ...BREW, ...parameters }, { accept });
    expect(headers.get('content-type')).toContain(type);
  });

  test('internals show only when asked for', async () => {
    const read = async (more) =>
      (await service.get('/v1/content', { ...BREW, format: 'markdown', ...more })).body;
    expect(await read({})).not.toContain('confidence');
    expect(await read({ reveal_internals: true })).toMatch(/confidence 0\.95.*\n- Time: /);
  });

  test("a caller's term stays text in a Markdown answer", async () => {
    const term = '`` <img src=x>\n# [a](javascript:b)';
    const { body } = await service.get('/v1/inventory', { location: 'sample', term, format: 'markdown' });
    expect(body.split('\n')[0]).toContain('``` `` <img src=x> # [a](javascript:b) ```');
  });

  test('OpenAPI describes every route, and the explorer comes from the package', async () => {
    const { body } = await service.get('/openapi.json');
    expect(body.openapi).toBe('3.1.0');
    for (const route of Object.keys(body.paths))
      expect((await service.get(route)).status, route).not.toBe(404);
    expect(body.paths['/v1/inventory'].get.parameters).toContainEqual(
      expect.objectContaining({ name: 'term', required: true }),
    );
    expect((await service.get('/docs')).body).not.toMatch(/(src|href)="(https?:)?\/\//);
  });

  test('metrics count requests and caches under bounded labels', async () => {
    await service.get('/v1/inventory', BREW);
    await service.get('/made-up-path');
    const { body } = await service.get('/metrics');
    expect(body).toMatch(
      /docvore_request_duration_seconds_count\{route="\/v1\/inventory",status="200"\} [1-9]/,
    );
    expect(body).toMatch(/docvore_cache_lookups_total\{layer="detection",result="hit"\} [1-9]/);
    expect(body).not.toMatch(/made-up-path|sample/);
  });
});

describe('errors', () => {
  test.each([
    ['/v1/inventory?term=a', 400, /"location" is missing/],
    ['/v1/inventory?location=sample&term=a&max_results=3', 400, /nearest is "results_max"/],
    ['/v1/inventory?location=sample&term=a&term=b', 400, /"term" takes one value/],
    ['/v1/inventory?location=sample&term=a&results_max=x', 400, /must be a number/],
    ['/v1/inventory?location=sample&term=a&offset=-1', 400, /at least 0/],
    ['/v1/inventory?location=sample&term=a&match_mode=loose', 400, /one of fuzzy/],
    ['/v1/inventory?location=sample&term=a&format=xml', 400, /json, markdown/],
    ['/v1/inventory?location=sample&term=a&processor=doxigen', 400, /no processor called/],
    ['/v1/inventory?location=sample&term=a&__proto__=1', 400, /not a parameter/],
    ['/v1/content?location=sample&term=a&results_max=51', 400, /at most 50/],
    [`/v1/inventory?location=sample&term=${'x'.repeat(200_000)}`, 400, /limit/],
    ['/v1/%zz', 400, /not a valid url/],
    ['/v1/inventry', 404, /no route/],
    ['/v1/detect?location=./test', 403, /^\.\/test is a local path outside/],
  ])('case %#', async (path, status, cause) => {
    const response = await fetch(service.url + path);
    expect(response.headers.get('content-type')).toContain('application/problem+json');
    const text = expect.stringMatching(/\w/);
    expect(await response.json()).toEqual({
      type: text,
      title: text,
      status,
      message: expect.stringMatching(cause),
      suggestion: text,
    });
    expect(response.status).toBe(status);
  });
});

describe('callers', () => {
  test.each(['/v1/processors', '/mcp'])('%s refuses a foreign Host or Origin', async (path) => {
    const method = path === '/mcp' ? 'POST' : 'GET';
    expect(await statusOf(service.url, path, { host: 'elsewhere.example' }, method)).toBe(403);
    expect(await statusOf(service.url, path, { origin: 'http://elsewhere.example' }, method)).toBe(403);
    expect(await statusOf(service.url, path, { origin: 'null' }, method)).toBe(403);
    expect(await statusOf(service.url, path, { origin: service.url }, method)).not.toBe(403);
  });

  test('MCP over HTTP is under the address guard', async () => {
    const site = await cleanup.add(serveFiles(tinySite()));
    const result = await callTool(await cleanup.add(mcpOverHttp(service.url)), 'detect', {
      location: site.url,
    });
    expect(result).toEqual({
      isError: true,
      text: expect.stringMatching(/location_forbidden[\s\S]*--allow/),
    });
    expect(site.requests).toEqual([]);
  });

  test('a token, named hosts, CORS and a rate limit hold when set', async () => {
    const flags = [
      '--allow-host',
      'docs.example',
      '--cors-origin',
      'https://app.example',
      '--rate-limit',
      '12',
    ];
    const { url, get, output } = await cleanup.add(startService(flags, { env: { DOCVORE_TOKEN: 'sesame' } }));
    const authorization = 'Bearer sesame';
    const refused = await get('/v1/processors');
    expect([refused.body.type, refused.headers.get('www-authenticate')]).toEqual([
      'unauthorized',
      expect.stringContaining('Bearer'),
    ]);
    expect((await get('/metrics', {}, { authorization: 'Bearer sesam' })).status).toBe(401);
    expect(await statusOf(url, '/mcp', {}, 'POST')).toBe(401);
    expect(await statusOf(url, '/v1/processors', { authorization, host: 'docs.example:80' })).toBe(200);
    const { headers } = await get('/v1/processors', {}, { authorization, origin: 'https://app.example' });
    expect(headers.get('access-control-allow-origin')).toBe('https://app.example');
    expect(
      await statusOf(
        url,
        '/v1/content',
        { origin: 'https://app.example', 'access-control-request-method': 'GET' },
        'OPTIONS',
      ),
    ).toBe(204);

    const burst = await Promise.all(
      Array.from({ length: 12 }, () => get('/v1/processors', {}, { authorization })),
    );
    expect(burst.filter(({ status }) => status === 200)).toHaveLength(7);
    const limited = burst.find(({ status }) => status === 429);
    expect([limited.body.type, Number(limited.headers.get('retry-after')) > 0]).toEqual([
      'rate_limited',
      true,
    ]);
    expect((await get('/healthz')).status).toBe(200);
    expect(output.stdout + output.stderr).not.toContain('sesam');
  });

  test('it will not listen beyond loopback without a token, or on a port in use', async () => {
    expect(await runCli(['serve', '--host', '0.0.0.0', '--port', '0'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--allow-anonymous'),
    });
    expect(await runCli(['serve', '--port', new URL(service.url).port])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('in use'),
    });
  });
});

test('it warms sites at start, logs JSON lines, and on SIGTERM finishes the request under way', async () => {
  const files = tinySite();
  const page = files['/api.html'];
  const arrived = new Promise((resolve) => {
    files['/api.html'] = (_, response) => resolve(response);
  });
  const site = await cleanup.add(serveFiles(files));
  const stopping = await cleanup.add(startService(['--allow', site.origin, '--warm', site.url]));
  await vi.waitFor(() => expect(stopping.output.stderr).toContain('warmed'), 20_000);
  const underWay = stopping.get('/v1/content', { location: site.url, term: 'run' });
  const response = await arrived;
  const exited = stopping.close();
  await vi.waitFor(() => expect(stopping.output.stderr).toContain('stopping'), 20_000);
  response.end(page);
  expect((await underWay).body.documents[0].description).toBe('Runs the demo.');
  expect(await exited).toBe(0);
  const log = stopping.output.stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(log).toContainEqual(expect.objectContaining({ route: '/v1/content', status: 200 }));
  expect(site.requests.filter((path) => path === '/objects.inv')).toHaveLength(1);
});

test('stopping `npm start` stops the server', async () => {
  const npm = spawn('npm', ['start', '--ignore-scripts', '--', '--port', '0']);
  const log = npm.stderr.toArray();
  await new Promise((resolve) =>
    npm.stdout.on('data', (chunk) => String(chunk).includes('listening on') && resolve()),
  );
  npm.kill();
  // The stream ends only when the server, which shares it, has gone too.
  expect((await log).join('')).toContain('stopping');
});
