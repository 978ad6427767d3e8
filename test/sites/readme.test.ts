import { mkdirSync, symlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, expect, test } from 'vitest';
import { createCore } from '../../src/core.js';
import { SILENT_OBSERVER } from '../../src/model/observer.js';
import { perform } from '../../src/operations/operation.js';
import { queryContent } from '../../src/operations/query-content.js';
import { warmSite } from '../../src/operations/warm.js';
import { loadSettings } from '../../src/settings/load-settings.js';
import { corpusPath } from '../support/corpus.js';
import { serveFolder } from '../support/loopback.js';
import { callTool } from '../support/mcp.js';
import { EXAMPLES, offlineEnvironment, outputOf, README } from '../support/readme.js';
import { createCleanup } from '../support/service.js';

const cleanup = createCleanup();
afterAll(cleanup.run);

// The examples run as written, offline, on a cache in which loopback copies of the sites stand for the real ones.
const [cacheDir, served, bin] = [cleanup.folder(), cleanup.folder(), cleanup.folder()];
symlinkSync(corpusPath('python'), join(served, '3.11'));
mkdirSync(join(served, 'en/java/javase/17/docs'), { recursive: true });
symlinkSync(corpusPath('jdk17'), join(served, 'en/java/javase/17/docs/api'));
const { port } = new URL((await cleanup.add(serveFolder(served))).url);
const core = await cleanup.add(
  createCore({
    settings: await loadSettings({ given: { cacheDir }, config: false, environment: {} }),
    environment: {},
    observer: SILENT_OBSERVER,
    trustsCaller: false,
    resolve: async () => [{ address: '127.0.0.1', family: 4 }],

    connect: (_, done) => {
      const socket = connect(Number(port), '127.0.0.1', () => done(null, socket));
    },
  }),
);
await warmSite(core.warmingContext(), 'python@3.11', true);
await perform(core.warmingContext(), queryContent, { location: 'java@17', term: 'String#repeat' });
const env = {
  ...offlineEnvironment(bin),
  DOCVORE_DISK_CACHE: 'true',
  DOCVORE_CACHE_DIR: cacheDir,
};

const examples = EXAMPLES.filter(({ needsNetwork }) => needsNetwork);

test('the README has examples of Python and of Java', () => {
  expect(examples.map(({ command }) => command).join()).toMatch(/python@.*java@/);
});

test.each(examples)('$command', async ({ command, output }) => {
  expect(await outputOf(command, env)).toMatch(output);
});

test('its MCP settings start a server that answers', async () => {
  const settings = JSON.parse(/```json\n(.*)\n```/.exec(README)[1]).mcpServers.docvore;
  const client = await cleanup.add(new Client({ name: 'test', version: '1' }));
  await client.connect(new StdioClientTransport({ ...settings, env }));
  const { text } = await callTool(client, 'query_content', {
    location: 'python@3.11',
    term: 'read a gzip file line by line',
  });
  expect(text).toContain('library/gzip.html');
});
