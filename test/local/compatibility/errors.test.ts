import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveFiles } from '../../support/loopback.js';
import { createCleanup, startService } from '../../support/service.js';
import { releases } from './releases.js';

const cleanup = createCleanup();
const TOKEN = { authorization: 'Bearer secret' };
const [release] = releases();
const files = release.read('client/site');
let site: Awaited<ReturnType<typeof serveFiles>>;
let down: typeof site;
let service: Awaited<ReturnType<typeof startService>>;

beforeAll(async () => {
  const index = files['/acme/acme.js'];
  site = await cleanup.add(
    serveFiles({
      ...files,
      '/robots.txt': 'User-agent: *\nDisallow: /closed/\n',
      '/plain/': '<!doctype html><title>A shop</title>',
      '/broken/acme.js': 'load({"symbols": [',
      '/bare/acme.js': index,
      '/bare/anvil.html': '<!doctype html><meta name="generator" content="acme"><p>Nothing here.</p>',
      '/pageless/acme.js': index,
      '/large/acme.js': index.padEnd(20_000),
    }),
  );
  down = await cleanup.add(
    serveFiles({ '/robots.txt': (_request, response) => response.writeHead(500).end() }),
  );
  service = await cleanup.add(
    startService([
      ...['--token', 'secret', '--allow', site.origin, '--allow', down.origin, '--pypi-url', site.url],
      ...[
        '--plugin',
        `${release.folder}/client/plugin.mjs`,
        '--download-bytes-max',
        '10000',
        '--retries',
        '0',
      ],
    ]),
  );
});
afterAll(() => cleanup.run());

const detect = (location) => ['/v1/detect', { location }];
const read = (path, name, more) => [
  '/v1/content',
  { content_id: btoa(`${site.url}${path}:${name}`), ...more },
];

// `rate_limited` is met in settings.test.ts. No request can cause `internal_error`.
test.each([
  ['request_invalid', 400, () => ['/v1/inventory', { location: site.url, term: 'x', results_max: 0 }]],
  ['content_id_invalid', 400, () => ['/v1/content', { content_id: '!' }]],
  ['content_id_location_mismatch', 400, () => read('acme/', 'acme.Anvil', { location: `${site.url}bare/` })],
  ['unauthorized', 401, () => ['/v1/processors', {}, {}]],
  ['location_forbidden', 403, () => detect(cleanup.folder())],
  ['request_forbidden', 403, () => ['/v1/processors', {}, { ...TOKEN, origin: 'https://other.example' }]],
  ['robots_disallowed', 403, () => detect(`${site.url}closed/`)],
  ['content_id_object_not_found', 404, () => read('acme/', 'acme.Gone')],
  ['package_not_found', 404, () => ['/v1/resolve', { package: 'pypi:nothing' }]],
  ['route_not_found', 404, () => ['/v1/nothing', {}]],
  ['processor_unavailable', 422, () => detect(`${site.url}plain/`)],
  ['limit_exceeded', 422, () => detect(`${site.url}large/`)],
  ['inventory_inaccessible', 502, () => detect(down.url)],
  ['inventory_invalid', 502, () => detect(`${site.url}broken/`)],
  ['content_inaccessible', 502, () => read('pageless/', 'acme.Anvil')],
  ['content_invalid', 502, () => read('bare/', 'acme.Anvil')],
])('%s is still a %i with the same cause', async (type, status, requestOf) => {
  const [route, parameters, headers = TOKEN] = requestOf();
  const response = await service.get(route, parameters, headers);
  const text = expect.stringMatching(/\w/);
  expect(response.body).toMatchObject({ type, status, title: text, message: text, suggestion: text });
  expect(response.status).toBe(status);
  expect(response.headers.get('content-type')).toContain('application/problem+json');
});
