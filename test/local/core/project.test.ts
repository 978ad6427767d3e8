import { expect, test } from 'vitest';
import { tinySite } from '../../support/inventories.js';
import { failureOf, namesOf, useLibrary } from '../../support/library.js';
import { writeFiles } from '../../support/npm-registry.js';
import { runCli, startService } from '../../support/service.js';
import { writeSmallProject } from '../../support/small-project.js';

const { cleanup, open, host } = useLibrary();

/** Both registries know no package, so whatever answers was read from the project. */
async function setUp() {
  const [project, { url }] = [writeSmallProject(cleanup.folder()), await host({})];
  const flags = ['--npm-url', url, '--pypi-url', url];
  return { project, flags, docvore: await open({ project, npmUrl: url, pypiUrl: url }) };
}

const packagesOf = ({ packages }) => packages.map((it) => `${it.package}@${it.version_found}`).sort();

test('a name is found in whichever direct dependency has it, and one that fails is a warning', async () => {
  const { docvore } = await setUp();
  const answer = await docvore.queryInventory({ location: 'project:', term: 'stop' });
  expect(namesOf(answer)).toEqual(['stop', 'stop']);
  expect(packagesOf(answer)).toEqual(['npm:@clay/wheel@2.0.1', 'npm:kiln@1.2.0']);
  expect(answer.warnings).toContainEqual(
    expect.stringMatching(/^npm:ghost@1\.0\.0 was not searched \(package_not_found\)/),
  );
  expect(namesOf(await docvore.queryInventory({ location: 'project:', term: 'hidden' }))).toEqual([]);
});

test.each([
  ['kiln.stop', 'Stops the kiln.'],
  ["import { stop } from '@clay/wheel'", 'Stops the wheel.'],
  ['glaze.dip(pot)', 'Coats a pot with liquid glass.'],
  ['from glaze import dip', 'Coats a pot with liquid glass.'],
])('%s goes straight to its package', async (term, text) => {
  const { docvore } = await setUp();
  const { documents, packages, warnings } = await docvore.queryContent({ location: 'project:', term });
  expect(documents[0].description).toContain(text);
  expect(packages).toHaveLength(1);
  expect(warnings.join()).not.toContain('ghost');
});

test('a question is put to every dependency, and its result is read by id alone', async () => {
  const { project, flags } = await setUp();
  const { stdout } = await runCli(
    ['show', 'project:', 'turn at a steady speed', '--format', 'json', ...flags],
    { cwd: project },
  );
  const [{ content_id, inventory_object }] = JSON.parse(stdout).documents;
  expect(inventory_object.name).toBe('spin');
  expect((await runCli(['show', '--content-id', content_id, ...flags])).stdout).toMatch(
    /steady speed[\s\S]*@clay\/wheel 2\.0\.1/,
  );
});

test('results page through without a gap, and a site can be searched beside the project', async () => {
  const { docvore } = await setUp();
  const location = ['project:', (await host(tinySite({ 'demo.stop': 'Stops.' }))).url];
  const idsOf = async (page) =>
    (await docvore.queryInventory({ location, term: 'stop', ...page })).objects.map((it) => it.content_id);
  const all = await idsOf({});
  expect(all).toHaveLength(3);
  expect([...(await idsOf({ results_max: 1 })), ...(await idsOf({ offset: 1 }))]).toEqual(all);
});

test('verify judges a name by the package that it is imported from', async () => {
  const { docvore } = await setUp();
  const { symbols } = await docvore.verifySymbols({
    location: 'project:',
    name: ['kiln.fire', 'kiln.spin', 'spin', 'stop', 'glaze.dip', 'nothing'],
  });
  expect(symbols.map(({ status }) => status)).toEqual([
    'documented',
    'absent',
    'documented',
    'ambiguous',
    'documented',
    'undocumented',
  ]);
});

test('a server reads only a project that its settings name or allow', async () => {
  const { project, flags } = await setUp();
  const [closed, allowing, own] = await Promise.all(
    [[], ['--allow', project], ['--project', project]].map((more) =>
      cleanup.add(startService([...flags, ...more])),
    ),
  );
  const ask = async (service, location) =>
    (await service.get('/v1/inventory', { location, term: 'fire' })).body;
  expect([(await ask(closed, `project:${project}`)).type, (await ask(closed, 'project:')).type]).toEqual([
    'location_forbidden',
    'location_forbidden',
  ]);
  expect(namesOf(await ask(allowing, `project:${project}`))).toEqual(['fire']);
  expect(namesOf(await ask(own, 'project:'))).toEqual(['fire']);
  expect((await closed.get('/v1/sites')).body).toEqual({
    sites: [{ name: 'sample' }],
    dependencies: [],
    warnings: [],
  });
  expect((await own.get('/v1/sites')).body.dependencies.map(({ location }) => location).sort()).toEqual([
    'npm:@clay/wheel@2.0.1',
    'npm:ghost@1.0.0',
    'npm:kiln@1.2.0',
    'pypi:pyglaze@0.4.0',
  ]);
});

test("a package from the project's own registry is never asked of another", async () => {
  const [usual, own] = [await host({}), await host({})];
  const project = writeFiles(cleanup.folder(), {
    'package.json': { dependencies: { '@inner/tool': '1.0.0' } },
    '.npmrc': `@inner:registry=${own.url}\n`,
  });
  const error = await failureOf(
    (await open({ npmUrl: usual.url })).queryInventory({ location: `project:${project}`, term: 'a' }),
  );
  expect([error.suggestion, usual.requests]).toEqual([expect.stringContaining('--project'), []]);
});

test('a folder with no dependencies is an error, not an empty result', async () => {
  const error = await failureOf(
    (await open()).queryInventory({ location: `project:${cleanup.folder()}`, term: 'a' }),
  );
  expect(error).toMatchObject({
    type: 'request_invalid',
    message: expect.stringContaining('No dependencies were found'),
  });
});

test("a package's main export comes before another's subpath, and a variable is not taken for a property", async () => {
  const project = writeFiles(cleanup.folder(), {
    'package.json': { dependencies: { apron: '1.0.0', bench: '1.0.0' } },
    'node_modules/apron/package.json': {
      name: 'apron',
      version: '1.0.0',
      exports: { './pocket': { types: './pocket.d.ts' } },
    },
    'node_modules/apron/pocket.d.ts': 'export function wedge(): void;',
    'node_modules/bench/package.json': { name: 'bench', version: '1.0.0', types: 'index.d.ts' },
    'node_modules/bench/index.d.ts': `export function wedge(): void;
      export interface Result { weigh(): number }
      export interface Order { res: Result }`,
  });
  const show = async (term) =>
    (await runCli(['show', 'project:', term, '--offline'], { cwd: project })).stdout;
  expect(await show('wedge')).toMatch(/from 'bench'[\s\S]*Runners-up[\s\S]*`wedge` .* in apron/);
  expect(await show('res.weigh')).toContain('## `Result.weigh`');
});
