import type { AddressInfo } from 'node:net';
import { setFlagsFromString } from 'node:v8';
import { type Logger, pino } from 'pino';
import { type Core, type CoreOptions, createCore } from '../core.js';
import { openText } from '../lookup/site-text.js';
import { attempt, DocvoreError, messageOf } from '../model/errors.js';
import { createIsoTime } from '../model/iso-time.js';
import { SILENT_OBSERVER } from '../model/observer.js';
import { warmSite } from '../operations/warm.js';
import { buildApp } from './app.js';
import { isLoopback } from './caller-checks.js';
import { createMetrics } from './metrics.js';

export interface RunningServer {
  url: string;
  /** Stops listening, lets requests under way finish, and then closes everything. */
  stop(): Promise<void>;
}

const DRAIN_MS = 10_000;
const IDLE_SWEEP_MS = 50;
/** If nobody reads the log, lines past this are dropped rather than kept in memory. */
const LOG_BUFFER_BYTES = 16 * 1024 * 1024;

/** Lines are written when they fill this many bytes, or after this many milliseconds. */
const LOG_BATCH = { minLength: 8192, periodicFlush: 50 };

export async function startServer(
  options: Omit<CoreOptions, 'observer' | 'trustsCaller'>,
): Promise<RunningServer> {
  const { host, port, token, allowAnonymous, logLevel } = options.settings;
  if (!isLoopback(host) && token === undefined && !allowAnonymous) {
    throw new DocvoreError(
      'request_invalid',
      `Listening on ${host} would open the server to the network without a token.`,
      {
        suggestion:
          'Set one with --token or DOCVORE_TOKEN, or pass --allow-anonymous if that is what you want.',
      },
    );
  }
  // Left alone on a large machine, V8 lets the heap grow to four times what is alive before it collects.
  setFlagsFromString('--heap-growing-percent=15');
  const isoTime = createIsoTime();
  const logger = pino(
    {
      level: logLevel,
      base: undefined,
      timestamp: () => `,"time":"${isoTime(Date.now())}"`,
      formatters: { level: (level) => ({ level }) },
    },
    pino.destination({ dest: 2, sync: false, maxLength: LOG_BUFFER_BYTES, ...LOG_BATCH }),
  );
  const metrics = createMetrics();
  const observer = {
    ...SILENT_OBSERVER,
    warn: (message: string) => logger.warn(message),
    cache: metrics.cache,
    upstream: metrics.upstream,
  };
  const core = await createCore({ ...options, observer, trustsCaller: false });
  await core.redis();
  const app = await buildApp(core, metrics, logger);
  await app.listen({ host, port }).catch(async (error: NodeJS.ErrnoException) => {
    await core.close();
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
    throw new DocvoreError('request_invalid', `Cannot listen on ${host}, port ${port}: ${cause}.`, {
      suggestion: 'Choose another with --port or --host.',
    });
  });
  void warmAtStart(core, logger);

  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return {
    url: `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${(app.server.address() as AddressInfo).port}`,
    async stop() {
      logger.info('stopping');
      // A connection whose request finishes during the stop would otherwise be kept alive.
      const sweep = setInterval(() => app.server.closeIdleConnections(), IDLE_SWEEP_MS);
      const cutOff = setTimeout(() => app.server.closeAllConnections(), DRAIN_MS);
      await app.close();
      clearInterval(sweep);
      clearTimeout(cutOff);
      await core.close();
    },
  };
}

async function warmAtStart(core: Core, logger: Logger): Promise<void> {
  const { locator, detector, settings } = core.context;
  for (const name of settings.warm) {
    try {
      const site = await locator.open(name);
      const { location, catalog } = site;
      const names = await catalog.names();
      await names.prepare();
      // Storing comes first, so that pinning the downloads loads the site and does not parse it again.
      await detector.save();
      if (settings.diskCache) await warmSite(core.warmingContext(), name, false);
      const [use, { failure }] = [await attempt(names.use()), await openText(core.context, site)];
      for (const error of [use, failure])
        if (error instanceof DocvoreError) logger.warn(`${name} was warmed only in part: ${error.message}`);
      logger.info({ location, objects: (await catalog.listing()).length }, 'warmed');
    } catch (error) {
      logger.warn(`${name} was not warmed: ${messageOf(error)}`);
    }
  }
}
