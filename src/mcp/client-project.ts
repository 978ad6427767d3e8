import { fileURLToPath } from 'node:url';
import type { Server } from '@modelcontextprotocol/server';
import type { Core } from '../core.js';
import type { Context } from '../lookup/context.js';
import { readProject } from '../lookup/project/project.js';

const ROOTS_TIMEOUT_MS = 3000;

/** The project that a stdio client works in: the first of its roots that has dependencies, else the working folder. */
export class ClientProject {
  private context: Promise<Context> | undefined;
  private readonly cores = new Map<string, Promise<Core>>();

  constructor(
    private readonly plain: Core,
    private readonly openCore: (project: string) => Promise<Core>,
  ) {}

  readonly contextFor = (server: Server): Context | Promise<Context> => {
    if (this.plain.context.settings.project) return this.plain.context;
    server.setNotificationHandler('notifications/roots/list_changed', () => {
      this.context = undefined;
    });
    this.context ??= this.find(server);
    return this.context;
  };

  async close(): Promise<void> {
    await Promise.all([this.plain, ...this.cores.values()].map(async (core) => (await core).close()));
  }

  private async find(server: Server): Promise<Context> {
    const roots = await rootsOf(server);
    for (const folder of roots.length > 0 ? roots : [process.cwd()]) {
      // A folder whose files are broken is still the project, so that a call which needs it says what is wrong.
      const project = await readProject(this.plain.context, folder).catch(() => undefined);
      if (project?.dependencies.length === 0) continue;
      // A core of its own, since the project's own registry settings apply to all that it reads.
      const core = this.cores.get(folder) ?? this.openCore(folder);
      this.cores.set(folder, core);
      return (await core).context;
    }
    return this.plain.context;
  }
}

/** Empty if the client has no roots to give, as from protocol version 2026-07-28 on. */
async function rootsOf(server: Server): Promise<string[]> {
  if (!server.getClientCapabilities()?.roots) return [];
  try {
    const { roots } = await server.listRoots(undefined, { timeout: ROOTS_TIMEOUT_MS });
    return roots.filter(({ uri }) => uri.startsWith('file:')).map(({ uri }) => fileURLToPath(uri));
  } catch {
    return [];
  }
}
