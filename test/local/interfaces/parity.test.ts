import { afterAll, beforeAll, expect, test } from 'vitest';
import { createDocvore, DocvoreError } from '../../../src/index.js';
import * as answers from '../../../src/model/answers.js';
import { OPERATIONS } from '../../../src/operations/all.js';
import { fixturePath } from '../../support/fixtures.js';
import { tinySite } from '../../support/inventories.js';
import { serveFiles, serveFolder } from '../../support/loopback.js';
import { callTool, mcpOverHttp, mcpOverStdio } from '../../support/mcp.js';
import { createCleanup, runCli, startService } from '../../support/service.js';

const cleanup = createCleanup();
const sample = await cleanup.add(serveFolder(fixturePath('sample')));
const other = await cleanup.add(
  serveFiles({ ...tinySite(undefined, '/3/'), '/3/': '<html></html>', '/broken/objects.inv': '' }),
);
const location = sample.url;
const flags = [
  '--allow',
  sample.origin,
  '--allow',
  other.origin,
  '--site',
  `tea=${location}`,
  '--python-docs-url',
  other.url,
];
const interfaces = {};

/** The names are API.md's, written out so that a change to one fails here. */
const NAMES = {
  '/v1/inventory': ['query_inventory', 'search', 'queryInventory'],
  '/v1/content': ['query_content', 'show', 'queryContent'],
  '/v1/summary': ['summarize_inventory', 'summarize', 'summarizeInventory'],
  '/v1/detect': ['detect', 'detect', 'detect'],
  '/v1/processors': ['survey_processors', 'processors', 'surveyProcessors'],
  '/v1/resolve': ['resolve_package', 'resolve', 'resolvePackage'],
  '/v1/verify': ['verify_symbols', 'verify', 'verifySymbols'],
  '/v1/diff': ['diff_inventories', 'diff', 'diffInventories'],
};

beforeAll(async () => {
  const service = await cleanup.add(startService(flags));
  const library = await cleanup.add(createDocvore({ sites: { tea: location }, pythonDocsUrl: other.url }));
  const overMcp = (client) => async (route, parameters) => {
    const { text, isError } = await callTool(client, NAMES[route][0], { ...parameters, format: 'json' });
    return { isError, body: JSON.parse(text) };
  };
  Object.assign(interfaces, {
    async rest(route, parameters) {
      const { status, body } = await service.get(route, parameters);
      if (status !== 200) expect(body.status).toBe(status);
      return { isError: status !== 200, body };
    },
    mcpHttp: overMcp(await cleanup.add(mcpOverHttp(service.url))),
    mcpStdio: overMcp(await cleanup.add(mcpOverStdio(flags, '2026-07-28'))),
    async cli(route, parameters) {
      const given = Object.entries(parameters).flatMap(([name, value]) =>
        [value].flat().map((one) => `--${name.replaceAll('_', '-')}${one === true ? '' : `=${one}`}`),
      );
      const { code, stdout } = await runCli([NAMES[route][1], ...given, ...flags, '--format', 'json']);
      return { isError: code === 2, body: JSON.parse(stdout) };
    },
    library: (route, parameters) =>
      library[NAMES[route][2]](parameters).then(
        (body) => ({ isError: false, body }),
        (error) => ({ isError: error instanceof DocvoreError, body: error }),
      ),
  });
});
afterAll(cleanup.run);

const withoutTimes = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, inner) => (key.endsWith('_ms') || key === 'fetched_at' ? undefined : inner)),
  );

test.each([
  ['/v1/inventory', { location: 'tea', term: 'pot pour' }],
  [
    '/v1/inventory',
    { location, term: 'Pot', match_mode: 'exact', contains_term: true, role: ['class', 'method'], offset: 1 },
  ],
  ['/v1/inventory', { location: [location, `${other.url}3/`], term: 'run' }],
  ['/v1/content', { location, term: 'brew', results_max: 2, lines_max: 3 }],
  ['/v1/content', { content_id: btoa(`${location}:teapot.blend`) }],
  ['/v1/summary', { location, group_by: 'role' }],
  ['/v1/detect', { location, genus: 'structure' }],
  ['/v1/processors', { name: 'sphinx' }],
  ['/v1/resolve', { package: 'python' }],
  ['/v1/verify', { location, name: ['teapot.make_tea', 'teapot.bruw'] }],
  ['/v1/diff', { from: location, to: `${other.url}3/`, results_max: 3 }],
  ['/v1/inventory', { location, term: 'a', results_max: 1001 }, 'request_invalid'],
  ['/v1/inventory', { location, term: '(', match_mode: 'regex' }, 'request_invalid'],
  ['/v1/inventory', { location, term: 'x'.repeat(1001) }, 'request_invalid'],
  ['/v1/inventory', { location: `${other.url}broken/`, term: 'a' }, 'inventory_invalid'],
  ['/v1/detect', { location: other.url }, 'processor_unavailable'],
  ['/v1/content', { content_id: '???' }, 'content_id_invalid'],
  ['/v1/content', { content_id: btoa(`${location}:gone`) }, 'content_id_object_not_found'],
])('case %#: %s is the same on REST, MCP, the CLI and the library', async (route, parameters, errorType) => {
  const outcomes = await Promise.all(Object.values(interfaces).map((ask) => ask(route, parameters)));
  const [rest] = outcomes;
  expect(rest.isError, JSON.stringify(rest.body)).toBe(errorType !== undefined);
  if (errorType)
    expect(rest).toMatchObject({
      isError: true,
      body: { type: errorType, suggestion: expect.stringMatching(/\w/) },
    });
  else
    expect(
      OPERATIONS.find((it) => it.route === route)
        .answer(answers)
        .parse(rest.body),
    ).toEqual(rest.body);
  for (const [position, name] of Object.keys(interfaces).entries()) {
    expect(withoutTimes(outcomes[position]), name).toEqual(withoutTimes(rest));
  }
});
