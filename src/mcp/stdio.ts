import { Console } from 'node:console';
import { once } from 'node:events';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import type { Core } from '../core.js';
import { createServerFactory } from './tools.js';

/** Serves until the client closes stdin. */
export async function serveMcpOverStdio(
  openCore: () => Promise<Core>,
  log: (detail: string) => void,
): Promise<void> {
  // Stdout carries only the protocol, whatever a plugin prints.
  globalThis.console = new Console(process.stderr);
  const core = await openCore();
  const handle = serveStdio(createServerFactory(core.context, log), {
    onerror: ({ message }) => log(message),
  });
  await Promise.race([once(process.stdin, 'end'), once(process, 'SIGTERM'), once(process, 'SIGINT')]);
  await handle.close();
  await core.close();
}
