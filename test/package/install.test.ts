import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, describe, expect, test } from 'vitest';
import { corpusPath } from '../support/corpus.js';
import { serveFolder } from '../support/loopback.js';
import { createCleanup, startService } from '../support/service.js';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const cleanup = createCleanup();
const site = await cleanup.add(serveFolder(corpusPath('python')));
afterAll(cleanup.run);

async function run(command, args, cwd) {
  try {
    return (await promisify(execFile)(command, args, { cwd, timeout: 400_000 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

const PROGRAM = `
import { createDocvore, DocvoreError, type InventoryObject } from 'docvore';
import * as everything from 'docvore';

const docvore = await createDocvore({ cacheDir: 'cache', diskCache: true });
const { objects } = await docvore.queryInventory({ location: '${site.url}', term: 'json dumps', role: 'function' });
const best: InventoryObject | undefined = objects[0];
// @ts-expect-error: the parameters are typed
const failure = await docvore.queryInventory({ location: 'sample', word: 'a' }).catch((error: unknown) => error);
await docvore.close();
console.log(best?.name, failure instanceof DocvoreError && failure.type, Object.keys(everything).join());
`;

const PLUGIN = `
import { createDocvore } from 'docvore';
import type { Processor } from 'docvore/plugin';

const quiet: Processor = { name: 'quiet', inventory: { type: 'quiet', filters: [], detect: async () => undefined } };
const docvore = await createDocvore({ plugins: [quiet] });
console.log((await docvore.surveyProcessors({ name: 'quiet' })).processors.length);
`;

describe.each([
  [
    'npm pack',
    async (folder) => {
      await run('npm', ['pack', '--pack-destination', folder], checkout);
      return `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`;
    },
  ],
  ['a git URL', async () => `git+${pathToFileURL(checkout).href}`],
])('installed from %s', (_, sourceIn) => {
  const folder = cleanup.folder();
  const installed = join(folder, 'node_modules/docvore');

  test('it holds only what runs', async () => {
    writeFileSync(join(folder, 'package.json'), '{"type": "module", "private": true}');
    await run('npm', ['install', '--no-audit', '--prefer-offline', await sourceIn(folder)], folder);
    expect(
      readdirSync(installed)
        .filter((name) => name !== 'node_modules')
        .sort(),
    ).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
  });

  test('docvore serve answers a query and has its page', async () => {
    const service = await cleanup.add(
      startService(['--allow', site.origin], { bin: join(folder, 'node_modules/.bin/docvore') }),
    );
    expect(
      (await service.get('/v1/inventory', { location: site.url, term: 'json dumps' })).body.objects[0].name,
    ).toBe('json.dumps');
    expect(
      (await service.get('/v1/content', { location: 'sample', term: 'brew' })).body.documents[0].description,
    ).toContain('Brew');
    expect((await service.get('/')).body).toContain('<title>');
  });

  test('docvore show prints an entry', async () => {
    expect(
      await run(join(folder, 'node_modules/.bin/docvore'), ['show', site.url, 'json.dumps'], folder),
    ).toContain('to a JSON formatted');
  });

  test.each([
    ['program', PROGRAM, [], 'json.dumps request_invalid DocvoreError,createDocvore\n'],
    ['plugin', PLUGIN, ['--types', 'node', '--typeRoots', join(checkout, 'node_modules/@types')], '1\n'],
  ])('a TypeScript %s compiles against it, runs and exits', async (name, source, flags, printed) => {
    writeFileSync(join(folder, `${name}.ts`), source);
    const compiler = [
      join(checkout, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
    ];
    await run(process.execPath, [...compiler, ...flags, `${name}.ts`], folder);
    expect(await run(process.execPath, [`${name}.js`], folder)).toBe(printed);
  });
});
