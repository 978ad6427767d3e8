import type { Docvore } from 'docvore';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { callTool, mcpOverHttp, mcpOverStdio, PROTOCOL_VERSIONS } from '../../support/mcp.js';
import { createCleanup, queryOf, runCli, startService } from '../../support/service.js';
import { openapiFacts } from './contract.js';
import { differences, wordsOf } from './differences.js';
import { loadBuilt, releases } from './releases.js';

const OPERATIONS = {
  '/v1/inventory': { tool: 'query_inventory', method: 'queryInventory' },
  '/v1/content': { tool: 'query_content', method: 'queryContent' },
  '/v1/summary': { tool: 'summarize_inventory', method: 'summarizeInventory' },
  '/v1/detect': { tool: 'detect', method: 'detect' },
  '/v1/processors': { tool: 'survey_processors', method: 'surveyProcessors' },
  '/v1/resolve': { tool: 'resolve_package', method: 'resolvePackage' },
  '/v1/verify': { tool: 'verify_symbols', method: 'verifySymbols' },
  '/v1/diff': { tool: 'diff_inventories', method: 'diffInventories' },
};

describe.each(releases())('offline, with the config file, plugin and cache of $commit', (release) => {
  const cleanup = createCleanup();
  const recorded = release.read('calls');
  const calls = recorded.map((call) => [`${call.route}?${queryOf(call.request).slice(0, 200)}`, call]);
  const cursors = release.read('cursors');
  let env: Record<string, string>;
  let service: Awaited<ReturnType<typeof startService>>;
  let mcp: Awaited<ReturnType<typeof mcpOverStdio>>;
  let docvore: Docvore;

  beforeAll(async () => {
    const config = release.copyTo(cleanup.folder());
    env = { DOCVORE_CONFIG: config, DOCVORE_DISK_CACHE: 'true' };
    const flags = ['--config', config, '--disk-cache', '--offline'];
    service = await cleanup.add(startService(flags));
    mcp = await cleanup.add(mcpOverStdio(flags));
    docvore = await cleanup.add(
      loadBuilt('docvore').createDocvore({ config, diskCache: true, offline: true }),
    );
  });
  afterAll(() => cleanup.run());

  test.each(calls)('%s answers over REST, MCP and the library', async (_name, call) => {
    const { route, request, answer, loose = [] } = call;
    const { tool, method } = OPERATIONS[route];
    const { status, body } = await service.get(route, request);
    expect(status, body.message).toBe(200);
    expect(differences(answer, body, loose)).toEqual([]);
    expect(differences(answer, await docvore[method](request), loose)).toEqual([]);

    // MCP has smaller defaults than the routes.
    const looseInMcp = 'results_max' in request ? loose : [...loose, 'results_max'];
    const result = await mcp.callTool({ name: tool, arguments: { ...request, format: 'json' } });
    expect(differences(answer, result.structuredContent, looseInMcp)).toEqual([]);
    expect(JSON.parse(result.content[0].text)).toEqual(result.structuredContent);
  });

  test.each(cursors)('a cursor into $name goes on where it stopped', async ({ cursor, rest }) => {
    const { documents } = await docvore.queryContent({ cursor });
    expect(wordsOf(documents[0].description).slice(0, 8)).toEqual(wordsOf(rest).slice(0, 8));
  });

  test('OpenAPI keeps its routes, parameters, defaults, values and fields', async () => {
    const facts = new Set(openapiFacts((await service.get('/openapi.json')).body));
    expect(release.read('interface').openapi.filter((fact) => !facts.has(fact))).toEqual([]);
  });

  test('the recorded calls use every parameter and every value of one', () => {
    const unused = release.read('interface').openapi.filter((fact) => {
      const [, route, name, value] = /^(\S+) \?(\w+) may be (?:"(\w+)"|of type)/.exec(fact) ?? [];
      if (!route || name === 'format' || name === 'reveal_internals') return false;
      const uses = recorded.filter((call) => call.route === route && name in call.request);
      return !uses.some(({ request }) => value === undefined || request[name] === value);
    });
    expect(unused).toEqual([]);
  });

  test.each(Object.keys(OPERATIONS))('%s answers in Markdown', async (route) => {
    const { request } = recorded.find((call) => call.route === route);
    const byParameter = await service.get(route, { ...request, format: 'markdown', reveal_internals: true });
    const byHeader = await service.get(route, request, { accept: 'text/markdown' });
    for (const { status, headers } of [byParameter, byHeader])
      expect([status, headers.get('content-type')]).toEqual([200, expect.stringContaining('text/markdown')]);
    const { text, isError } = await callTool(mcp, OPERATIONS[route].tool, {
      ...request,
      reveal_internals: true,
    });
    expect({ text, isError }).toEqual({ text: expect.stringMatching(/^[^{]/), isError: false });
  });

  test('the other routes answer', async () => {
    for (const route of ['/', '/docs', '/healthz'])
      expect((await service.get(route)).status, route).toBe(200);
    expect((await service.get('/metrics')).body).toContain('# TYPE docvore_');
    expect((await service.get('/v1/sites')).body.sites).toContainEqual(
      expect.objectContaining({ name: 'larder' }),
    );
  });

  test.each(PROTOCOL_VERSIONS)('/mcp lists and runs the tools in protocol %s', async (version) => {
    const client = await cleanup.add(mcpOverHttp(service.url, version));
    const listed = (await client.listTools()).tools.map(({ name }) => name);
    expect(listed).toEqual(expect.arrayContaining(Object.values(OPERATIONS).map(({ tool }) => tool)));
    expect((await callTool(client, 'query_inventory', { location: 'teapot', term: 'brew' })).text).toContain(
      'teapot.brew',
    );
    const failure = await callTool(client, 'query_content', { content_id: '!', format: 'json' });
    expect([failure.isError, JSON.parse(failure.text).type]).toEqual([true, 'content_id_invalid']);
  });

  test.each(release.read('commands').map((command) => [command.args.join(' '), command]))(
    'docvore %s',
    async (_line, { args, input, code, prints, answer, loose }) => {
      const run = await runCli([...args, '--offline'], { env, input });
      expect(run.code, run.stderr).toBe(code);
      if (prints) expect(run.stdout).toContain(prints);
      else expect(differences(answer, JSON.parse(run.stdout), loose)).toEqual([]);
    },
  );

  test('docvore show --cursor', async () => {
    const [{ cursor, rest }] = cursors;
    const { code, stdout } = await runCli(['show', '--cursor', cursor, '--offline'], { env });
    expect(code).toBe(0);
    expect(wordsOf(stdout).join(' ')).toContain(wordsOf(rest).slice(0, 8).join(' '));
  });

  test('docvore cache clear removes one site, after which it is an error offline', async () => {
    const flags = ['--config', release.copyTo(cleanup.folder()), '--disk-cache', '--offline'];
    const cleared = await runCli(['cache', 'clear', 'kiln', '--format', 'json', ...flags]);
    expect(JSON.parse(cleared.stdout).removed).toBeGreaterThan(0);
    expect(await runCli(['search', 'kiln', 'fire', ...flags])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('inventory_inaccessible'),
    });
  });
});
