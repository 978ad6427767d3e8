import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { readDependencies } from '../../../src/registries/dependencies.js';
import { packageLabel, parsePackage } from '../../../src/registries/package-spec.js';
import { resolvePackage } from '../../../src/registries/resolve.js';
import { createResource } from '../../../src/sources/read-result.js';
import { textOf, unlessRefused } from '../../support/fuzzing.js';

const readProjectPins = async (folder) =>
  (await readDependencies(folder, { settings: {}, environment: {} })).dependencies.filter((it) => it.version);

test('a package reads back the same from its normal form, or is refused', async () => {
  const prefix = fc.constantFrom('pypi:a', 'crate:a', 'rust:a', 'python', 'pypi:');
  await fc.assert(
    fc.asyncProperty(
      prefix,
      textOf('B', '_', '.', '@', '==', '1', '.2', 'rc1', '[x]', 'v', ' '),
      async (start, rest) => {
        const spec = await unlessRefused(() => parsePackage(start + rest));
        if (spec)
          expect(parsePackage(packageLabel(spec) + (spec.version ? `@${spec.version}` : ''))).toEqual(spec);
      },
    ),
  );
});

test('any lock file gives pins or a DocvoreError', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'docvore-project-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const text = textOf(
    '[[package]]\n',
    'name = "a"\n',
    'version = "1"\n',
    'version = 1\n',
    'source = 3\n',
    'source = { registry = "r" }\n',
    'package = [1, []]\n',
    'dependencies = 1\n',
    'a==1',
    '[project]\n',
    '[dependencies]\n',
    '[packages]\n',
    'dependencies = ["a==1", 2, ""]\n',
    '-r requirements.txt',
    '-r .',
    '{"default": {"a": null}}',
    '\\\n',
    '\n',
    '#',
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(
        'uv.lock',
        'poetry.lock',
        'pdm.lock',
        'pylock.toml',
        'Pipfile.lock',
        'Pipfile',
        'pyproject.toml',
        'Cargo.lock',
        'Cargo.toml',
        'requirements.txt',
      ),
      text,
      async (file, content) => {
        await writeFile(join(folder, file), content);
        const pins = await unlessRefused(() => readProjectPins(folder));
        await rm(join(folder, file));
        for (const pin of pins ?? []) expect(pin).toMatchObject({ file, version: expect.any(String) });
      },
    ),
  );
});

test("any registry's reply gives a resolution or a DocvoreError, and only web addresses are read", async () => {
  const link = fc.oneof(
    textOf('https://', 'file://', 'a.test', '/', 'kelp', '1.0', '%', ':', '[', '..'),
    fc.jsonValue(),
  );
  const info = fc.record({
    version: fc.oneof(fc.constant('1.0'), fc.string({ unit: 'binary' }), fc.jsonValue()),
    description: link,
    home_page: link,
    project_urls: fc.oneof(fc.record({ Docs: link, Source: link }), fc.jsonValue()),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.record({ info, releases: fc.jsonValue() }),
      fc.constantFrom('1.0', undefined),
      async (reply, version) => {
        const context = {
          settings: { pypiUrl: 'https://registry.test' },
          async read(url) {
            expect(url).toMatch(/^https?:\/\//);
            return createResource(url, Buffer.from(JSON.stringify(reply)), '');
          },
          inspect: async (url) => ({ location: (await context.read(url)).url, objectCount: 1 }),
        };
        const resolution = await unlessRefused(() =>
          resolvePackage({ registry: 'pypi', name: 'kelp', version }, context),
        );
        if (resolution) expect(resolution.answer.location).toMatch(/^https?:\/\//);
      },
    ),
  );
});
