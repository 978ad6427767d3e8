import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { fixturePath } from '../../support/fixtures.js';
import { failWith, redirectTo, sphinxSite, startRegistry } from '../../support/registry.js';
import { createCleanup, runCli, startService } from '../../support/service.js';

const cleanup = createCleanup();
afterAll(() => cleanup.run());
const rustdoc = { folder: fixturePath('rustdoc') };
const registry = await startRegistry(() => ({
  '/robots.txt':
    'User-agent: *\nDisallow: */~\nDisallow: /python/2.\nDisallow: /python/3.10/\nDisallow: /python/3.11/\nDisallow: /rust/1.',
  ...sphinxSite('/python/3/', 'Python', '3.13'),
  ...sphinxSite('/python/3.12/', 'Python', '3.12'),
  '/docs-rs/larder/latest/': redirectTo('/docs-rs/larder/1.4.2/larder/'),
  '/docs-rs/larder/1/': redirectTo('/docs-rs/larder/1.4.2/larder/'),
  '/docs-rs/larder/1.4.*/': redirectTo('/docs-rs/larder/1.4.2/larder/'),
  '/docs-rs/larder/1.4.2/': rustdoc,
  '/docs-rs/larder/0.0.1/': redirectTo('/docs-rs/crate/larder/0.0.1'),
  '/docs-rs/crate/larder/0.0.1': '<!doctype html>The build failed.',
  '/docs-rs/tool/latest/': redirectTo('/docs-rs/crate/tool/latest'),
  '/docs-rs/crate/tool/latest': '<!doctype html>This is not a library.',
  '/rust/': rustdoc,
  '/docs-rs/busy/latest/': failWith(429),
}));
afterAll(registry.close);

describe('a crate', () => {
  test.each([
    ['', 'unknown'],
    ['@1', 'series'],
    ['@1.4', 'series'],
    ['@1.4.2', 'exact'],
    ['@0.0.1', 'other'],
  ])('asked for as "%s" is matched as %s', async (version, match) => {
    expect(await registry.resolve(`crate:larder${version}`)).toMatchObject({
      location: `${registry.url}docs-rs/larder/1.4.2/larder/`,
      version_found: '1.4.2',
      version_match: match,
    });
  });

  test.each([
    ['crate:absent', 'package_not_found', 'no crate named absent'],
    ['crate:larder@9', 'package_not_found', 'no version 9'],
    ['crate:tool', 'processor_unavailable', 'no library'],
    ['crate:busy', 'inventory_inaccessible', '429'],
  ])('%s is %s', async (text, type, cause) => {
    await expect(registry.resolve(text)).rejects.toMatchObject({
      type,
      message: expect.stringContaining(cause),
    });
  });
});

describe('Python', () => {
  test.each([
    ['python@3.12', '3.12', 'exact'],
    ['python@3.12.4', '3.12', 'series'],
    ['python@3', '3', 'series'],
  ])('%s is in the folder %s', async (text, folder, match) => {
    expect(await registry.resolve(text)).toMatchObject({
      location: `${registry.url}python/${folder}/`,
      version_match: match,
    });
  });

  test('a version that is not there is an error', async () => {
    await expect(registry.resolve('python@3.99')).rejects.toMatchObject({
      type: 'package_not_found',
      suggestion: expect.stringContaining('leave the version out'),
    });
  });

  test.each([
    ['3.10', '3.12'],
    ['2.7', '3'],
  ])('%s, which robots.txt closes, falls back to the folder %s and says why', async (version, folder) => {
    const answer = await registry.docvore.queryInventory({ location: `python@${version}`, term: 'run' });
    expect(answer).toMatchObject({
      location: `${registry.url}python/${folder}/`,
      packages: [{ version_match: 'other' }],
      warnings: expect.arrayContaining([expect.stringContaining('robots.txt does not allow')]),
    });
    expect(registry.requests.filter((path) => path.startsWith(`/python/${version}`))).toEqual([]);
  });

  test('a fallback that was warmed is found offline too', async () => {
    const flags = [
      '--python-docs-url',
      `${registry.url}python/`,
      '--disk-cache',
      '--cache-dir',
      cleanup.folder(),
    ];
    expect((await runCli(['warm', 'python@3.10', ...flags])).code).toBe(0);
    rmSync(join(flags.at(-1), 'v1', 'recent'), { recursive: true });
    expect((await runCli(['resolve', 'python@3.10', '--offline', ...flags])).stdout).toContain(
      'python/3.12/',
    );
  });
});

describe('a Rust release that robots.txt closes', () => {
  const home = cleanup.folder();
  const docs = join(home, 'toolchains', 'stable-x86_64-unknown-linux-gnu', 'share', 'doc', 'rust', 'html');
  cpSync(fixturePath('rustdoc'), docs, { recursive: true });
  const front = join(docs, 'larder', 'index.html');
  writeFileSync(front, readFileSync(front, 'utf8').replace('resource-suffix=""', 'resource-suffix="1.80.1"'));

  async function search(location) {
    const flags = ['--rust-docs-url', `${registry.url}rust/`];
    const service = await cleanup.add(startService(flags, { env: { RUSTUP_HOME: home } }));
    const { body } = await service.get('/v1/inventory', { location, term: 'take_stock' });
    return { ...body, entry: await service.get('/v1/content', { content_id: body.objects[0].content_id }) };
  }

  test("is read from the installed toolchain's copy", async () => {
    expect(await search('rust:larder@1.80')).toMatchObject({
      location: expect.stringMatching(/^file:.*\/html\/larder\/$/),
      packages: [{ version_found: '1.80.1', version_match: 'series' }],
      entry: { status: 200 },
    });
  });

  test('falls back to the current release if no toolchain has it, and says why', async () => {
    expect(await search('rust:larder@1.70')).toMatchObject({
      location: `${registry.url}rust/larder/`,
      warnings: expect.arrayContaining([expect.stringContaining('Disallow: /rust/1.')]),
    });
  });
});
