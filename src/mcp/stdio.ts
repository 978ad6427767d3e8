import { Console } from 'node:console';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { JSONRPCMessage } from '@modelcontextprotocol/server';
import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio';
import type { Core } from '../core.js';
import { ClientProject } from './client-project.js';
import { createServerFactory } from './tools.js';

/** The SDK stops at the end of stdin. A client that pipes its calls in and closes should still get answers. */
class DrainingTransport extends StdioServerTransport {
  private readonly unanswered = new Set<unknown>();
  private onAnswered = (): void => {};

  constructor() {
    super(process.stdin.pipe(new PassThrough(), { end: false }));
  }

  override start(): Promise<void> {
    const deliver = this.onmessage;
    this.onmessage = (message) => {
      if ('method' in message && message.method === 'notifications/cancelled')
        this.settle(message.params?.requestId);
      // A subscription is a request that is never answered.
      else if ('method' in message && 'id' in message && !message.method.startsWith('subscriptions/'))
        this.unanswered.add(message.id);
      deliver?.(message);
    };
    return super.start();
  }

  override async send(message: JSONRPCMessage): Promise<void> {
    await super.send(message);
    if (!('method' in message)) this.settle(message.id);
  }

  async drained(): Promise<void> {
    await once(process.stdin, 'end');
    await setImmediate();
    while (this.unanswered.size > 0) {
      await new Promise<void>((resolve) => {
        this.onAnswered = resolve;
      });
    }
  }

  private settle(id: unknown): void {
    this.unanswered.delete(id);
    this.onAnswered();
  }
}

/** Serves until the client closes stdin. */
export async function serveMcpOverStdio(
  openCore: (project?: string) => Promise<Core>,
  log: (detail: string) => void,
): Promise<void> {
  // Stdout carries only the protocol, whatever a plugin prints.
  globalThis.console = new Console(process.stderr);
  const project = new ClientProject(await openCore(), openCore);
  const transport = new DrainingTransport();
  const handle = serveStdio(
    createServerFactory({ contextFor: project.contextFor, mayHaveProject: true, log }),
    {
      transport,
      onerror: ({ message }) => log(message),
    },
  );
  await Promise.race([transport.drained(), once(process, 'SIGTERM'), once(process, 'SIGINT')]);
  await handle.close();
  await project.close();
}
