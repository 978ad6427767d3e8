import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { directDependencies, findPin, readDependencies } from '../../../src/registries/dependencies.js';
import { fixturePath } from '../../support/fixtures.js';
import { failureOf, useLibrary } from '../../support/library.js';
import { writeFiles } from '../../support/npm-registry.js';

const { cleanup } = useLibrary();
const TOOLS = readdirSync(fixturePath('npm-locks'));

/** The workspace in fixtures/projects, with the lock file that a tool wrote for it. */
function projectOf(tool, change = (text) => text) {
  const project = cleanup.folder();
  cpSync(fixturePath('../projects/npm-workspace'), project, { recursive: true });
  const [file] = readdirSync(fixturePath(`npm-locks/${tool}`));
  writeFiles(project, { [file]: change(readFileSync(fixturePath(`npm-locks/${tool}/${file}`), 'utf8')) });
  return { project, file };
}

const dependenciesOf = async (project) => (await readDependencies(project, { settings: {} })).dependencies;
const pinOf = (dependencies, name) => findPin(dependencies, { registry: 'npm', name, version: undefined });

test.each(TOOLS)('the lock file of %s', async (tool) => {
  const { project, file } = projectOf(tool, (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`);
  const dependencies = await dependenciesOf(project);
  expect(
    directDependencies(dependencies)
      .map(({ name, version, file }) => `${name}@${version} ${file}`)
      .sort(),
  ).toEqual([`@vue/reactivity@3.4.38 ${file}`, `ms@2.1.3 ${file}`, `time@2.0.0 ${file}`]);
  expect(pinOf(dependencies, '@vue/shared')).toMatchObject({ version: '3.4.38', isDirect: false });
  expect(pinOf(dependencies, '@types/ms').version).toBe('0.7.34');
  expect(pinOf(await dependenciesOf(join(project, 'packages/ui')), 'ms').version).toBe('2.1.1');
});

test.each(TOOLS)('a merge conflict in that of %s is named with its line', async (tool) => {
  const { project, file } = projectOf(tool, (text) => text.replace('\n', '\n<<<<<<< HEAD\n'));
  expect((await failureOf(dependenciesOf(project))).message).toContain(`${file} is malformed at line 2`);
});

test('the lock file of a folder above is not that of a project which is not its workspace', async () => {
  const { project } = projectOf('npm');
  const inner = writeFiles(join(project, 'example'), { 'package.json': { dependencies: { ms: '~1.0.0' } } });
  expect(await dependenciesOf(inner)).toMatchObject([{ name: 'ms', version: '1.0', file: 'package.json' }]);
});
