import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { BIN } from './service.js';

export const PROTOCOL_VERSIONS = ['2025-11-25', '2026-07-28'];

async function connect(transport, version) {
  const mode = version === '2025-11-25' ? 'legacy' : { pin: version };
  const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode } });
  await client.connect(transport);
  return client;
}

export const mcpOverStdio = (args = [], version = PROTOCOL_VERSIONS[0]) =>
  connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [BIN, 'mcp', ...args],
      env: process.env,
      stderr: 'ignore',
    }),
    version,
  );

export const mcpOverHttp = (url, version = PROTOCOL_VERSIONS[0], headers = {}) =>
  connect(new StreamableHTTPClientTransport(new URL('/mcp', url), { requestInit: { headers } }), version);

export async function callTool(client, name, parameters) {
  const { content, isError = false } = await client.callTool({ name, arguments: parameters });
  return { text: content[0].text, isError };
}
