import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { describe, expect, it } from 'vitest';
import { createCore } from '../../../src/core.js';
import { SILENT_OBSERVER } from '../../../src/model/observer.js';
import { loadSettings } from '../../../src/settings/load-settings.js';
import { Access } from '../../../src/sources/access.js';
import { fixturePath } from '../../support/fixtures.js';
import { tinySite } from '../../support/inventories.js';
import { serve, staticFiles } from '../../support/loopback.js';
import { answer, createRig, filesUnder } from '../../support/rig.js';

const rig = createRig();
const PUBLIC = 'http://docs.example';

async function openReader(given = {}, wiring = {}) {
  const settings = await loadSettings({
    given: { ...given, diskCache: false },
    config: false,
    environment: {},
  });
  const options = { settings, environment: {}, observer: SILENT_OBSERVER, trustsCaller: true, ...wiring };
  return (await rig.cleanup.add(createCore(options))).context.reader;
}

/** A site at a public name. The injected connector sends every connection to the test's own server. */
async function timedSite(settings) {
  const times = [];
  const server = await rig.cleanup.add(
    serve((_request, response) => {
      times.push(performance.now());
      response.writeHead(404).end();
    }),
  );
  const reader = await openReader(settings, {
    resolve: async () => [{ address: '11.0.0.1', family: 4 }],
    connect: (_options, done) => {
      const socket = connect(new URL(server.url).port, '127.0.0.1', () => done(null, socket));
    },
  });
  /** Reads `count` files as the user who named the site, and gives when the server was asked, from the start. */
  const readAll = async (origin, count) => {
    const [start, access] = [performance.now(), new Access().withOrigin(origin)];
    const read = (_, at) => reader.read(`${origin}/${at}`, { access, limit: 'pageBytesMax' });
    await Promise.all(Array.from({ length: count }, read));
    return times.map((time) => time - start);
  };
  return { readAll, origin: server.origin };
}

describe('--host-rate', () => {
  it('spaces out the requests to a public host, after a burst of three seconds of them', async () => {
    const times = await (await timedSite({ hostRate: 2 })).readAll(PUBLIC, 8);
    expect(times).toHaveLength(9);
    for (const [at, time] of times.entries()) expect(time).toBeGreaterThan((at + 1 - 6) * 500 - 20);
  });

  // At this rate a second request would wait 1000 s, so these would time out.
  it('does not apply to loopback', async () => {
    const { readAll, origin } = await timedSite({ hostRate: 0.001 });
    expect(await readAll(origin, 8)).toHaveLength(9);
  });

  it('does not apply to an origin that --allow names', async () => {
    expect(await (await timedSite({ hostRate: 0.001, allow: [PUBLIC] })).readAll(PUBLIC, 8)).toHaveLength(9);
  });
});

it("gives the project's address in the User-Agent", async () => {
  let agent: string;
  const site = await rig.site({
    ...tinySite(),
    '/robots.txt': (request, response) => {
      agent = request.headers['user-agent'];
      response.end();
    },
  });
  await (await rig.open()).search(site.url);
  expect(agent).toMatch(/^docvore\/\S+ \(.*\+https:\/\/\S+\)$/);
});

it('backs off on a 429 without Retry-After, for longer each time', async () => {
  const times = [];
  const robots = (request, response) =>
    answer(times.push(performance.now()) < 3 ? 429 : 404)(request, response);
  const site = await rig.site({ ...tinySite(), '/robots.txt': robots });
  expect((await (await rig.open({ retries: 2 })).search(site.url)).objects).toHaveLength(1);
  expect(times[1] - times[0]).toBeGreaterThan(950);
  expect(times[2] - times[1]).toBeGreaterThan(1950);
}, 15_000);

it.each([
  [
    'Cloudflare',
    answer(403, { 'cf-mitigated': 'challenge' }, '<!doctype html><title>Just a moment...</title>'),
  ],
  ['AWS WAF', answer(202, { 'x-amzn-waf-action': 'challenge' })],
  [
    'Anubis',
    answer(200, {}, '<!doctype html><script id="anubis_challenge" type="application/json">{}</script>'),
  ],
  ['Fastly', answer(200, {}, '<!doctype html><link\n  href="/_fs-ch-1a/assets/styles.css">')],
])("names %s's bot challenge, and neither retries nor remembers it", async (vendor, challenge) => {
  const files = tinySite();
  let handler = challenge;
  const site = await rig.cleanup.add(serve((request, response) => handler(request, response)));
  const docvore = await rig.open({ retries: 2 });
  await expect(docvore.search(site.url)).rejects.toMatchObject({
    type: 'inventory_inaccessible',
    message: expect.stringContaining(`bot challenge (${vendor})`),
  });
  expect(site.requests.filter((path) => path === '/objects.inv')).toHaveLength(1);
  handler = (request, response) =>
    answer(files[request.url] ? 200 : 404, {}, files[request.url])(request, response);
  expect(await docvore.text(site.url)).toBe('Runs the demo.');
});

it('keeps no copy of what is marked no-store', async () => {
  const noStore = (files) =>
    Object.fromEntries(
      Object.entries(files).map(([path, body]) => [
        path,
        answer(200, { 'cache-control': 'private, no-store' }, body),
      ]),
    );
  const [site, cacheDir] = [await rig.site(noStore(tinySite())), rig.cleanup.folder()];
  const docvore = await rig.open({ cacheDir });
  expect(await docvore.text(site.url)).toBe('Runs the demo.');
  expect(
    filesUnder(cacheDir)
      .map((path) => readFileSync(path, 'latin1'))
      .join(),
  ).not.toMatch(/Runs the demo|Sphinx inventory/);
  Object.assign(site.files, noStore(tinySite({ 'demo.run': 'Changed.', 'demo.stop': 'Stops.' })));
  expect([await docvore.text(site.url), await docvore.text(site.url, 'demo.stop')]).toEqual([
    'Changed.',
    'Stops.',
  ]);
});

describe('a download that callers share', () => {
  async function slowFile() {
    const requests = new EventEmitter();
    const response = once(requests, 'arrived').then(([it]) => it);
    const site = await rig.site({ '/slow': (_request, it) => requests.emit('arrived', it) });
    const reader = await openReader();
    const access = new Access().withOrigin(site.origin);
    const read = (signal) => reader.read(`${site.url}slow`, { access, limit: 'pageBytesMax', signal });
    return { site, read, response };
  }

  it('goes on while one of them still waits', async () => {
    const [{ site, read, response }, first] = [await slowFile(), new AbortController()];
    const [left, stayed] = [read(first.signal), read(new AbortController().signal)];
    await response;
    first.abort(new Error('Gone.'));
    await expect(left).rejects.toThrow('Gone.');
    (await response).end('Whole.');
    expect((await stayed).resource.text()).toBe('Whole.');
    expect(site.count('/slow')).toBe(1);
  });

  it('is cut off once none does, and the next caller starts afresh', async () => {
    const [{ site, read, response }, caller] = [await slowFile(), new AbortController()];
    const reads = Promise.allSettled([read(caller.signal), read(caller.signal)]);
    const closed = once(await response, 'close');
    caller.abort();
    site.files['/slow'] = 'Again.';
    expect((await read()).resource.text()).toBe('Again.');
    await closed;
    expect((await reads).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  });
});

it("a front page that timed out is reported, and is not remembered as a site's having no documentation", async () => {
  const serveFixture = staticFiles(fixturePath('rustdoc'));
  let isStalled = true;
  const site = await rig.cleanup.add(
    serve(
      (request, response) => (isStalled && request.url === '/larder/') || serveFixture(request, response),
    ),
  );
  const docvore = await rig.open({ timeout: 0.5 });
  await expect(docvore.search(`${site.url}larder/`, 'take_stock')).rejects.toMatchObject({ status: 504 });
  isStalled = false;
  rig.advance(6);
  expect((await docvore.search(`${site.url}larder/`, 'take_stock')).objects[0].name).toBe(
    'larder::take_stock',
  );
});
