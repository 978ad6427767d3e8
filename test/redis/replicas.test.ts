import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { tinySite } from '../support/inventories.js';
import { serve } from '../support/loopback.js';
import { answer, createRig, siteOfPages } from '../support/rig.js';
import { startService } from '../support/service.js';

const rig = createRig();

/** A Redis of the test's own, which can be killed and started again on the same port. */
async function startRedis(port) {
  if (!port) {
    const placeholder = await serve(() => {});
    await placeholder.close();
    return startRedis(new URL(placeholder.url).port);
  }
  const flags = ['--port', port, '--bind', '127.0.0.1', '--save', '', '--dir', rig.cleanup.folder()];
  const child = spawn('redis-server', flags);
  const exited = once(child, 'close');
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => String(chunk).includes('Ready to accept') && resolve());
    exited.then(() => reject(new Error('redis-server ended before it was ready')), reject);
  });
  const close = () => {
    child.kill('SIGKILL');
    return exited;
  };
  return rig.cleanup.add({ url: `redis://127.0.0.1:${port}`, child, close, restart: () => startRedis(port) });
}

function startReplicas(redis, site, ...flags) {
  const start = () =>
    rig.cleanup.add(startService(['--redis-url', redis.url, '--allow', site.origin, ...flags]));
  return Promise.all([start(), start()]);
}

const search = (replica, location) => replica.get('/v1/inventory', { location, term: 'demo.run' });
const logged = (replicas, words) =>
  vi.waitUntil(() => replicas.every(({ output }) => output.stderr.includes(words)), 20_000);

async function expectToShare(replicas, site, folder) {
  Object.assign(site.files, tinySite(undefined, `/${folder}/`));
  for (const replica of replicas) expect((await search(replica, `${site.url}${folder}/`)).status).toBe(200);
  expect(site.count(`/${folder}/objects.inv`)).toBe(1);
}

it('shares downloads and detections, even when asked at once, and an id from one works on the other', async () => {
  const site = await rig.site();
  const inventory = site.files['/objects.inv'];
  site.files['/objects.inv'] = (...exchange) => setTimeout(answer(200, {}, inventory), 300, ...exchange);
  const replicas = await startReplicas(await startRedis(), site);
  const answers = await Promise.all([...replicas, ...replicas].map((replica) => search(replica, site.url)));
  for (const [turn, replica] of replicas.entries()) {
    const { content_id } = answers[1 - turn].body.objects[0];
    expect((await replica.get('/v1/content', { content_id })).body.documents[0].description).toContain(
      'Runs the demo.',
    );
  }
  expect(site.requests).toEqual([...new Set(site.requests)]);
  await expectToShare(replicas, site, 'in-turn');
});

it('takes over a download from a replica that died during it', async () => {
  const site = await rig.site({ '/objects.inv': () => {} });
  const [dying, other] = await startReplicas(await startRedis(), site);
  search(dying, site.url).catch(() => {});
  await vi.waitUntil(() => site.count('/objects.inv') > 0, 20_000);
  await dying.close('SIGKILL');
  Object.assign(site.files, tinySite());
  expect((await search(other, site.url)).status).toBe(200);
});

it('shares the rate limit, and still limits without Redis', async () => {
  const [redis, site] = [await startRedis(), await rig.site()];
  const [one, two] = await startReplicas(redis, site, '--rate-limit', '4');
  const statusesOf = async (replicas) => {
    const statuses = [];
    for (const replica of replicas) statuses.push((await replica.get('/v1/processors')).status);
    return statuses;
  };
  expect(await statusesOf([one, two, one, two, one, two])).toEqual([200, 200, 200, 200, 429, 429]);
  expect(Number((await one.get('/v1/processors')).headers.get('retry-after'))).toBeGreaterThan(0);
  await redis.close();
  expect(await statusesOf([two, two])).toEqual([200, 429]);
});

it.each([
  ['is killed', (redis) => redis.close(), (redis) => redis.restart()],
  ['hangs', (redis) => redis.child.kill('SIGSTOP'), (redis) => redis.child.kill('SIGCONT')],
])('fails no request when Redis %s under load, and rejoins it', async (_how, strike, revive) => {
  const [redis, site] = [await startRedis(), await rig.site(siteOfPages(500))];
  const replicas = await startReplicas(redis, site, '--rate-limit', '1000000');
  let [asked, isLoaded] = [0, true];
  const load = [...replicas, ...replicas, ...replicas].map(async (replica) => {
    const wrong = [];
    for (; isLoaded; await sleep(5)) {
      const page = asked++ % 500;
      const { body } = await replica.get('/v1/content', {
        location: site.url,
        term: `demo.page${page}`,
        results_max: 1,
      });
      if (body.documents?.[0].description.trim() !== `Page ${page}.`) wrong.push(body);
    }
    return wrong;
  });
  const afterMore = async (requests) => {
    const target = asked + requests;
    await vi.waitUntil(() => asked > target, 20_000);
  };
  await afterMore(30);
  await strike(redis);
  await logged(replicas, 'going on alone');
  await afterMore(30);
  await revive(redis);
  await logged(replicas, 'Redis is back');
  isLoaded = false;
  expect((await Promise.all(load)).flat()).toEqual([]);
  await expectToShare(replicas, site, 'afterwards');
});

it('starts without Redis, and joins it when it comes', async () => {
  const [redis, site] = [await startRedis(), await rig.site()];
  await redis.close();
  const replicas = await startReplicas(redis, site);
  expect((await search(replicas[0], site.url)).status).toBe(200);
  await redis.restart();
  await logged(replicas, 'Redis is back');
  await expectToShare(replicas, site, 'afterwards');
});
