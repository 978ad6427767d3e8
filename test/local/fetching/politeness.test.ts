import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { tinySite } from '../../support/inventories.js';
import { serve } from '../../support/loopback.js';
import { answer, createRig, endless, PAST_THE_TTL, redirectTo } from '../../support/rig.js';

const rig = createRig();
const INVENTORY = tinySite()['/objects.inv'];

/** Answers with each handler in turn, and with the last from then on. `times` notes when it was asked. */
function inTurn(...handlers) {
  const times = [];
  const handler = (request, response) =>
    handlers[Math.min(times.push(performance.now()), handlers.length) - 1](request, response);
  return Object.assign(handler, { times });
}

it('names docvore to the site', async () => {
  const agents = new Set();
  const site = await rig.cleanup.add(
    serve((request, response) => {
      agents.add(request.headers['user-agent']);
      response.writeHead(404).end();
    }),
  );
  await expect((await rig.open()).search(site.url)).rejects.toMatchObject({ type: 'processor_unavailable' });
  expect([...agents]).toEqual([expect.stringMatching(/^docvore\/\d/)]);
});

it('has no more requests open to a host than --host-concurrency', async () => {
  let [open, most] = [0, 0];
  const site = await rig.cleanup.add(
    serve(async (request, response) => {
      most = Math.max(most, ++open);
      await sleep(10);
      open--;
      (request.url.endsWith('/objects.inv') ? answer(200, {}, INVENTORY) : answer(404))(request, response);
    }),
  );
  const docvore = await rig.open({ hostConcurrency: 2 });
  await Promise.all(['a', 'b', 'c'].map((folder) => docvore.search(`${site.url}${folder}/`)));
  expect(most).toBe(2);
});

describe('retries', () => {
  it('get past a reset and a 503, backing off', async () => {
    const handler = inTurn(
      (request) => request.socket.resetAndDestroy(),
      answer(503),
      answer(200, {}, INVENTORY),
    );
    const site = await rig.site({ '/objects.inv': handler });
    expect((await (await rig.open({ retries: 2 })).search(site.url)).objects).toHaveLength(1);
    expect(handler.times[2] - handler.times[1]).toBeGreaterThan(190);
  });

  it('end after --retries, and a failing site then gets a rest', async () => {
    const [site, docvore] = [await rig.site({ '/objects.inv': answer(500) }), await rig.open({ retries: 1 })];
    await expect(docvore.search(site.url)).rejects.toThrow(/HTTP 500/);
    await expect(docvore.search(site.url)).rejects.toThrow(/HTTP 500/);
    expect(site.count('/objects.inv')).toBe(2);
  });

  it.each([
    ['seconds', () => '1'],
    ['a date', () => new Date(Date.now() + 2000).toUTCString()],
  ])('wait for a Retry-After in %s, as do the requests in the queue', async (_form, retryAfter) => {
    const refuse = (request, response) => answer(429, { 'retry-after': retryAfter() })(request, response);
    const serveInventory = (request, response) =>
      (request.url === '/objects.inv' ? answer(200, {}, INVENTORY) : answer(404))(request, response);
    const handler = inTurn(answer(404), refuse, serveInventory);
    const site = await rig.cleanup.add(serve(handler));
    const docvore = await rig.open({ retries: 1, hostConcurrency: 1 });
    expect((await docvore.search(site.url)).objects).toHaveLength(1);
    expect(handler.times[2] - handler.times[1]).toBeGreaterThan(900);
  });

  it('are not made if Retry-After is past the deadline, and the caller is told how long', async () => {
    const site = await rig.site({ '/robots.txt': answer(429, { 'retry-after': '600' }) });
    const docvore = await rig.open({ retries: 2 });
    for (const folder of ['', 'other/']) {
      await expect(docvore.search(site.url + folder)).rejects.toMatchObject({
        message: expect.stringContaining('HTTP 429'),
        suggestion: expect.stringMatching(/in (600|5\d\d) s/),
      });
    }
    expect(site.requests).toEqual(['/robots.txt']);
  });
});

describe('robots.txt', () => {
  const siteWith = (robots, folder = '/') =>
    rig.site({ ...tinySite(undefined, folder), '/robots.txt': robots });
  const CLOSED = 'User-agent: *\nDisallow: /\n';

  it.each([
    ['everyone', CLOSED],
    ['docvore by name', 'User-agent: *\nAllow: /\n\nUser-agent: DocVore\nDisallow: /'],
    ['with a BOM and CR line ends', '\ufeffUser-agent: *\rDisallow: / # all\r'],
  ])('that shuts out %s is all that is fetched', async (_name, robots) => {
    const site = await siteWith(robots);
    await expect((await rig.open()).search(site.url)).rejects.toMatchObject({
      type: 'robots_disallowed',
      status: 403,
      message: expect.stringContaining('Disallow: /'),
    });
    expect(site.requests).toEqual(['/robots.txt']);
  });

  it.each([
    ['shuts out others', 'User-agent: crawler\nDisallow: /'],
    ['lets in docvore by name', `${CLOSED}\nUser-agent: docvore\nDisallow:`],
    ['has a longer Allow', `${CLOSED}Allow: /*.inv$\nAllow: /api`],
    ['is a 403', answer(403)],
    ['is a page', '<!doctype html><p>Not found'],
    ['redirects in a loop', redirectTo('/robots.txt')],
    ['redirects to the inventory', redirectTo('/objects.inv')],
    ['never ends', endless('# comment\n'.repeat(1000))],
    ['is cut off inside a rule', `User-agent: *\n${'#'.repeat(512 * 1024 - 26)}\nDisallow: /private`],
  ])('that %s is no obstacle', async (_name, robots) => {
    const site = await siteWith(robots);
    expect(await (await rig.open()).text(site.url)).toBe('Runs the demo.');
    expect(site.count('/robots.txt')).toBe(1);
  });

  it('holds for pages, and where a redirect leads', async () => {
    const site = await siteWith('User-agent: *\nDisallow: /private/');
    site.files['/api.html'] = redirectTo('/private/api.html');
    await expect((await rig.open()).read(site.url)).rejects.toMatchObject({ type: 'robots_disallowed' });
    expect(site.count('/private/api.html')).toBe(0);
  });

  it('names a version that is allowed', async () => {
    const site = await siteWith('User-agent: *\nDisallow: /1.\n', '/1.63.0/std/');
    await expect((await rig.open()).search(`${site.url}1.63.0/std/`)).rejects.toMatchObject({
      message: expect.stringContaining('Disallow: /1.'),
      suggestion: expect.stringContaining(`${site.url}stable/std/`),
    });
  });

  it('is waived for a named origin alone', async () => {
    const [own, other] = [await siteWith(CLOSED), await siteWith(CLOSED)];
    const docvore = await rig.open({ ignoreRobots: [own.origin] });
    expect(await docvore.text(own.url)).toBe('Runs the demo.');
    await expect(docvore.search(other.url)).rejects.toMatchObject({ type: 'robots_disallowed' });
  });

  it('that fails with a 5xx means that the site is down', async () => {
    const [site, docvore] = [await siteWith(''), await rig.open()];
    await docvore.read(site.url);
    site.files['/robots.txt'] = answer(503);
    site.requests.length = 0;
    rig.advance(PAST_THE_TTL);
    expect((await docvore.read(site.url)).extraction_metadata.stale).toBe(true);
    await expect((await rig.open()).search(site.url)).rejects.toMatchObject({
      type: 'inventory_inaccessible',
    });
    expect(new Set(site.requests)).toEqual(new Set(['/robots.txt']));
  });

  it('is read again after the TTL, whatever it has turned into', async () => {
    const [site, docvore] = [await siteWith(CLOSED), await rig.open()];
    await expect(docvore.search(site.url)).rejects.toMatchObject({ type: 'robots_disallowed' });
    site.files['/robots.txt'] = answer(403);
    rig.advance(PAST_THE_TTL);
    expect((await docvore.search(site.url)).inventory_locations[0].stale).toBe(false);
  });
});
