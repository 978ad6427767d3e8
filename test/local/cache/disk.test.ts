import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createDocvore } from '../../../src/index.js';
import { fixturePath } from '../../support/fixtures.js';
import { tinySite } from '../../support/inventories.js';
import { createRig, filesUnder, siteOfPages } from '../../support/rig.js';
import { BIN, runCli } from '../../support/service.js';

const rig = createRig();
const KILOBYTE = 1024;
const bytesUnder = (folder) => filesUnder(folder).reduce((sum, path) => sum + fs.statSync(path).size, 0);
const flipped = (bytes, at) => bytes.map((byte, position) => (position === at ? byte ^ 1 : byte));

describe('a damaged file', () => {
  it.each([
    ['emptied', () => ''],
    ['cut short', (bytes) => bytes.subarray(0, -1)],
    ['overwritten', (bytes) => randomBytes(bytes.length)],
    ['changed in its head', (bytes) => flipped(bytes, bytes.indexOf('"status":') + 11)],
    ['changed in its body', (bytes) => flipped(bytes, bytes.length - 40)],
    ["replaced by another's", (_bytes, other) => other],
  ])('that was %s is fetched again, and mended', async (_how, damage) => {
    const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
    await (await rig.open({ cacheDir })).read(site.url);
    const paths = filesUnder(cacheDir);
    const contents = paths.map((path) => fs.readFileSync(path));
    for (const [at, path] of paths.entries())
      fs.writeFileSync(path, damage(contents[at], contents.at(at - 1)));
    for (let run = 0; run < 2; run++) {
      expect(await (await rig.open({ cacheDir })).text(site.url)).toBe('Runs the demo.');
      expect([site.count('/objects.inv'), site.count('/api.html')]).toEqual([2, 2]);
    }
  });
});

describe('a cache folder', () => {
  it('that cannot be written costs only the caching, with one warning', async () => {
    const file = join(rig.cleanup.folder(), 'a-file');
    fs.writeFileSync(file, '');
    const [site, docvore] = [await rig.site(), await rig.open({ cacheDir: join(file, 'cache') })];
    expect([await docvore.text(site.url), await docvore.text(site.url)]).toEqual(
      Array(2).fill('Runs the demo.'),
    );
    expect(site.count('/objects.inv')).toBe(1);
    expect(docvore.warnings).toEqual([expect.stringContaining('cannot be written')]);
  });

  it('that is removed under a running process is made again', async () => {
    const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
    const docvore = await rig.open({ cacheDir });
    await docvore.search(site.url);
    fs.rmSync(cacheDir, { recursive: true });
    expect(await docvore.text(site.url)).toBe('Runs the demo.');
    expect([bytesUnder(cacheDir) > 0, docvore.warnings]).toEqual([true, []]);
  });

  it('stays inside its bound with several writers, and keeps what is in use', async () => {
    const [site, kept] = [await rig.site(siteOfPages(40, 20 * KILOBYTE)), await rig.site()];
    const settings = { cacheDir: rig.cleanup.folder(), diskBytesMax: 400 * KILOBYTE };
    const writers = [await rig.open(settings), await rig.open(settings)];
    for (let page = 0; page < 40; page += 2) {
      await (await rig.open(settings)).read(kept.url);
      await Promise.all(writers.map((writer, turn) => writer.read(site.url, `demo.page${page + turn}`)));
      expect(bytesUnder(settings.cacheDir)).toBeLessThanOrEqual(settings.diskBytesMax);
    }
    expect(kept.count('/api.html')).toBe(1);
    expect(writers.flatMap(({ warnings }) => warnings)).toEqual([]);
  });
});

describe('other processes', () => {
  const show = (site, cacheDir, ...flags) => [
    'show',
    site.url,
    'demo.run',
    '--disk-cache',
    '--cache-dir',
    cacheDir,
    ...flags,
  ];

  it('can fill one folder at once', async () => {
    const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
    const runs = await Promise.all([1, 2, 3].map(() => runCli(show(site, cacheDir, '--cache-ttl', '0'))));
    for (const run of runs) {
      expect(run).toEqual({ code: 0, stdout: expect.stringContaining('Runs the demo.'), stderr: '' });
    }
    expect(await (await rig.open({ cacheDir, offline: true })).text(site.url)).toBe('Runs the demo.');
  });

  it('leave a usable cache when killed during a write, and what they left is swept', async () => {
    const [site, cacheDir] = [await rig.site(), rig.cleanup.folder()];
    await (await rig.open({ cacheDir })).search(site.url);
    site.files['/api.html'] += ' '.repeat(30 * KILOBYTE * KILOBYTE);
    const recent = join(cacheDir, 'v1', 'recent');
    const child = spawn(process.execPath, [BIN, ...show(site, cacheDir)], { stdio: 'ignore' });
    const watcher = fs.watch(recent, (_event, name) => name.endsWith('.partial') && child.kill('SIGKILL'));
    const [, signal] = await once(child, 'close');
    watcher.close();
    expect(signal).toBe('SIGKILL');

    Object.assign(site.files, tinySite());
    expect(await (await rig.open({ cacheDir })).text(site.url)).toBe('Runs the demo.');
    expect(site.count('/objects.inv')).toBe(1);
    for (const path of filesUnder(recent)) fs.utimesSync(path, 0, 0);
    await (await rig.open({ cacheDir, diskBytesMax: 16 * KILOBYTE })).search((await rig.site()).url);
    expect(bytesUnder(recent)).toBeLessThan(16 * KILOBYTE);
  });
});

it('opens a cache of format v1 offline', async () => {
  const cacheDir = rig.cleanup.folder();
  fs.cpSync(fixturePath('../caches/v1'), join(cacheDir, 'v1'), { recursive: true });
  const docvore = await rig.cleanup.add(createDocvore({ cacheDir, diskCache: true, offline: true }));
  const { documents } = await docvore.queryContent({ location: 'http://127.0.0.1:8471/', term: 'demo.run' });
  expect(documents[0].description).toContain('Runs the demo.');
});
