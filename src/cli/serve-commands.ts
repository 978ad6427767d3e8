import { once } from 'node:events';
import type { Command } from 'commander';
import { examplesHelp } from './query-commands.js';
import type { Session } from './session.js';

/** Something that the bundled sample site documents. */
const SAMPLE_TERM = 'teapot.brew';

const PARENT_POLL_MS = 200;

/** npm passes a signal only to the shell that it started, and some shells then end without their child. */
function npmStopped({ environment }: Session): Promise<void> {
  const parent = process.ppid;
  return new Promise((resolve) => {
    if (environment.npm_lifecycle_event !== 'start' || environment.npm_package_name !== 'docvore') return;
    setInterval(() => process.ppid !== parent && resolve(), PARENT_POLL_MS).unref();
  });
}

/** Both load their code only when they run, so that the other commands start fast. */
export function addServeCommands(program: Command, session: Session): void {
  program
    .command('serve')
    .description('Run the REST service, its search page and MCP at /mcp.')
    .addHelpText(
      'after',
      examplesHelp([
        'serve --allow ./site',
        'serve --host 0.0.0.0 --token SECRET --redis-url redis://cache:6379',
      ]),
    )
    .action(async () => {
      const [settings, { startServer }] = await Promise.all([
        session.settings(),
        import('../http/server.js'),
      ]);
      // A plugin's stray promise must not take the service down.
      process.on('unhandledRejection', (reason) => session.status.warn(`Unhandled rejection: ${reason}`));
      const { url, stop } = await startServer({ settings, environment: session.environment });
      const signalled = Promise.race([
        once(process, 'SIGTERM'),
        once(process, 'SIGINT'),
        npmStopped(session),
      ]);
      const header = settings.token ? ' -H "Authorization: Bearer $DOCVORE_TOKEN"' : '';
      session.write(
        `docvore is listening on ${url}\nOpen that in a browser to search, or /docs to explore the API. Or try:\n\n` +
          `  curl${header} "${url}/v1/content?location=sample&term=${SAMPLE_TERM}&results_max=1&lines_max=40&format=markdown"\n\n`,
      );
      await signalled;
      await stop();
    });

  program
    .command('mcp')
    .description('Run the MCP server over stdio.')
    .addHelpText('after', examplesHelp(['mcp', 'mcp --project .']))
    .action(async () => {
      const { serveMcpOverStdio } = await import('../mcp/stdio.js');
      process.on('unhandledRejection', (reason) => session.status.warn(`Unhandled rejection: ${reason}`));
      await serveMcpOverStdio(
        (project) => session.openCore({ usesWorkers: true, project }),
        session.status.warn,
      );
    });
}
