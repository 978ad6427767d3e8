import { exec } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { delimiter, join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, expect, test } from 'vitest';
import { createCore } from '../../src/core.js';
import { SILENT_OBSERVER } from '../../src/model/observer.js';
import { warmSite } from '../../src/operations/warm.js';
import { loadSettings } from '../../src/settings/load-settings.js';
import { corpusPath } from '../support/corpus.js';
import { serveFolder } from '../support/loopback.js';
import { callTool } from '../support/mcp.js';
import { BIN, createCleanup, startService } from '../support/service.js';

const readme = readFileSync(new URL('../../README.md', import.meta.url), 'utf8');
const cleanup = createCleanup();
afterAll(cleanup.run);

// The examples run as written, offline, on a cache in which the loopback copy of Python's site stands for the real one.
const [cacheDir, served, bin] = [cleanup.folder(), cleanup.folder(), cleanup.folder()];
symlinkSync(corpusPath('python'), join(served, '3.11'));
symlinkSync(BIN, join(bin, 'docvore'));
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
const env = {
  ...process.env,
  PATH: bin + delimiter + process.env.PATH,
  DOCVORE_OFFLINE: 'true',
  DOCVORE_ALLOW: 'https://docs.python.org',
  DOCVORE_DISK_CACHE: 'true',
  DOCVORE_CACHE_DIR: cacheDir,
};
const service = await cleanup.add(startService([], { env }));

const examples = [...readme.matchAll(/^(`{3,})console\n([\s\S]*?)^\1$/gm)]
  .flatMap(([, , block]) => block.split(/^\$ /m).slice(1))
  .map((example) => [
    example.slice(0, example.indexOf('\n')),
    example.slice(example.indexOf('\n') + 1).trim(),
  ]);

test('the README has examples of REST and of the CLI', () => {
  expect(new Set(examples.map(([command]) => command.split(' ')[0]))).toEqual(new Set(['curl', 'docvore']));
});

test.each(examples)('%s', async (command, shown) => {
  const printed = await new Promise((resolve) => {
    exec(command.replace('http://127.0.0.1:8787', service.url), { env }, (_, stdout, stderr) =>
      resolve(stdout || stderr),
    );
  });
  // An ellipsis stands for text that the README leaves out.
  const pieces = shown.split('…').map((piece) => piece.replace(/[^\w\s]/g, '\\$&'));
  expect(printed.trim()).toMatch(new RegExp(`^${pieces.join('[\\s\\S]*')}$`));
});

test('its MCP settings start a server that answers', async () => {
  const settings = JSON.parse(/```json\n(.*)\n```/.exec(readme)[1]).mcpServers.docvore;
  const client = await cleanup.add(new Client({ name: 'test', version: '1' }));
  await client.connect(new StdioClientTransport({ ...settings, env }));
  const { text } = await callTool(client, 'query_content', {
    location: 'python@3.11',
    term: 'read a gzip file line by line',
  });
  expect(text).toContain('library/gzip.html');
});
