import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tarballOf } from '../../support/archives.js';
import { failureOf, useLibrary } from '../../support/library.js';
import { install, metadataOf, publish, wheelOf, writeFiles } from '../../support/python-packages.js';
import { failWith, sphinxSite, startRegistry } from '../../support/registry.js';

const { cleanup, open } = useLibrary();

const codeOf = (text) => ({ 'tea/__init__.py': `def steep():\n    """${text}"""\n` });
const release = (version, more = {}) => ({
  version,
  files: wheelOf('py-tea', version, codeOf(`Wheel ${version}.`)),
  ...more,
});
const withSite = (origin) => ({ project_urls: { Documentation: `${origin}/docs/` } });
const start = (routesAt, options) => cleanup.add(startRegistry(routesAt, options));

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'docvore-python-'));
  cleanup.add({ close: () => rmSync(folder, { recursive: true, force: true }) });
  return folder;
}

const ask = (docvore, location) => docvore.queryContent({ location, term: 'tea.steep' });
const textOf = async (docvore, location) =>
  (await ask(docvore, location)).documents[0].description.split('\n')[0];

const siteOfLatest = (origin) => ({
  ...publish(
    origin,
    'py-tea',
    ['1.0.0', '2.0.0'].map((version) => release(version, withSite(origin))),
  ),
  ...sphinxSite('/docs/', 'py-tea', '2.0'),
});

test('a package without a site is read from its wheel, and its content ids open on another replica', async () => {
  const { docvore, url } = await start((origin) =>
    publish(origin, 'py-tea', [release('1.0.0'), release('1.0.1'), release('2.0.0')]),
  );
  const { location, documents } = await ask(docvore, 'pypi:Py_Tea@1.0');
  expect(location).toBe('pypi:/py-tea@1.0.1/');
  const replica = await open({ pypiUrl: url });
  const reopened = await replica.queryContent({ content_id: documents[0].content_id });
  expect(reopened.documents[0].description).toContain('Wheel 1.0.1.');
});

test('the sdist serves where there is no wheel, or where that is too large', async () => {
  const sdist = (version) => ({
    [`py_tea-${version}.tar.gz`]: tarballOf({
      'py_tea/PKG-INFO': metadataOf('py-tea', version),
      'py_tea/src/tea/__init__.py': codeOf('Sdist.')['tea/__init__.py'],
    }),
  });
  const releases = [
    { version: '1.0.0', files: sdist('1.0.0') },
    { version: '2.0.0', files: { ...sdist('2.0.0'), ...release('2.0.0').files } },
    { version: '3.0.0', files: { ...sdist('3.0.0'), 'py_tea-3.0.0-py3-none-any.whl': Buffer.alloc(20_000) } },
  ];
  const { docvore } = await start((origin) => publish(origin, 'py-tea', releases), {
    downloadBytesMax: 10_000,
  });
  const texts = releases.map(({ version }) => textOf(docvore, `pypi:py-tea@${version}`));
  expect(await Promise.all(texts)).toEqual(['Sdist.', 'Wheel 2.0.0.', 'Sdist.']);
});

test('the site is first for the version that it documents, and the code for any other', async () => {
  const { resolve, origin, requests } = await start(siteOfLatest);
  expect((await resolve('pypi:py-tea@2.0.0')).location).toBe(`${origin}/docs/`);
  expect(JSON.stringify(requests)).not.toContain('.whl');
  expect(await resolve('pypi:py-tea@1.0.0')).toMatchObject({
    location: 'pypi:/py-tea@1.0.0/',
    version_match: 'exact',
  });
});

test('the code answers what the site lacks, and says so', async () => {
  const { docvore } = await start(siteOfLatest);
  const { symbols } = await docvore.verifySymbols({
    location: 'pypi:py-tea',
    name: ['tea.steep', 'tea.stir'],
  });
  expect(symbols).toMatchObject([{ object: { inventory_type: 'python_source' } }, { status: 'absent' }]);
});

test('a site that is down gives way to the code, with a warning', async () => {
  const { resolve } = await start((origin) => ({
    ...siteOfLatest(origin),
    '/docs/': failWith(503),
    '/docs/objects.inv': failWith(503),
  }));
  expect(await resolve('pypi:py-tea')).toMatchObject({
    location: 'pypi:/py-tea@2.0.0/',
    warnings: [expect.stringContaining('503')],
  });
});

test('a download that does not match its hash is not read', async () => {
  const forged = Object.values(wheelOf('py-tea', '1.0.0', codeOf('Forged.')))[0];
  const forge = (routes) => ({ ...routes, '/packages/py_tea-1.0.0-py3-none-any.whl': forged });
  const alone = await start((origin) => forge(publish(origin, 'py-tea', [release('1.0.0')])));
  expect(await failureOf(ask(alone.docvore, 'pypi:py-tea'))).toMatchObject({
    type: 'inventory_invalid',
    message: expect.stringContaining('sha256 hash'),
  });
  const beside = await start((origin) => forge(siteOfLatest(origin)));
  expect(await beside.resolve('pypi:py-tea@1.0.0')).toMatchObject({
    location: `${beside.origin}/docs/`,
    warnings: [expect.stringContaining('sha256 hash')],
  });
});

test('a wheel that cannot be fetched is a warning beside the site', async () => {
  const { docvore } = await start((origin) => ({
    ...siteOfLatest(origin),
    '/packages/py_tea-2.0.0-py3-none-any.whl': failWith(500),
  }));
  const answer = await docvore.verifySymbols({ location: 'pypi:py-tea', name: ['tea.steep'] });
  expect(answer.symbols[0].status).toBe('undocumented');
  expect(JSON.stringify(answer)).toContain('HTTP 500');
});

test("a registry's reply cannot send docvore to another private address", async () => {
  const other = await start(() => ({}));
  const { docvore } = await start(() => publish(other.origin, 'py-tea', [release('1.0.0')]));
  expect((await failureOf(ask(docvore, 'pypi:py-tea'))).type).toBe('location_forbidden');
  expect(other.requests).toEqual([]);
});

test('what is installed gives the version and the code, unless another version is pinned or named', async () => {
  const project = temporaryFolder();
  install(project, 'py-tea', '1.0.0', codeOf('Installed.'));
  const { docvore } = await start(
    (origin) => publish(origin, 'py-tea', [release('1.0.0'), release('2.0.0')]),
    { project },
  );
  expect(await textOf(docvore, 'pypi:py-tea')).toBe('Installed.');
  expect(await textOf(docvore, 'pypi:py-tea@latest')).toBe('Wheel 2.0.0.');
  writeFiles(project, { 'requirements.txt': 'py-tea==2.0.0\n' });
  expect(await textOf(docvore, 'pypi:py-tea')).toBe('Wheel 2.0.0.');
});

test('a private package is read from the environment, online and offline', async () => {
  const project = temporaryFolder();
  install(project, 'py-tea', '0.1.0+local', codeOf('Private.'));
  const { docvore, url } = await start(() => ({}), { project });
  expect(await textOf(docvore, 'pypi:py-tea')).toBe('Private.');
  expect(await textOf(await open({ project, pypiUrl: url, offline: true }), 'pypi:py-tea')).toBe('Private.');
});

test('a wheel that was read once is read offline', async () => {
  const cache = { cacheDir: temporaryFolder(), diskCache: true };
  const { docvore, url } = await start((origin) => publish(origin, 'py-tea', [release('1.0.0')]), cache);
  await ask(docvore, 'pypi:py-tea');
  expect(await textOf(await open({ ...cache, pypiUrl: url, offline: true }), 'pypi:py-tea')).toBe(
    'Wheel 1.0.0.',
  );
});
