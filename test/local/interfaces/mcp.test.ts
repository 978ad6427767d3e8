import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { tinySite } from '../../support/inventories.js';
import { serveFiles } from '../../support/loopback.js';
import { callTool, mcpOverStdio } from '../../support/mcp.js';
import { createCleanup, runCli } from '../../support/service.js';

const cleanup = createCleanup();
const client = await cleanup.add(mcpOverStdio());
afterAll(cleanup.run);

test('the tools are read-only, and their list is small', async () => {
  const { tools } = await client.listTools();
  expect(tools).toHaveLength(9);
  for (const { annotations } of tools)
    expect(annotations).toEqual({ readOnlyHint: true, openWorldHint: true });
  expect(JSON.stringify(tools).length).toBeLessThanOrEqual(5500);
});

test('a model can search, read by id and go on by cursor from the text alone, 8,000 characters at a time', async () => {
  const paragraphs = Array.from(
    { length: 300 },
    (_, index) => `Paragraph ${index} of a long text about running things.`,
  );
  const functions = Object.fromEntries(
    [...'abcdefghijkl'].map((module) => [`${module}.run`, paragraphs.join('</p><p>')]),
  );
  const { url: location } = await cleanup.add(serveFiles(tinySite(functions)));
  const found = await callTool(client, 'query_inventory', { location, term: 'a.run' });
  const pieces = [];
  for (let next = { content_id: /content_id: `(.+)`/.exec(found.text)[1] }; next; ) {
    const { text } = await callTool(client, 'query_content', next);
    expect(text.length).toBeLessThanOrEqual(8000);
    pieces.push(text);
    const cursor = /cursor: `(.+)`/.exec(text)?.[1];
    next = cursor && { cursor };
  }
  expect(pieces.length).toBeGreaterThan(1);
  expect(pieces.join('\n').match(/^Paragraph.*/gm)).toEqual(paragraphs);
  expect(
    (await callTool(client, 'query_content', { location, term: 'run', lines_max: 999 })).text.length,
  ).toBeLessThanOrEqual(8000);
});

test('a failure is a result that carries the suggestion', async () => {
  const result = await callTool(client, 'query_inventory', { location: 'sample', query: 'brew' });
  expect(result).toEqual({
    isError: true,
    text: expect.stringMatching(/request_invalid[\s\S]*The parameters are location, term/),
  });
});

test('stdout carries only the protocol, and calls under way are answered when stdin ends', async () => {
  const plugin = join(cleanup.folder(), 'noisy.mjs');
  writeFileSync(plugin, 'console.log("noise"); export default [];');
  const clientInfo = { name: 'test', version: '1' };
  const input = [
    { id: 1, method: 'initialize', params: { protocolVersion: '2025-11-25', capabilities: {}, clientInfo } },
    { method: 'notifications/initialized' },
    {
      id: 2,
      method: 'tools/call',
      params: { name: 'query_content', arguments: { location: 'sample', term: 'brew' } },
    },
  ]
    .map((message) => `${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`)
    .join('');
  const { code, stdout, stderr } = await runCli(['mcp', '--plugin', plugin], { input });
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).id),
  ).toEqual([1, 2]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: 'noise\n' });
});
