import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { createCore } from '../../../src/core.js';
import { SILENT_OBSERVER } from '../../../src/model/observer.js';
import { directDependencies } from '../../../src/registries/dependencies.js';
import { loadSettings } from '../../../src/settings/load-settings.js';
import { fixturePath } from '../../support/fixtures.js';
import { serve } from '../../support/loopback.js';
import { redirectTo, sphinxSite, startRegistry } from '../../support/registry.js';

// The one line that a new registry adds to the list.
vi.mock('../../../src/registries/all.js', async (original) => ({
  REGISTRIES: [
    ...(await original<{ REGISTRIES: object[] }>()).REGISTRIES,
    (await import('./made-up-registry.js')).reef,
  ],
}));

const project = await mkdtemp(join(tmpdir(), 'docvore-project-'));
await writeFile(join(project, 'reef.lock'), '@sea/kelp 2 direct\nsand 1');
for (const folder of ['reef_modules/kelp', 'private'])
  await cp(fixturePath('sample'), join(project, folder), { recursive: true });

const tokens = {};
const reply = (where, fields) => (request, response) => {
  tokens[where] = request.headers.authorization;
  response.end(JSON.stringify({ site: `${registry.url}reef/kelp/`, release: '2', ...fields }));
};
const elsewhere = await serve(reply('elsewhere', { local: 'private/' }));
const registry = await startRegistry(() => ({
  '/robots.txt': 'User-agent: *\nDisallow: /reef/@sea',
  '/reef/@sea/kelp/2': reply('registry', { local: 'reef_modules/kelp/' }),
  '/reef/@sea/moved/latest': redirectTo(`${elsewhere.url}moved`),
  ...sphinxSite('/reef/kelp/', 'Kelp', '2'),
}));
const environment = { DOCVORE_REEF_URL: `${registry.url}reef/`, REEF_TOKEN: 'secret' };
const given = { project, allow: [elsewhere.origin], diskCache: false };
const core = await createCore({
  settings: await loadSettings({ given, config: false, environment }),
  ...{ environment, observer: SILENT_OBSERVER, trustsCaller: false },
});
const { locator } = core.context;
afterAll(() => Promise.all([core, registry, elsewhere].map((it) => it.close())));
afterAll(() => rm(project, { recursive: true }));

test('its grammar, setting, lock file and token all work', async () => {
  expect(await locator.open('reef:@sea/kelp')).toMatchObject({
    location: `${registry.url}reef/kelp/`,
    resolution: { package: 'reef:@sea/kelp', version_match: 'exact', pinned_in: 'reef.lock' },
  });
  expect(tokens).toMatchObject({ registry: 'Bearer secret' });
  await expect(locator.open('reef:kelp@two')).rejects.toMatchObject({
    suggestion: expect.stringContaining('reef:@sea/kelp@2'),
  });
  await expect(locator.open('kelp')).rejects.toMatchObject({
    suggestion: expect.stringContaining('reef:kelp'),
  });
});

test('its token does not follow a redirect to another host', async () => {
  await locator.open('reef:@sea/moved');
  expect(tokens).toHaveProperty('elsewhere', undefined);
});

test("its supplement may be in a folder that it names, and nowhere else in the server's project", async () => {
  const local = await (await locator.open('reef:@sea/kelp')).supplement();
  expect(local.location).toMatch(/reef_modules\/kelp\/$/);
  expect((await locator.open(local.location)).catalog.entries.length).toBeGreaterThan(0);
  await expect((await locator.open('reef:@sea/moved')).supplement()).rejects.toMatchObject({
    type: 'location_forbidden',
  });
});

test('it says which dependencies are direct', async () => {
  const { dependencies } = await locator.dependencies();
  expect(dependencies).toHaveLength(2);
  expect(directDependencies(dependencies)).toMatchObject([
    { registry: 'reef', name: '@sea/kelp', version: '2' },
  ]);
});
