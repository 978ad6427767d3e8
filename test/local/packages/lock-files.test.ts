import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findPin, readDependencies } from '../../../src/registries/dependencies.js';
import { parsePackage } from '../../../src/registries/package-spec.js';
import { pypiProject, sphinxSite, startRegistry } from '../../support/registry.js';

const readProjectPins = async (folder) =>
  (await readDependencies(folder, { settings: {}, environment: {} })).dependencies.filter((it) => it.version);
const locked = (name, version, rest = '') =>
  `[[package]]\nname = "${name}"\nversion = "${version}"\n${rest}\n\n`;
const CRATES = 'source = "registry+https://registry.example/index"';
const FILES = {
  'uv.lock': `version = 1\n\n${[
    locked('mine', '0.1.0', 'source = { editable = "." }'),
    locked('forked', '2.0', 'source = { git = "https://git.example/forked" }'),
    locked('flask', '3.0.2', 'source = { registry = "https://pypi.org/simple" }'),
  ].join('')}`,
  'poetry.lock': [
    locked('Zope.Interface', '6.1', 'description = "Café"'),
    locked('sibling', '1.0', '[package.source]\ntype = "directory"\nurl = "../sibling"'),
    locked('mirrored', '1.2', '[package.source]\ntype = "legacy"\nurl = "https://registry.example/simple"'),
  ].join(''),
  'Cargo.lock': `version = 4\n\n${[
    locked('app', '0.1.0', 'dependencies = ["serde_json", "syn 1.0.109"]'),
    locked('patched', '0.3.0', 'source = "git+https://git.example/patched#abc"'),
    locked('serde_json', '1.0.120', CRATES),
    locked('syn', '1.0.109', CRATES),
    locked('syn', '2.0.70', CRATES),
  ].join('')}`,
  'requirements.txt': [
    '# Café',
    '--index-url https://registry.example/simple',
    '-e .',
    './vendor/thing',
    'thing-1.0-py3-none-any.whl',
    'git+https://git.example/a.git#egg=a',
    'direct @ https://files.example/direct.zip',
    'Flask[async] == 2.2.5  # why',
    'attrs==22.2.0 \\',
    '    --hash=sha256:00 \\',
    '    --hash=sha256:11',
    'tomli===2.0.1 ; python_version < "3.11"',
    'loose>=1,<2',
    'series==1.*',
    'bare',
  ].join('\n'),
};
const PINS = {
  'uv.lock': ['pypi:flask@3.0.2'],
  'poetry.lock': ['pypi:mirrored@1.2', 'pypi:zope-interface@6.1'],
  'Cargo.lock': ['crate:serde_json@1.0.120', 'crate:syn@1.0.109', 'crate:syn@2.0.70'],
  'requirements.txt': ['pypi:flask@2.2.5', 'pypi:attrs@22.2.0', 'pypi:tomli@2.0.1'],
};
const onWindows = (text) => text.replaceAll('\n', '\r\n');
const SAVED = {
  'as written': (text) => text,
  'with CRLF and a BOM': (text) => `\ufeff${onWindows(text)}`,
  'by PowerShell, in UTF-16': (text) => Buffer.from(`\ufeff${onWindows(text)}`, 'utf16le'),
  'in a Windows code page': (text) => Buffer.from(onWindows(text), 'latin1'),
};

async function projectWith(files) {
  const folder = await mkdtemp(join(tmpdir(), 'docvore-project-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) await writeFile(join(folder, name), content);
  return folder;
}

test.each(Object.keys(FILES).flatMap((file) => Object.keys(SAVED).map((way) => [file, way])))(
  "%s, saved %s, gives the registry's packages only",
  async (file, way) => {
    const pins = await readProjectPins(await projectWith({ [file]: SAVED[way](FILES[file]) }));
    expect(pins.map((pin) => `${pin.registry}:${pin.name}@${pin.version}`)).toEqual(PINS[file]);
  },
);

test('a lock file comes before requirements, and a direct dependency before a newer indirect one', async () => {
  const pins = await readProjectPins(
    await projectWith({ ...FILES, 'requirements-dev.txt': 'attrs==23.1.0' }),
  );
  const pinOf = (text) => findPin(pins, parsePackage(text));
  expect(pinOf('pypi:Flask')).toMatchObject({ version: '3.0.2', file: 'uv.lock' });
  expect(pinOf('pypi:attrs')).toMatchObject({ version: '22.2.0', file: 'requirements.txt' });
  expect(pinOf('crate:syn').version).toBe('1.0.109');
  expect(pinOf('crate:serde-json').version).toBe('1.0.120');
  expect([pinOf('crate:flask'), pinOf('pypi:flask@1'), pinOf('pypi:flask@latest')].filter(Boolean)).toEqual(
    [],
  );
});

test.each([
  ['uv.lock', 'version = 1\n\n[[package]]\nname = "flask\n', 4],
  ['poetry.lock', `${locked('a', '1')}<<<<<<< HEAD\n`, 6],
  ['Cargo.lock', `${locked('a', '1')}[[package]]\nname = "b"\n${CRATES}\n`, 6],
  ['Cargo.lock', '\npackage = 3\n', 2],
  ['pylock.toml', 'lock-version = "1.0"\n[[packages]]\nversion = "1"\n', 2],
  ['Pipfile.lock', '{\n  "default": {},\n  ,\n}', 3],
])('a malformed %s is named, with its line', async (file, text, line) => {
  for (const content of [text, onWindows(text)]) {
    await expect(readProjectPins(await projectWith({ [file]: content }))).rejects.toMatchObject({
      type: 'request_invalid',
      message: expect.stringContaining(`${file} is malformed at line ${line}:`),
    });
  }
});

test('a project folder that is not there is an error, not a project without pins', async () => {
  await expect(readProjectPins(join(await projectWith({}), 'absent'))).rejects.toMatchObject({
    type: 'request_invalid',
  });
});

test('a package named without a version gets the pinned one, and the answer names the file', async () => {
  const registry = await startRegistry(
    (origin) => ({
      ...pypiProject(
        origin,
        'flask',
        ['3.0.2', '3.1.0'].map((version) => ({ version, home_page: `${origin}/en/stable/` })),
      ),
      ...sphinxSite('/en/stable/', 'Flask', '3.1.x'),
      ...sphinxSite('/en/3.0.x/', 'Flask', '3.0.x'),
    }),
    { project: await projectWith({ 'uv.lock': FILES['uv.lock'] }) },
  );
  onTestFinished(registry.close);
  expect(await registry.resolve('pypi:flask')).toMatchObject({
    location: `${registry.url}en/3.0.x/`,
    version_requested: '3.0.2',
    evidence: expect.arrayContaining([expect.stringContaining('uv.lock')]),
  });
  expect((await registry.resolve('pypi:flask@latest')).location).toBe(`${registry.url}en/stable/`);
});
