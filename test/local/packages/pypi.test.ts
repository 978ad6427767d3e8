import { describe, expect, onTestFinished, test } from 'vitest';
import { serveFiles } from '../../support/loopback.js';
import { failWith, pypiProject, redirectTo, sphinxSite, startRegistry } from '../../support/registry.js';

const README = {
  description: '# Kelp\n\nGrows fast.\n\n## Harvesting\n\nCut at low tide.',
  description_content_type: 'text/markdown',
};

/** A registry with the one project `kelp`. Each release is a version, or has fields of its own. */
async function kelp(infoAt, sites = {}, releases = ['2.0.0']) {
  const registry = await startRegistry((origin) => ({
    ...pypiProject(
      origin,
      'kelp',
      releases.map((release) => ({
        ...infoAt(origin),
        ...(release.version ? release : { version: release }),
      })),
    ),
    ...sites,
  }));
  onTestFinished(registry.close);
  return registry;
}

const documentedAt =
  (path, info = {}) =>
  (origin) => ({ project_urls: { Documentation: origin + path }, ...info });
const homeAt =
  (path, info = {}) =>
  (origin) => ({ home_page: origin + path, ...info });
const saying = (text) => expect.arrayContaining([expect.stringContaining(text)]);

describe('finding the site', () => {
  test.each([
    'Documentation',
    'docs',
    'Doc',
    'Docs: RTD',
    'Read the Docs',
    'API Reference',
    'Homepage',
    'home-page',
  ])('by a link labelled %s', async (label) => {
    const { resolve, url } = await kelp(
      (origin) => ({ project_urls: { Funding: `${origin}/other/`, [label]: `${origin}/docs` } }),
      {
        '/docs': redirectTo('/docs/'),
        ...sphinxSite('/docs/', 'Kelp', '2.0'),
        ...sphinxSite('/other/', 'Kelp', '2.0'),
      },
    );
    expect(await resolve('pypi:KELP')).toMatchObject({
      package: 'pypi:kelp',
      location: `${url}docs/`,
      version_requested: null,
      version_found: '2.0',
      version_match: 'unknown',
    });
  });

  test('by the link that a home page calls its documentation', async () => {
    const { resolve, url } = await kelp(homeAt('/home/'), {
      '/home/': '<!doctype html><a href="/blog/">Blog</a> <a class=nav href="../manual/"><b>Docs</b></a>',
      ...sphinxSite('/manual/', 'PyKelp', ''),
    });
    expect((await resolve('pypi:kelp')).location).toBe(`${url}manual/`);
  });

  test('by a link in the description to a site of its own name', async () => {
    const { resolve, url, requests } = await kelp(
      (origin) => ({ description: `Built on [algae](${origin}/algae/). See [the guide](${origin}/kelp/).` }),
      { ...sphinxSite('/algae/', 'Algae', '9'), ...sphinxSite('/kelp/', 'Kelp', '2.0') },
    );
    expect((await resolve('pypi:kelp')).location).toBe(`${url}kelp/`);
    expect(requests.filter((path) => path.startsWith('/algae'))).toEqual([]);
  });

  test('by the next link where one is dead', async () => {
    const { resolve, url } = await kelp(
      (origin) => ({ project_urls: { Documentation: `${origin}/gone/` }, home_page: `${origin}/home/` }),
      sphinxSite('/home/', 'kelp', '2.0'),
    );
    expect((await resolve('pypi:kelp')).location).toBe(`${url}home/`);
  });

  test('under another name, if the metadata calls it the documentation or it has the same version', async () => {
    for (const [infoAt, version] of [
      [documentedAt('/docs/'), '7.0'],
      [homeAt('/docs/'), '2.0.0'],
    ]) {
      const { resolve, url } = await kelp(infoAt, sphinxSite('/docs/', 'Seaweed', version));
      expect((await resolve('pypi:kelp')).location).toBe(`${url}docs/`);
    }
  });

  test.each([
    ['a home page', homeAt('/', README), {}],
    ['a dead link', documentedAt('/old/', README), {}],
    ["the package's own folder", documentedAt('/kelp/', README), { '/kelp/': '<!doctype html><p>Hello' }],
  ])("but never a parent project's, reached from %s", async (_, infoAt, pages) => {
    const { resolve, url } = await kelp(infoAt, { ...sphinxSite('/', 'Ocean', '7.1'), ...pages });
    expect((await resolve('pypi:kelp')).location).toBe(`${url}pypi/kelp/2.0.0/json`);
  });

  test("of its own name rather than a parent's that is labelled as its documentation", async () => {
    const { resolve, url } = await kelp(
      (origin) => ({ docs_url: `${origin}/ocean/`, description: `See ${origin}/kelp/.` }),
      { ...sphinxSite('/ocean/', 'Ocean', '7.1'), ...sphinxSite('/kelp/', 'Kelp', '') },
    );
    expect((await resolve('pypi:kelp')).location).toBe(`${url}kelp/`);
  });

  test('that has a version folder and nothing at its root', async () => {
    const { resolve, url } = await kelp(documentedAt('/docs/'), sphinxSite('/docs/2.0/', 'Kelp', ''));
    expect((await resolve('pypi:kelp@2.0.0')).location).toBe(`${url}docs/2.0/`);
  });

  test('without probing its repository', async () => {
    const { resolve, requests } = await kelp((origin) => ({
      ...README,
      home_page: `${origin}/forge/kelp`,
      project_urls: { Source: `${origin}/forge/kelp/`, Documentation: `${origin}/forge/kelp/wiki#top` },
    }));
    expect((await resolve('pypi:kelp')).evidence).toEqual(saying('is a code host'));
    expect(requests.filter((path) => path.startsWith('/forge'))).toEqual([]);
  });
});

describe('finding the version', () => {
  const RELEASES = [
    '1.4.1',
    '1.4.2',
    { version: '1.4.3', yanked: true, yanked_reason: 'Leaks.' },
    '2.1.0rc1',
    '2.0.0',
  ];
  const versioned = (sites) =>
    kelp(
      documentedAt('/'),
      { '/': redirectTo('/en/stable/'), ...sphinxSite('/en/stable/', 'Kelp', '2.0.0'), ...sites },
      RELEASES,
    );

  test.each([
    ['1.4.2', '1.4.2', '1.4', '1.4.2', 'exact'],
    ['1.4.2', 'v1.4.2', '0.0.0', '1.4.2', 'exact'],
    ['1.4.2', '1.4.x', '1.4.x', '1.4.x', 'series'],
    ['1.4.2', '1.4', '', '1.4', 'series'],
    ['1.4', 'v1.4.2', '1.4.2', '1.4.2', 'series'],
    ['1.4.3', '1.4.3', '1.4.3', '1.4.3', 'exact'],
    ['2.1.0rc1', 'latest', '2.1.0rc1', '2.1.0rc1', 'exact'],
  ])('%s in the folder %s, whose inventory says "%s"', async (asked, folder, stated, found, match) => {
    const { resolve, url, requests } = await versioned(sphinxSite(`/en/${folder}/`, 'Kelp', stated));
    expect(await resolve(`pypi:kelp@${asked}`)).toMatchObject({
      location: `${url}en/${folder}/`,
      version_requested: asked,
      version_found: found,
      version_match: match,
    });
    expect(requests.length).toBeLessThan(80);
  });

  test("in the folder that mike's list names", async () => {
    const { resolve, url } = await versioned({
      '/en/versions.json': JSON.stringify(
        ['2.0', '1.4.7', '1.4.0'].map((version) => ({ version, title: version, aliases: [] })),
      ),
      ...sphinxSite('/en/1.4.7/', 'Kelp', '0.0.0'),
    });
    expect(await resolve('pypi:kelp@1.4.2')).toMatchObject({
      location: `${url}en/1.4.7/`,
      version_match: 'series',
    });
  });

  test.each([
    ['there is no such folder', {}],
    ['its folder redirects to the current one', { '/en/1.4.2/': redirectTo('/en/stable/') }],
    ['its folder holds another version', sphinxSite('/en/1.4.2/', 'Kelp', '1.9')],
  ])('says that it is another where %s', async (_, sites) => {
    const { resolve, url } = await versioned(sites);
    expect(await resolve('pypi:kelp@1.4.2')).toMatchObject({
      location: `${url}en/stable/`,
      version_found: '2.0.0',
      version_match: 'other',
      evidence: saying('No documentation of 1.4.2'),
    });
  });

  test('says that a release is yanked, and why', async () => {
    const { resolve } = await versioned({});
    expect((await resolve('pypi:kelp@1.4.3')).evidence).toEqual(saying('1.4.3 is yanked: Leaks.'));
  });

  test('names real releases for one that is unknown', async () => {
    const { resolve } = await versioned({});
    await expect(resolve('pypi:kelp@1.5')).rejects.toMatchObject({
      type: 'package_not_found',
      suggestion: expect.stringContaining('1.4.2, 2.0.0'),
    });
  });

  test('says so where its folder could not be checked', async () => {
    const { resolve } = await versioned({ '/en/1.4.2/': failWith(403) });
    expect((await resolve('pypi:kelp@1.4.2')).evidence).toEqual(saying('could not be checked'));
  });

  test('names an allowed version where robots.txt closes the asked one', async () => {
    const { resolve } = await versioned({
      '/robots.txt': 'User-agent: *\nDisallow: /en/1.\nDisallow: /en/v1.\nDisallow: /pypi/*/json',
    });
    await expect(resolve('pypi:kelp@1.4.2')).rejects.toMatchObject({
      type: 'robots_disallowed',
      suggestion: expect.stringContaining('Version 2.0.0 is allowed'),
    });
  });
});

describe('a package with only a description', () => {
  test('is served from the registry, by heading and by full text', async () => {
    const { docvore, resolve, url } = await kelp(
      () => README,
      { '/robots.txt': 'User-agent: *\nDisallow: /pypi/' },
      ['1.0', '2.0.0'],
    );
    expect(await resolve('pypi:kelp@1.0')).toMatchObject({
      location: `${url}pypi/kelp/1.0/json`,
      version_match: 'exact',
    });
    for (const term of ['harvesting', 'low tide']) {
      const { documents } = await docvore.queryContent({ location: 'pypi:kelp', term });
      expect(documents[0]).toMatchObject({
        description: 'Cut at low tide.',
        documentation_url: `${url}project/kelp/2.0.0/#harvesting`,
      });
      const again = await docvore.queryContent({ content_id: documents[0].content_id });
      expect(again.documents[0].description).toBe('Cut at low tide.');
    }
  });

  test('may have written it in reStructuredText, the default', async () => {
    const { docvore } = await kelp(() => ({
      description: 'Kelp\n====\n\nDrying\n------\n\nCall ``dry()``.',
    }));
    const { documents } = await docvore.queryContent({ location: 'pypi:kelp', term: 'drying' });
    expect(documents[0].description).toBe('Call `dry()`.');
  });
});

describe('failures', () => {
  test.each([
    [
      'an unknown package',
      { '/pypi/kelp/json': failWith(404) },
      'package_not_found',
      'no package named kelp',
    ],
    [
      'a 429',
      { '/pypi/kelp/json': failWith(429, { 'retry-after': '3600' }) },
      'inventory_inaccessible',
      '429',
    ],
    ['a login page', { '/pypi/kelp/json': '<!doctype html>Sign in' }, 'inventory_invalid', 'HTML'],
    ['null fields', {}, 'processor_unavailable', 'neither a documentation site nor a description'],
  ])('%s is an error that names it', async (_, routes, type, cause) => {
    const { resolve } = await kelp(() => ({ description: null }), routes);
    await expect(resolve('pypi:kelp')).rejects.toMatchObject({
      type,
      message: expect.stringContaining(cause),
    });
  });

  test('a site that fails is not replaced by the description', async () => {
    const { resolve, url } = await kelp(documentedAt('/docs/', README), {
      '/docs/': failWith(500),
      '/docs/objects.inv': failWith(500),
    });
    await expect(resolve('pypi:kelp')).rejects.toMatchObject({
      type: 'inventory_inaccessible',
      suggestion: expect.stringContaining(`${url}pypi/kelp/json`),
    });
  });

  test('a link passes the address guard', async () => {
    const other = await serveFiles(sphinxSite('/', 'Kelp', '2.0'));
    onTestFinished(other.close);
    const { resolve } = await kelp(() => ({ ...README, docs_url: other.url }));
    await expect(resolve('pypi:kelp')).rejects.toMatchObject({ type: 'location_forbidden' });
    expect(other.requests).toEqual([]);
  });

  test('a link never leads to a local folder', async () => {
    const { resolve, url } = await kelp(() => ({
      ...README,
      docs_url: new URL('../../../fixtures/sites/sample/', import.meta.url).href,
    }));
    expect((await resolve('pypi:kelp')).location).toBe(`${url}pypi/kelp/2.0.0/json`);
  });
});
