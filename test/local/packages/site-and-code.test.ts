import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { tarballOf, zipOf } from '../../support/archives.js';
import { failureOf, namesOf, useLibrary } from '../../support/library.js';
import { releaseOf, serveNpmRegistry, writeFiles } from '../../support/npm-registry.js';
import { install, metadataOf, publish, wheelOf } from '../../support/python-packages.js';
import { failWith, sphinxSite, startRegistry } from '../../support/registry.js';
import { runCli } from '../../support/service.js';
import { writeSmallProject } from '../../support/small-project.js';

const { cleanup, open } = useLibrary();

const WHEEL = '/packages/tea-2.0.0-py3-none-any.whl';
const CODE = { 'tea.py': 'def run():\n  "Runs, says the code."\ndef steep():\n  "Steeps the leaves."\n' };

const INVENTORY = Buffer.concat([
  Buffer.from('# Sphinx inventory version 2\n# Project: tea\n# Version: 2.0\n# Compressed with zlib.\n'),
  deflateSync('tea.run py:function 1 api.html#$ -\n'),
]);

/** The site lists only `tea.run`, and its page fails. */
const startTea = (more = {}, options = {}) =>
  cleanup.add(
    startRegistry(
      (origin) => ({
        ...publish(origin, 'tea', [
          {
            version: '2.0.0',
            files: wheelOf('tea', '2.0.0', CODE),
            project_urls: { Documentation: `${origin}/docs/` },
          },
        ]),
        ...sphinxSite('/docs/', 'tea', '2.0'),
        '/docs/objects.inv': INVENTORY,
        '/docs/api.html': failWith(503),
        ...more,
      }),
      options,
    ),
  );

const kilnOf = (version, declarations, more = {}) =>
  releaseOf({ name: 'kiln', version, types: 'index.d.ts', ...more }, { 'index.d.ts': declarations });

test('a name that only the code has is shown without reading a page, and its id opens alone', async () => {
  const { docvore, requests, url } = await startTea();
  const { documents, warnings } = await docvore.queryContent({ location: 'pypi:tea', term: 'tea.steep' });
  expect(documents[0].inventory_object.inventory_type).toBe('python_source');
  expect(warnings).toEqual([]);
  expect(requests).not.toContain('/docs/api.html');
  const again = await (await open({ pypiUrl: url })).queryContent({ content_id: documents[0].content_id });
  expect(again.documents[0].description).toContain('Steeps the leaves.');
});

test("the code stands in for the site's page that fails", async () => {
  const { docvore } = await startTea();
  const { documents, warnings } = await docvore.queryContent({ location: 'pypi:tea', term: 'run' });
  expect(documents[0].description).toContain('Runs, says the code.');
  expect(warnings).toEqual([expect.stringContaining('503')]);
});

test('a wheel that fails is told of, and does not hide the failure of a page', async () => {
  const { docvore } = await startTea({ [WHEEL]: failWith(500) });
  const { objects, warnings } = await docvore.queryInventory({ location: 'pypi:tea', term: 'tea.steep' });
  expect([objects, warnings]).toEqual([[], [expect.stringContaining('HTTP 500')]]);
  const failure = await failureOf(docvore.queryContent({ location: 'pypi:tea', term: 'run' }));
  expect(failure.type).toBe('content_inaccessible');
});

test('warming a project stores sites and code, and a broken file loses only its own ecosystem', async () => {
  const { url, origin } = await startTea();
  const npm = await cleanup.add(
    serveNpmRegistry([kilnOf('1.0.0', '/** Bakes a pot until it is hard. */ export function fire(): void;')]),
  );
  const [cacheDir, project] = [cleanup.folder(), cleanup.folder()];
  writeFiles(project, {
    'requirements.txt': 'tea==2.0.0\n',
    'package.json': { dependencies: { kiln: '1.0.0' } },
    'Cargo.lock': '[[package',
  });
  const flags = ['--pypi-url', url, '--npm-url', npm.url, '--allow', origin, '--cache-dir', cacheDir];
  const { code, stdout, stderr } = await runCli(['warm', `project:${project}`, '--disk-cache', ...flags]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('Cargo.lock is malformed')]);
  expect(stdout).toMatch(/\/docs\/.*\n.*pypi:\/tea@2\.0\.0\//);

  const settings = { pypiUrl: url, npmUrl: npm.url, allow: [origin], cacheDir, diskCache: true };
  const offline = await open({ ...settings, project, offline: true });
  const name = ['tea.steep', 'tea.stir', 'kiln.fire'];
  const { symbols } = await offline.verifySymbols({ location: 'project:', name });
  expect(symbols.map(({ status }) => status)).toEqual(['documented', 'absent', 'documented']);
  const { documents } = await offline.queryContent({ location: 'project:', term: 'bake a pot' });
  expect(documents[0].inventory_object.name).toBe('fire');
});

test("a project's wheels are downloaded only for a name that no package lists", async () => {
  const project = writeFiles(cleanup.folder(), { 'requirements.txt': 'tea==2.0.0\ncup==1.0\n' });
  install(project, 'cup', '1.0', { 'cup.py': 'def fill(): pass\n' });
  const { docvore, requests } = await startTea({}, { project });
  const find = async (term) => namesOf(await docvore.queryInventory({ location: 'project:', term }));
  expect(await find('fill')).toEqual(['cup.fill']);
  expect(requests).not.toContain(WHEEL);
  expect(await find('steep')).toEqual(['tea.steep']);
});

test('verify says which package it could not read, and fails if it could read none', async () => {
  const project = writeSmallProject(cleanup.folder());
  const { url } = await cleanup.add(startRegistry(() => ({})));
  const docvore = await open({ project, npmUrl: url, pypiUrl: url });
  const verify = () => docvore.verifySymbols({ location: 'project:', name: ['ghost.haunt'] });
  expect((await verify()).symbols[0]).toMatchObject({
    status: 'undocumented',
    note: expect.stringContaining('npm:ghost@1.0.0 could not be read'),
  });
  rmSync(join(project, 'requirements.txt'));
  writeFiles(project, { 'package.json': { dependencies: { ghost: '1.0.0' } } });
  rmSync(join(project, 'package-lock.json'));
  expect((await failureOf(verify())).type).toBe('package_not_found');
});

test('verify follows a class to its bases in other installed packages', async () => {
  const project = writeFiles(cleanup.folder(), { 'requirements.txt': 'tea==1.0\n' });
  install(project, 'tea', '1.0', {
    'tea.py': 'import pots\nclass Teapot(pots.Pot): pass\nclass Small(Teapot): pass\n',
  });
  install(project, 'py-pots', '1.0', {
    'pots.py': 'from clay import Thing\nclass Pot(Thing):\n  def pour(self): pass\n',
  });
  install(project, 'clay', '1.0', { 'clay.py': 'class Thing:\n  def crack(self): pass\n' });
  const docvore = await open({ project, offline: true });
  const name = ['tea.Teapot.pour', 'tea.Small.crack', 'tea.Teapot.fly'];
  const { symbols } = await docvore.verifySymbols({ location: 'project:', name });
  expect(symbols.map(({ status, documented_as }) => [status, ...documented_as])).toEqual([
    ['inherited', 'pots.Pot.pour'],
    ['inherited', 'clay.Thing.crack'],
    ['undocumented'],
  ]);
});

test.each([
  ['_py_tea.pth', (source) => `# A comment\n${source}\n`],
  ['__editable___py_tea_1_0_finder.py', (source) => `MAPPING: dict[str, str] = {'tea': '${source}/tea'}\n`],
])('an editable install is read from its source, by way of %s', async (file, textOf) => {
  const [project, source] = [cleanup.folder(), cleanup.folder()];
  writeFiles(source, {
    'tea/__init__.py': 'from .pot import pour\n',
    'tea/pot.py': 'def pour():\n  "Not yet released."\n',
    'tests/__init__.py': '',
  });
  writeFiles(project, { 'requirements.txt': 'py-tea\n' });
  install(project, 'py-tea', '1.0', {
    [file]: textOf(source),
    'py_tea-1.0.dist-info/direct_url.json': '{"dir_info": {"editable": true}}',
  });
  const docvore = await open({ project, offline: true });
  const { documents } = await docvore.queryContent({ location: 'project:', term: 'tea.pour' });
  expect(documents[0].description).toContain('Not yet released.');
  const again = await (await open()).queryContent({ content_id: documents[0].content_id });
  expect(again.documents[0].description).toContain('Not yet released.');
});

test("an npm package's site adds to its code, unless it is of another version, and its failure is told of", async () => {
  const sites = await cleanup.add(
    startRegistry(() => ({ ...sphinxSite('/docs/', 'kiln', '2.0.0'), '/down/': failWith(503) })),
  );
  const release = (version, path) => kilnOf(version, 'export const a = 1;', { homepage: sites.url + path });
  const npm = await cleanup.add(
    serveNpmRegistry([release('1.0.0', 'docs/'), release('2.0.0', 'docs/'), release('3.0.0', 'down/')]),
  );
  const docvore = await open({ npmUrl: npm.url, allow: [sites.origin], retries: 0 });
  const ask = (version) => docvore.queryInventory({ location: `npm:kiln@${version}`, term: 'run' });
  expect([namesOf(await ask(1)), namesOf(await ask(2))]).toEqual([[], ['run']]);
  expect((await ask(3)).warnings).toEqual([expect.stringContaining('503')]);
});

test('diff lists changed signatures between two sdists and between two npm releases', async () => {
  const sdist = (version, parameters) => ({
    'tea/PKG-INFO': metadataOf('tea', version),
    'tea/src/tea/__init__.py': `def steep(${parameters}): pass\ndef pour(): pass\n`,
  });
  const { url } = await cleanup.add(
    startRegistry((origin) =>
      publish(origin, 'tea', [
        { version: '1.0', files: { 'tea-1.0.tar.gz': tarballOf(sdist('1.0', '')) } },
        { version: '2.0', files: { 'tea-2.0.zip': zipOf(sdist('2.0', 'hot')) } },
      ]),
    ),
  );
  const npm = await cleanup.add(
    serveNpmRegistry([
      kilnOf('1.0.0', 'export function fire(): void;'),
      kilnOf('2.0.0', 'export function fire(pot: string): void;'),
    ]),
  );
  const docvore = await open({ pypiUrl: url, npmUrl: npm.url });
  const changesOf = async (name) =>
    (await docvore.diffInventories({ from: `${name}@1.0`, to: `${name}@2.0` })).changed.map(
      (it) => it.signature_to,
    );
  expect(await changesOf('pypi:tea')).toEqual(['tea.steep(hot)']);
  expect(await changesOf('npm:kiln')).toEqual(['function fire(pot: string): void']);
});
