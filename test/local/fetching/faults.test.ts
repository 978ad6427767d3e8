import { describe, expect, it, vi } from 'vitest';
import { tinySite } from '../../support/inventories.js';
import { answer, createRig, PAST_THE_TTL, redirectTo } from '../../support/rig.js';

const rig = createRig();
const PAST_A_REST = 6;
const half = (body) => Buffer.from(body).subarray(0, body.length - 20);

/** Each fault, as a handler made from the file's path and right body, with the status and words of its error. */
const FAULTS = [
  ['a reset', () => (request) => request.socket.resetAndDestroy(), 502, /reset|cut/],
  ['a stall before the headers', () => () => {}, 504, /timed out/],
  ['a stall in the body', (body) => (_, response) => response.write(half(body)), 504, /timed out/],
  [
    'a slow drip',
    () => (_, response) => {
      const drip = setInterval(() => response.write('#'), 50);
      response.on('close', () => clearInterval(drip));
    },
    504,
    /timed out/,
  ],
  ['a 429', () => answer(429), 502, /HTTP 429/],
  ['a 500', () => answer(500), 502, /HTTP 500/],
  [
    'a truncated body',
    (body) => (request, response) =>
      response
        .writeHead(200, { 'content-length': body.length })
        .write(half(body), () => request.socket.destroy()),
    502,
    /cut|reset/,
  ],
  ['a redirect loop', (_, path) => redirectTo(path), 502, /in a loop/],
  [
    'an answer that is not HTTP',
    () => (request) => request.socket.end('SSH-2.0\r\n\r\n'),
    502,
    /not be fetched/,
  ],
];

describe.each(FAULTS)('%s', (_name, fault, status, words) => {
  const strike = (site, path) => {
    site.files[path] = fault(tinySite()[path], path);
  };
  const mend = (site) => {
    Object.assign(site.files, tinySite());
    rig.advance(PAST_A_REST);
  };
  const timeout = status === 504 ? 1 : 30;

  it.each([
    ['/objects.inv', 'inventory_inaccessible'],
    ['/api.html', 'content_inaccessible'],
  ])('on %s is %s, and the next request works', async (path, type) => {
    const [site, docvore] = [await rig.site(), await rig.open({ timeout })];
    strike(site, path);
    await expect(docvore.read(site.url)).rejects.toMatchObject({
      type,
      status,
      message: expect.stringMatching(words),
    });
    mend(site);
    expect(await docvore.text(site.url)).toBe('Runs the demo.');
  });

  it('gives the old copy, marked and dated, even to a new process', async () => {
    const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
    const before = await (await rig.open({ cacheDir })).read(site.url);
    strike(site, '/objects.inv');
    strike(site, '/api.html');
    rig.advance(PAST_THE_TTL);
    const docvore = await rig.open({ cacheDir, timeout });
    expect((await docvore.search(site.url)).inventory_locations[0].stale).toBe(true);
    expect(await docvore.read(site.url)).toMatchObject({
      description: before.description,
      extraction_metadata: { stale: true, fetched_at: before.extraction_metadata.fetched_at },
    });
    mend(site);
    expect((await docvore.search(site.url)).inventory_locations[0].stale).toBe(false);
    expect((await docvore.read(site.url)).extraction_metadata.stale).toBe(false);
  });
});

describe('the wrong content', () => {
  const SIGN_IN = '<!doctype html><title>Sign in</title>';

  it('is judged by its bytes, not by its label', async () => {
    const good = tinySite();
    const site = await rig.site({
      '/objects.inv': answer(200, { 'content-type': 'text/html' }, good['/objects.inv']),
      '/api.html': answer(200, { 'content-type': 'application/octet-stream' }, good['/api.html']),
    });
    expect(await (await rig.open()).text(site.url)).toBe('Runs the demo.');
  });

  const WRONG = [
    [
      'a sign-in page',
      '/objects.inv',
      answer(200, { 'content-type': 'text/html' }, SIGN_IN),
      'processor_unavailable',
    ],
    ['a 403', '/objects.inv', answer(403), 'processor_unavailable'],
    ['half an inventory', '/objects.inv', half(tinySite()['/objects.inv']), 'inventory_invalid'],
    ['an empty inventory file', '/objects.inv', '', 'inventory_invalid'],
    ['an image', '/api.html', Buffer.from('\x89PNG\0\0\0', 'latin1'), 'content_invalid'],
    ['an empty page', '/api.html', '', 'content_invalid'],
    ['a 401', '/api.html', answer(401), 'content_inaccessible'],
  ];

  it.each(WRONG)('such as %s for %s is not kept for the TTL', async (_name, path, wrong, type) => {
    const [site, cacheDir] = [await rig.site({ ...tinySite(), [path]: wrong }), rig.cleanup.folder()];
    const docvore = await rig.open({ cacheDir });
    await expect(docvore.read(site.url)).rejects.toMatchObject({ type });
    Object.assign(site.files, tinySite());
    rig.advance(PAST_A_REST);
    expect(await (await rig.open({ cacheDir })).text(site.url)).toBe('Runs the demo.');
    expect(await docvore.text(site.url)).toBe('Runs the demo.');
  });

  it.each(WRONG.slice(0, 6))('such as %s for %s does not cost the good copy', async (_name, path, wrong) => {
    const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
    await (await rig.open({ cacheDir })).read(site.url);
    site.files[path] = wrong;
    rig.advance(PAST_THE_TTL);
    for (const offline of [false, false, true]) {
      const docvore = await rig.open({ cacheDir, offline });
      const document = await docvore.read(site.url);
      const [{ stale }] = (await docvore.search(site.url)).inventory_locations;
      expect(document.description.trim()).toBe('Runs the demo.');
      expect(path === '/api.html' ? document.extraction_metadata.stale : stale).toBe(true);
    }
  });

  it('is not kept behind a redirect either', async () => {
    const site = await rig.site({ '/objects.inv': redirectTo('/v2/objects.inv'), '/v2/objects.inv': 'junk' });
    const docvore = await rig.open();
    await expect(docvore.search(site.url)).rejects.toMatchObject({ type: 'inventory_invalid' });
    Object.assign(site.files, tinySite(undefined, '/v2/'));
    expect(await docvore.text(site.url)).toBe('Runs the demo.');
  });
});

describe('the deadline', () => {
  it('covers a name lookup that never ends', async () => {
    const wiring = { resolve: () => new Promise(() => {}), connect: vi.fn() };
    const docvore = await rig.open({ timeout: 0.2 }, wiring);
    await expect(docvore.search('https://docs.test/')).rejects.toMatchObject({ status: 504 });
  });

  it('ends a chain of redirects that never repeats', async () => {
    const hops = Array.from({ length: 30 }, (_, hop) => [`/${hop}`, redirectTo(`/${hop + 1}`)]);
    const site = await rig.site({ ...Object.fromEntries(hops), '/objects.inv': redirectTo('/0') });
    await expect((await rig.open()).search(site.url)).rejects.toThrow(/more than 10 times/);
    expect(site.count('/11')).toBe(0);
  });

  it('is waited out once for a silent site, not once for each of its files', async () => {
    const [site, docvore] = [await rig.site(), await rig.open({ timeout: 1 })];
    await docvore.read(site.url);
    for (const path of new Set(site.requests.splice(0))) site.files[path] = () => {};
    rig.advance(PAST_THE_TTL);
    expect((await docvore.read(site.url)).extraction_metadata.stale).toBe(true);
    expect(site.requests).toEqual(['/robots.txt']);
  });

  it('is not waited out by close', async () => {
    const site = await rig.site({ '/robots.txt': answer(503, { 'retry-after': '500' }) });
    const docvore = await rig.open({ timeout: 1000, retries: 1 });
    const search = docvore.search(site.url).catch((error) => error);
    await vi.waitUntil(() => site.requests.length > 0, 10_000);
    await docvore.close();
    expect((await search).message).toMatch(/closed/);
  });
});
