import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { serveFiles } from '../../support/loopback.js';
import { createCleanup } from '../../support/service.js';
import { loadBuilt, releases } from './releases.js';

const TSC = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');

describe.each(releases())('the modules of $commit', (release) => {
  const cleanup = createCleanup();
  const { exports, errors } = release.read('interface');
  const client = join(release.folder, 'client');
  afterAll(() => cleanup.run());

  test.each(Object.keys(exports))('%s keeps its exports', (name) => {
    const kinds = Object.entries(loadBuilt(name)).map(([key, value]) => [key, typeof value]);
    expect(Object.fromEntries(kinds)).toMatchObject(exports[name]);
  });

  test('each error type keeps its status, and is one class in both modules', () => {
    expect(errors).toHaveProperty('internal_error');
    for (const [type, status] of Object.entries(errors)) {
      const error = new (loadBuilt('docvore/plugin').DocvoreError)(type, 'Why.', { suggestion: 'How.' });
      expect(error).toBeInstanceOf(loadBuilt('docvore').DocvoreError);
      expect(error.toJSON()).toMatchObject({ type, status, message: 'Why.', suggestion: 'How.' });
    }
  });

  test('its program and its plugin compile against the built declarations', () => {
    const { status, stdout } = spawnSync(process.execPath, [TSC, '-p', client], { encoding: 'utf8' });
    expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  });

  test('its plugin passes the conformance check', async () => {
    const site = await cleanup.add(serveFiles(release.read('client/site')));
    const [plugin] = loadBuilt(join(client, 'plugin.mjs')).default;
    const report = await loadBuilt('docvore/plugin').checkConformance(plugin, `${site.url}acme/`);
    expect(report.passed, report.text).toBe(true);
    expect(report.checks[0]).toMatchObject({ name: expect.any(String), failures: [] });
  });

  test('its plugin, given as an object, writes what it wrote', async () => {
    const site = await cleanup.add(serveFiles(release.read('client/site')));
    const plugins = loadBuilt(join(client, 'plugin.mjs')).default;
    const warnings = [];
    const options = { config: false, plugins, onWarning: (message) => warnings.push(message) };
    const docvore = await cleanup.add(loadBuilt('docvore').createDocvore(options));
    const { answer } = release.read('calls').find(({ request, answer }) => {
      return request.content_id && answer.documents[0].inventory_object.name === 'acme.Anvil';
    });
    const { documents } = await docvore.queryContent({
      location: `${site.url}acme/`,
      term: 'acme.Anvil',
      lines_max: 1000,
    });
    // Each part of this text comes from another function of the interface, so none may be lost.
    expect(withoutPort(documents[0].description)).toBe(withoutPort(answer.documents[0].description));
    expect(warnings).toEqual([]);
  });
});

const withoutPort = (markdown) => markdown.replaceAll(/127\.0\.0\.1:\d+/g, 'HOST');
