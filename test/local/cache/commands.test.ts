import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { tinySite } from '../../support/inventories.js';
import { answer, createRig, filesUnder, PAST_THE_TTL, redirectTo, siteOfPages } from '../../support/rig.js';
import { runCli, startService } from '../../support/service.js';

const rig = createRig();

async function run(cacheDir, ...args) {
  const flags = ['--disk-cache', '--cache-dir', cacheDir, '--retries', '0', '--format', 'json'];
  const { code, stdout } = await runCli([...args, ...flags]);
  return { code, ...JSON.parse(stdout || '{}') };
}

it('warms every page, resumes where it failed, and then answers offline', async () => {
  const [site, cacheDir] = [await rig.site(siteOfPages(6)), rig.cleanup.folder()];
  Object.assign(site.files, {
    '/robots.txt': 'User-agent: *\nDisallow: /page0',
    '/page1.html': answer(404),
    '/page2.html': answer(500),
    '/old/objects.inv': redirectTo('/objects.inv'),
  });
  expect(await run(cacheDir, 'warm', `${site.url}old/`, '--pages')).toMatchObject({
    code: 2,
    sites: [{ location: site.url, objects: 6, pages_stored: 3, pages_skipped: 2, pages_failed: 1 }],
  });
  site.files['/page2.html'] = siteOfPages(6)['/page2.html'];
  site.requests.length = 0;
  expect(await run(cacheDir, 'warm', `${site.url}old/`, '--pages')).toMatchObject({
    code: 0,
    sites: [{ pages_stored: 4 }],
  });
  expect(site.requests).toEqual(['/page2.html']);

  const offline = await rig.open({ cacheDir, offline: true });
  for (const location of [site.url, `${site.url}old/`]) {
    expect(await offline.text(location, 'demo.page2')).toBe('Page 2.');
  }
});

it('stops warming a site that has gone down', async () => {
  const files = siteOfPages(60);
  for (let page = 0; page < 60; page++) files[`/page${page}.html`] = answer(503);
  const site = await rig.site(files);
  expect((await run(rig.cleanup.folder(), 'warm', site.url, '--pages')).sites[0].pages_failed).toBe(60);
  expect(site.requests.filter((path) => path.startsWith('/page')).length).toBeLessThan(15);
});

it('keeps what was warmed through damage, updates, a broken deployment and eviction', async () => {
  const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
  await run(cacheDir, 'warm', site.url, '--pages');
  for (const path of filesUnder(cacheDir)) writeFileSync(path, 'damaged');
  const read = async (url, term) => (await rig.open({ cacheDir, diskBytesMax: 20_000 })).text(url, term);
  expect(await read(site.url)).toBe('Runs the demo.');
  for (const files of [tinySite({ 'demo.run': 'Changed.' }), { '/objects.inv': 'junk' }]) {
    Object.assign(site.files, files);
    rig.advance(PAST_THE_TTL);
    expect(await read(site.url)).toBe('Changed.');
  }
  const other = await rig.site(siteOfPages(4, 10_000));
  for (let page = 0; page < 4; page++) await read(other.url, `demo.page${page}`);
  expect(await (await rig.open({ cacheDir, offline: true })).text(site.url)).toBe('Changed.');
});

it('refuses to warm into a folder that cannot be written', async () => {
  const file = join(rig.cleanup.folder(), 'a-file');
  writeFileSync(file, '');
  const { code, stderr } = await runCli([
    'warm',
    (await rig.site()).url,
    '--disk-cache',
    '--cache-dir',
    file,
  ]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('--cache-dir')]);
});

it("warms the config's sites when the server starts", async () => {
  const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
  const config = join(rig.cleanup.folder(), 'docvore.toml');
  writeFileSync(config, `warm = ["${site.url}"]\nallow = ["${site.origin}"]\n`);
  const service = await rig.cleanup.add(
    startService(['--config', config, '--disk-cache', '--cache-dir', cacheDir]),
  );
  await vi.waitUntil(() => service.output.stderr.includes('"warmed"'), 30_000);
  expect((await (await rig.open({ cacheDir, offline: true })).search(site.url)).objects).toHaveLength(1);
  expect(site.count('/objects.inv')).toBe(1);
});

it('lists each site of an origin, and clears one or all', async () => {
  const site = await rig.site({ ...tinySite(undefined, '/one/'), ...tinySite(undefined, '/one-more/') });
  const [one, more, cacheDir] = [`${site.url}one/`, `${site.url}one-more/`, rig.cleanup.folder()];
  await run(cacheDir, 'warm', one, '--pages');
  await (await rig.open({ cacheDir })).search(more);
  expect((await run(cacheDir, 'cache', 'list')).sites).toMatchObject([
    { location: more, warmed: false, files: 1, bytes: site.files['/one-more/objects.inv'].length },
    { location: one, warmed: true, files: 2 },
  ]);
  await run(cacheDir, 'cache', 'clear', `${one}api.html`);
  expect((await run(cacheDir, 'cache', 'list')).sites).toMatchObject([{ location: more }]);
  writeFileSync(join(cacheDir, 'not-ours'), '');
  await run(cacheDir, 'cache', 'clear');
  expect(filesUnder(cacheDir)).toEqual([join(cacheDir, 'not-ours')]);
});
