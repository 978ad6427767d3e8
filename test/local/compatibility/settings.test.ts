import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { stringify } from 'smol-toml';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { serveFiles } from '../../support/loopback.js';
import { createCleanup, runCli, startService } from '../../support/service.js';
import { flagDefaults } from './contract.js';
import { loadBuilt, releases } from './releases.js';

const cleanup = createCleanup();
const [release] = releases();
const PLUGIN = join(release.folder, 'client/plugin.mjs');
const SINGULAR_FLAGS = { sites: 'site', plugins: 'plugin', headers: 'header' };
const flagOf = (key) => SINGULAR_FLAGS[key] ?? key.replaceAll('_', '-');
const variableOf = (key) => `DOCVORE_${key.toUpperCase()}`;

afterEach(() => vi.unstubAllEnvs());
afterAll(() => cleanup.run());

/** Every released setting by its config key, with a value for a server in `folder` that reads `origin`. */
const settingsFor = (origin, folder) => ({
  host: 'localhost',
  port: 0,
  token: 'secret',
  allow_anonymous: true,
  allow_host: ['docs.example', 'other.example'],
  cors_origin: ['https://app.example'],
  rate_limit: 20,
  trust_proxy: ['127.0.0.1', '::1'],
  log_level: 'silent',
  warm: [`${origin}/acme/`],
  allow: [origin],
  sites: { ours: `${origin}/acme/` },
  project: folder,
  plugins: [PLUGIN],
  disable_processor: ['mdbook'],
  cache_dir: join(folder, 'cache'),
  cache_ttl: 60,
  disk_cache: true,
  offline: false,
  headers: { [origin]: { 'X-Key': 'a, b' } },
  ignore_robots: [origin],
  ca_file: [join(folder, 'ca.pem')],
  host_concurrency: 2,
  retries: 0,
  pypi_url: `${origin}/index/`,
  docs_rs_url: `${origin}/crates/`,
  python_docs_url: `${origin}/python/`,
  rust_docs_url: `${origin}/rust/`,
  download_bytes_max: 100_001,
  inflated_bytes_max: 100_002,
  objects_max: 103,
  page_bytes_max: 100_004,
  nesting_max: 105,
  term_chars_max: 20,
  timeout: 20.5,
  request_timeout: 40,
  processor_timeout: 20,
  memory_bytes_max: 50_000_000,
  disk_bytes_max: 50_000_000,
});

/** Settings whose effect the server below does not show. That a bad value is refused shows that it is read. */
const BAD_VALUES = {
  port: 'x',
  allow_anonymous: 'x',
  cache_ttl: '-1',
  offline: 'x',
  redis_url: 'x',
  host_concurrency: '0',
  retries: '-1',
  timeout: '0',
  request_timeout: '0',
  processor_timeout: '0',
  memory_bytes_max: '0',
  disk_bytes_max: '0',
};

function itemsOf(key, value) {
  if (key === 'sites') return Object.entries(value).map((pair) => pair.join('='));
  if (key !== 'headers') return [value].flat().map(String);
  return Object.entries(value).flatMap(([origin, headers]) =>
    Object.entries(headers).map((pair) => `${origin} ${pair.join(': ')}`),
  );
}

function argumentsOf([key, value]) {
  if (typeof value === 'boolean') return [`--${value ? '' : 'no-'}${flagOf(key)}`];
  return itemsOf(key, value).flatMap((item) => [`--${flagOf(key)}`, item]);
}

const STARTS = {
  flags: (settings) => startService(Object.entries(settings).flatMap(argumentsOf)),
  variables(settings) {
    const pairs = Object.entries(settings).map(([key, value]) => [
      variableOf(key),
      itemsOf(key, value).join(','),
    ]);
    return startService([], { env: Object.fromEntries(pairs) });
  },
  'config keys'(settings, folder) {
    const path = join(folder, 'docvore.toml');
    writeFileSync(path, stringify({ version: 1, ...settings }));
    return startService(['--config', path], { env: { DOCVORE_DISK_CACHE: '' } });
  },
};

/** The plugin's site, closed to robots and to anyone without the private header. */
function servePrivateSite() {
  const files = Object.entries(release.read('client/site')).map(([path, body]) => [
    path,
    ({ headers }, response) =>
      headers['x-key'] === 'a, b' ? response.end(body) : response.writeHead(401).end(),
  ]);
  return serveFiles({ ...Object.fromEntries(files), '/robots.txt': 'User-agent: *\nDisallow: /\n' });
}

test.each(Object.keys(STARTS))('the settings take effect as %s', async (form) => {
  const site = await cleanup.add(servePrivateSite());
  const folder = cleanup.folder();
  writeFileSync(join(folder, 'ca.pem'), rootCertificates[0]);
  const service = await cleanup.add(STARTS[form](settingsFor(site.origin, folder), folder));
  const ask = (route, parameters, headers) =>
    service.get(route, parameters, { authorization: 'Bearer secret', ...headers });

  expect(service.url).toContain('localhost');
  await vi.waitFor(() => expect(site.requests).toContain('/acme/acme.js'), 20_000);
  expect((await service.get('/v1/processors')).status).toBe(401);
  expect((await ask('/v1/detect', { location: 'ours' })).body).toMatchObject({
    detection_optimal: { detection_metadata: { limits: '100001 100002 103 100004 105' } },
  });
  await vi.waitFor(() => expect(readdirSync(join(folder, 'cache'))).not.toEqual([]), 20_000);
  expect((await ask('/v1/inventory', { location: 'ours', term: 'x'.repeat(21) })).status).toBe(400);

  const { body, headers } = await ask('/v1/processors', {}, { origin: 'https://app.example' });
  expect(headers.get('access-control-allow-origin')).toBe('https://app.example');
  expect(body.processors.map(({ processor_name }) => processor_name)).not.toContain('mdbook');
  const [named] = await once(
    get(`${service.url}/healthz`, { headers: { host: 'other.example' } }),
    'response',
  );
  expect(named.resume().statusCode).toBe(200);

  const client = (address) => ask('/v1/sites', {}, { 'x-forwarded-for': address });
  const burst = await Promise.all(Array.from({ length: 41 }, () => client('192.0.2.1')));
  const refused = burst.find(({ status }) => status === 429);
  expect([refused?.body.type, refused?.headers.has('retry-after')]).toEqual(['rate_limited', true]);
  expect((await client('192.0.2.2')).status).toBe(200);
  expect(service.output.stderr).toBe('');
});

describe('as variables', () => {
  const create = (options) => cleanup.add(loadBuilt('docvore').createDocvore({ config: false, ...options }));

  test.each(Object.entries(BAD_VALUES))('%s is read', async (key, value) => {
    vi.stubEnv(variableOf(key), value);
    await expect(create()).rejects.toMatchObject({ message: expect.stringContaining(variableOf(key)) });
  });

  test('ca_file is read', async () => {
    const site = await cleanup.add(serveFiles({}));
    vi.stubEnv('DOCVORE_CA_FILE', join(cleanup.folder(), 'missing.pem'));
    await expect(create().then((docvore) => docvore.detect({ location: site.url }))).rejects.toMatchObject({
      message: expect.stringContaining('missing.pem'),
    });
  });

  // Offline, so that a variable that is no longer read cannot send a request to the public service.
  test.each([
    ['pypi_url', 'pypi:anvil'],
    ['docs_rs_url', 'crate:anvil'],
    ['python_docs_url', 'python@3.12'],
    ['rust_docs_url', 'rust:std'],
  ])('%s is where %s is looked for', async (key, name) => {
    const mirror = await cleanup.add(serveFiles({}));
    vi.stubEnv(variableOf(key), `${mirror.url}mirror/`);
    const docvore = await create({ offline: true });
    await expect(docvore.resolvePackage({ package: name })).rejects.toMatchObject({
      message: expect.stringContaining(`${mirror.url}mirror/`),
    });
  });
});

test.each(releases())('a project pins versions, as in $commit', async ({ copyTo }) => {
  const folder = cleanup.folder();
  const config = copyTo(folder);
  writeFileSync(join(folder, 'requirements.txt'), 'teapot==1.4\n');
  vi.stubEnv('DOCVORE_PROJECT', folder);
  const docvore = await cleanup.add(
    loadBuilt('docvore').createDocvore({ config, diskCache: true, offline: true }),
  );
  expect(await docvore.resolvePackage({ package: 'pypi:teapot' })).toMatchObject({
    version_requested: '1.4',
  });
});

test.each(releases())(
  'the flags of $commit keep their defaults, and are all tried here',
  async ({ read }) => {
    const { settings } = read('interface');
    // This default now follows the heap's size: the released one could fill a small heap, and end the process.
    const expected = { ...settings, 'memory-bytes-max': expect.anything() };
    expect(flagDefaults((await runCli(['serve', '--help'])).stdout)).toMatchObject(expected);
    const tried = Object.keys({ ...settingsFor('', ''), ...BAD_VALUES }).map(flagOf);
    const others = Object.keys(settings).filter((flag) => !tried.includes(flag.replace(/^no-/, '')));
    expect(others.sort()).toEqual(['config', 'format', 'help', 'reveal-internals', 'version']);
  },
);

test('docvore warm --pages stores a site', async () => {
  const site = await cleanup.add(serveFiles(release.read('client/site')));
  const flags = ['--plugin', PLUGIN, '--disk-cache', '--cache-dir', cleanup.folder(), '--format', 'json'];
  const { code, stdout } = await runCli(['warm', `${site.url}acme/`, '--pages', ...flags]);
  expect(code).toBe(0);
  expect(JSON.parse(stdout).sites).toMatchObject([
    {
      location: `${site.url}acme/`,
      objects: 3,
      pages_stored: 1,
      pages_skipped: 0,
      pages_failed: 0,
      warnings: [],
    },
  ]);
});

test('docvore --version prints a version', async () => {
  expect(await runCli(['--version'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+/),
  });
});
