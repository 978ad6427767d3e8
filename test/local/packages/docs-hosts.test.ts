import { afterAll, describe, expect, test } from 'vitest';
import { fixturePath } from '../../support/fixtures.js';
import { failWith, redirectTo, sphinxSite, startRegistry } from '../../support/registry.js';

const rustdoc = { folder: fixturePath('rustdoc') };
const registry = await startRegistry(() => ({
  '/robots.txt': 'User-agent: *\nDisallow: */~\nDisallow: /python/2.',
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

  test.each([
    ['python@3.99', 'package_not_found', 'leave the version out'],
    ['python@2.7', 'robots_disallowed', 'Version 3.13 is allowed'],
  ])('%s is %s', async (text, type, remedy) => {
    await expect(registry.resolve(text)).rejects.toMatchObject({
      type,
      suggestion: expect.stringContaining(remedy),
    });
  });
});
