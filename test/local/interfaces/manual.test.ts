import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ERROR_TYPES } from '../../../src/model/errors.js';
import { OPERATIONS } from '../../../src/operations/all.js';
import { loadSettings } from '../../../src/settings/load-settings.js';
import { flagOf, SETTING_NAMES } from '../../../src/settings/settings.js';
import { createCleanup } from '../../support/service.js';

const root = new URL('../../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');
const lacking = (path, words) => words.filter((word) => !read(path).includes(`\`${word}\``));
const cleanup = createCleanup();
afterAll(cleanup.run);

test('the manual has every setting, operation, error and source folder', () => {
  const folders = readdirSync(new URL('src', root)).filter((name) => !name.endsWith('.ts'));
  expect(
    lacking(
      'docs/configuration.md',
      SETTING_NAMES.map((name) => `--${flagOf(name)}`),
    ),
  ).toEqual([]);
  expect(
    lacking('docs/api.md', [...ERROR_TYPES, ...OPERATIONS.flatMap((it) => [it.route, it.name, it.command])]),
  ).toEqual([]);
  expect(
    lacking(
      'docs/architecture.md',
      folders.map((name) => `src/${name}`),
    ),
  ).toEqual([]);
});

test('its links lead to files that exist', () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...readdirSync(new URL('docs', root))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(
      ([, path]) => new URL(path, new URL(page, root)).pathname,
    ),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((path) => !existsSync(decodeURIComponent(path)))).toEqual([]);
});

test('its config file, of format 1, reads as it says', async () => {
  const folder = cleanup.folder();
  const config = join(folder, 'docvore.toml');
  writeFileSync(config, /```toml\n([^`]+)```/.exec(read('docs/configuration.md'))[1]);
  expect(await loadSettings({ given: {}, config, environment: {} })).toMatchObject({
    cacheTtl: 86_400,
    allow: [join(folder, 'build/html'), 'https://docs.internal.example'],
    sites: { py: 'python@3.12', ours: join(folder, 'build/html') },
    headers: { 'https://docs.internal.example': { Authorization: 'Bearer SECRET' } },
  });
});
