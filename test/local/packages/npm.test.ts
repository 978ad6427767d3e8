import { createHash } from 'node:crypto';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { failureOf, namesOf, useLibrary } from '../../support/library.js';
import { releaseOf, serveNpmRegistry, writeFiles } from '../../support/npm-registry.js';

const { open, cleanup } = useLibrary();

const declaring = (name, version, code, more = {}) =>
  releaseOf({ name, version, ...more }, { 'index.d.ts': code });
const KELP = ['1.0.0', '1.2.0', '2.0.0', '3.0.0-rc.1'].map((version) =>
  declaring('kelp', version, `export const v${version.replace(/\W/g, '')}: 1;`),
);
const startRegistry = (releases, options) => cleanup.add(serveNpmRegistry(releases, options));
const namesIn = async (docvore, location) =>
  namesOf(await docvore.queryInventory({ location, term: '', results_max: 100 }));

/** Sets the user's `.npmrc`. */
function useNpmrc(text) {
  vi.stubEnv('npm_config_userconfig', join(writeFiles(cleanup.folder(), { npmrc: text }), 'npmrc'));
}

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/^npm_config_/i.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv('npm_config_globalconfig', join(cleanup.folder(), 'none'));
  useNpmrc('registry=http://127.0.0.1:9/');
});
afterEach(() => vi.unstubAllEnvs());

describe('from the registry', () => {
  test.each([
    ['npm:kelp', 'v200'],
    ['npm:kelp@1', 'v120'],
    ['npm:kelp@v1.0.0', 'v100'],
    ['npm:kelp@next', 'v300rc1'],
  ])('%s', async (location, name) => {
    const { url } = await startRegistry(KELP, { tags: { next: '3.0.0-rc.1' } });
    expect(await namesIn(await open({ npmUrl: url }), location)).toContain(name);
  });

  test('a missing package or version is named, with the versions that exist', async () => {
    const docvore = await open({ npmUrl: (await startRegistry(KELP)).url });
    expect(await failureOf(namesIn(docvore, 'npm:@no/such'))).toMatchObject({
      type: 'package_not_found',
      message: expect.stringContaining('@no/such'),
    });
    expect(await failureOf(namesIn(docvore, 'npm:kelp@1.9.0'))).toMatchObject({
      type: 'package_not_found',
      suggestion: 'It has 1.2.0, 1.0.0.',
    });
  });

  test('a release is downloaded once, and its content ids open elsewhere and offline', async () => {
    const registry = await startRegistry(KELP);
    const settings = { npmUrl: registry.url, diskCache: true, cacheDir: cleanup.folder() };
    const docvore = await open(settings);
    const [{ content_id, location_url }] = (
      await docvore.queryInventory({ location: 'npm:kelp@1', term: 'v120' })
    ).objects;
    await namesIn(docvore, 'npm:kelp@1.2.0');
    expect(location_url).toBe('npm:/kelp@1.2.0/');
    expect(registry.requests).toEqual(['/kelp', '/kelp/-/1.2.0.tgz']);
    await docvore.close();
    for (const other of [{ npmUrl: registry.url }, { ...settings, offline: true }])
      expect((await (await open(other)).queryContent({ content_id })).documents[0].signature).toBe(
        'const v120: 1',
      );
  });

  test('a tarball must have its hash, and a bad copy is not kept', async () => {
    const good = KELP[0];
    const integrity = `sha512-${createHash('sha512').update(good.tarball).digest('base64')}`;
    const release = { ...good, tarball: KELP[1].tarball, dist: { integrity } };
    const old = {
      ...KELP[2],
      dist: { integrity: undefined, shasum: createHash('sha1').update(KELP[2].tarball).digest('hex') },
    };
    const docvore = await open({
      npmUrl: (await startRegistry([release, old, { ...KELP[1], dist: { integrity: undefined } }])).url,
    });
    expect((await failureOf(namesIn(docvore, 'npm:kelp@1.0.0'))).message).toContain(
      'does not match its integrity hash',
    );
    expect((await failureOf(namesIn(docvore, 'npm:kelp@1.2.0'))).message).toContain('has no integrity hash');
    expect(await namesIn(docvore, 'npm:kelp@2')).toContain('v200');
    release.tarball = good.tarball;
    expect(await namesIn(docvore, 'npm:kelp@1.0.0')).toContain('v100');
  });

  test('@types of the same series, and the dependencies that it re-exports', async () => {
    const { url } = await startRegistry([
      releaseOf({ name: '@sea/weed', version: '1.4.2' }, { 'index.js': '' }),
      declaring('@types/sea__weed', '1.3.7', "export * from 'core';", {
        dependencies: { core: 'npm:kelp@^1.0.0' },
      }),
      declaring('@types/sea__weed', '2.0.0', 'export const tooNew: 1;'),
      ...KELP,
    ]);
    expect(await namesIn(await open({ npmUrl: url }), 'npm:@sea/weed')).toEqual(['v120', '@sea/weed']);
  });
});

describe("npm's configuration", () => {
  const keyOf = ({ url }) => url.slice('http:'.length);

  test('each scope has its registry, and each token goes only to its own', async () => {
    const everyone = await startRegistry(KELP);
    const closed = await startRegistry(
      [declaring('@firm/tool', '1.0.0', "export * from 'kelp';", { dependencies: { kelp: '2' } })],
      { token: 'sesame' },
    );
    vi.stubEnv('FIRM_TOKEN', 'sesame');
    useNpmrc(
      `registry=${everyone.url}\n@firm:registry=${closed.url}\n${keyOf(closed)}:_authToken=\${FIRM_TOKEN}`,
    );
    expect(await namesIn(await open(), 'npm:@firm/tool')).toContain('v200');
    expect(new Set(closed.authorizations)).toEqual(new Set(['Bearer sesame']));
    expect(new Set(everyone.authorizations)).toEqual(new Set([undefined]));
  });

  test("a tarball on another host gets no token, and the project's .npmrc comes first", async () => {
    const files = await startRegistry(KELP);
    const closed = await startRegistry([{ ...KELP[0], dist: { tarball: `${files.url}kelp/-/1.0.0.tgz` } }], {
      token: 'sesame',
    });
    const project = writeFiles(cleanup.folder(), {
      'package.json': {},
      '.npmrc': `registry=${closed.url}\n${keyOf(closed)}:_authToken=sesame`,
    });
    expect((await failureOf(namesIn(await open({ project }), 'npm:kelp'))).type).toBe('location_forbidden');
    expect(files.requests).toEqual([]);
    expect(await namesIn(await open({ project, allow: [files.origin] }), 'npm:kelp')).toContain('v100');
    expect(new Set(files.authorizations)).toEqual(new Set([undefined]));
  });

  test('a refusal says where the token belongs, and never shows it', async () => {
    const closed = await startRegistry(KELP, { token: 'sesame' });
    useNpmrc(`${keyOf(closed)}:_authToken=outdated`);
    const error = await failureOf(namesIn(await open({ npmUrl: closed.url }), 'npm:kelp'));
    expect(error.suggestion).toContain(`Check the token for ${keyOf(closed)}`);
    expect(JSON.stringify(error)).not.toContain('outdated');
  });
});

describe('from a project', () => {
  const installed = (folder, name, version, code) => ({
    [`${folder}/package.json`]: { name, version },
    [`${folder}/index.d.ts`]: code,
  });
  function link(project, from, to) {
    mkdirSync(dirname(join(project, from)), { recursive: true });
    symlinkSync(join(project, to), join(project, from));
  }

  test('an installed version is read from there, and another from the registry', async () => {
    const registry = await startRegistry(KELP);
    const project = writeFiles(cleanup.folder(), {
      ...installed('node_modules/kelp', 'kelp', '1.0.0', 'export const hoisted: 1;'),
      ...installed('node_modules/@a/b/node_modules/kelp', 'kelp', '0.5.0', 'export const nested: 1;'),
    });
    const docvore = await open({ project, npmUrl: registry.url });
    expect(await namesIn(docvore, 'npm:kelp')).toContain('hoisted');
    expect(await namesIn(docvore, 'npm:kelp@0.5')).toContain('nested');
    expect(registry.requests).toEqual([]);
    expect(await namesIn(docvore, 'npm:kelp@1.2.0')).toContain('v120');
    expect(await namesIn(docvore, 'npm:kelp@latest')).toContain('v200');
  });

  test("pnpm's links lead to each package's own dependencies, and a workspace is read from its source", async () => {
    const store = (name, version) => `node_modules/.pnpm/${name}@${version}/node_modules`;
    const project = writeFiles(cleanup.folder(), {
      ...installed(`${store('a', '1.0.0')}/a`, 'a', '1.0.0', "export * from 'b';"),
      ...installed(`${store('b', '1.0.0')}/b`, 'b', '1.0.0', "export * from 'c';"),
      ...installed(`${store('c', '1.0.0')}/c`, 'c', '1.0.0', 'export const right: 1;'),
      ...installed('node_modules/c', 'c', '2.0.0', 'export const wrong: 1;'),
      'packages/ui/package.json': { name: '@app/ui', main: 'src/index.ts' },
      'packages/ui/src/index.ts': "export * from 'a'; export function draw(size: number): void { return; }",
    });
    link(project, 'node_modules/a', `${store('a', '1.0.0')}/a`);
    link(project, `${store('a', '1.0.0')}/b`, `${store('b', '1.0.0')}/b`);
    link(project, `${store('b', '1.0.0')}/c`, `${store('c', '1.0.0')}/c`);
    link(project, 'node_modules/@app/ui', 'packages/ui');
    const docvore = await open({ project, offline: true });
    expect(await namesIn(docvore, 'npm:a')).toEqual(['right', 'a']);
    expect(await namesIn(docvore, 'npm:c@1')).toEqual(['right', 'c']);
    expect(await namesIn(docvore, 'npm:@app/ui')).toEqual(['draw', 'right', '@app/ui']);
  });

  test('what is not installed comes at its range, and never by the name of an alias or a local package', async () => {
    const registry = await startRegistry([
      ...KELP,
      declaring('local', '1.0.0', ''),
      declaring('alga', '1.0.0', ''),
    ]);
    const project = writeFiles(cleanup.folder(), {
      'package.json': { dependencies: { kelp: '^1.0.0', alga: 'npm:kelp@2', local: 'file:../local' } },
    });
    const docvore = await open({ project, npmUrl: registry.url });
    expect(await namesIn(docvore, 'npm:kelp')).toContain('v120');
    expect(await namesIn(docvore, 'npm:alga')).toContain('v200');
    expect((await failureOf(namesIn(docvore, 'npm:local'))).message).toContain('is not installed');
  });
});
