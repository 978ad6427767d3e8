import type { Duplex } from 'node:stream';
import cors from '@fastify/cors';
import swagger, { type StaticDocumentSpec } from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import Fastify, {
  type FastifyBaseLogger,
  type FastifyError,
  type FastifyInstance,
  type FastifyRequest,
} from 'fastify';
import type { Core } from '../core.js';
import { DocvoreError } from '../model/errors.js';
import { VERSION } from '../model/version.js';
import { REST_OPERATIONS } from '../operations/all.js';
import { asDocvoreError } from '../operations/presentation.js';
import { nearestName } from '../search/nearest-name.js';
import { contextsByConnection, createAdmission } from './admission.js';
import { handlerOf, sendProblem } from './answering.js';
import { createSiteCheck, createTokenCheck, isLoopback } from './caller-checks.js';
import { imageHandler } from './image-route.js';
import { mcpRoute } from './mcp-route.js';
import type { Metrics } from './metrics.js';
import { describeApi } from './openapi.js';
import { createRateLimit } from './rate-limit.js';
import { searchPage } from './search-page.js';

const RATE_LIMIT_BEYOND_LOOPBACK = 600;
/** Room for 200 names to verify, or 20 locations. */
const HEADER_BYTES_MAX = 128 * 1024;

/** Builds the server without listening. */
export async function buildApp(
  core: Core,
  metrics: Metrics,
  logger: FastifyBaseLogger,
): Promise<FastifyInstance> {
  const { context } = core;
  const { settings } = context;
  const app = Fastify({
    loggerInstance: logger,
    logController: new Fastify.LogController({ disableRequestLogging: true }),
    // No line names its request, so no request needs a logger of its own.
    childLoggerFactory: () => logger,
    trustProxy: settings.trustProxy.length > 0 && settings.trustProxy,
    http: { maxHeaderSize: HEADER_BYTES_MAX },
    requestTimeout: 30_000,
    // A request that arrives on an open connection during the stop is still answered.
    return503OnClosing: false,
    frameworkErrors: (error, _request, reply) => void sendProblem(reply, problemOf(error, logger)),
    clientErrorHandler: refuseMalformed,
  });
  app.setErrorHandler((error: FastifyError, { socket }, reply) => {
    // Work that was stopped because its caller left has not failed, and nobody is there to be told.
    if (socket.destroyed && error.name === 'AbortError') reply.hijack();
    else sendProblem(reply, problemOf(error, logger));
  });
  app.setNotFoundHandler((request, reply) => sendProblem(reply, noSuchRoute(request)));

  const checkSite = createSiteCheck(settings);
  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-content-type-options', 'nosniff');
    // A balancer's health check comes under any name.
    if (request.routeOptions.url !== '/healthz') checkSite(request);
    done();
  });
  app.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const route = request.routeOptions.url ?? 'other';
    metrics.request(route, status, elapsedTime / 1000);
    // The query is left out, since a caller may have put anything in it.
    logger.info(
      { method: request.method, route, status, ms: Math.round(elapsedTime * 10) / 10, client: request.ip },
      'request',
    );
    done();
  });
  if (settings.corsOrigin.length > 0) {
    const origin = settings.corsOrigin.includes('*') ? '*' : settings.corsOrigin;
    await app.register(cors, { origin, methods: ['GET', 'POST', 'DELETE'], exposedHeaders: ['retry-after'] });
  }

  const api = describeApi(settings.token !== undefined);
  app.get('/healthz', async () => ({ status: 'ok', version: VERSION }));
  app.get('/openapi.json', async () => api);
  await app.register(swagger, { mode: 'static', specification: { document: api } as StaticDocumentSpec });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    // The plugin's own policy admits other hosts, and upgrades requests, which breaks a plain HTTP server.
    staticCSP: "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
    uiConfig: { tryItOutEnabled: true, layout: 'BaseLayout' },
    theme: { title: 'docvore API' },
  });
  await app.register(searchPage, { needsToken: settings.token !== undefined });

  await app.register(async (guarded) => {
    const perMinute = settings.rateLimit ?? (isLoopback(settings.host) ? 0 : RATE_LIMIT_BEYOND_LOOPBACK);
    // Before the token, so that guessing it is limited too.
    if (perMinute > 0) guarded.addHook('onRequest', createRateLimit(perMinute, await core.redis()));
    const checkToken = settings.token !== undefined && createTokenCheck(settings.token);
    if (checkToken) guarded.addHook('onRequest', async (request) => checkToken(request));
    const [contextOf, admit] = [contextsByConnection(context), createAdmission(settings.requestsMax)];
    for (const operation of REST_OPERATIONS)
      guarded.get(operation.route, handlerOf(contextOf, admit, operation));
    guarded.get('/v1/image', imageHandler(contextOf, admit));
    guarded.get('/metrics', async (_request, reply) =>
      reply.type(metrics.registry.contentType).send(await metrics.registry.metrics()),
    );
    await guarded.register(mcpRoute, { context, admit });
  });
  return app;
}

function problemOf(error: FastifyError, logger: FastifyBaseLogger): DocvoreError {
  const isCallersFault = !(error instanceof DocvoreError) && (error.statusCode ?? 500) < 500;
  return isCallersFault
    ? new DocvoreError('request_invalid', error.message)
    : asDocvoreError(error, (detail) => logger.error(detail));
}

function noSuchRoute({ method, url }: FastifyRequest): DocvoreError {
  const path = (url.split('?')[0] as string).slice(0, 200);
  const nearest = nearestName(
    path,
    REST_OPERATIONS.map(({ route }) => route),
  );
  return new DocvoreError('route_not_found', `There is no route ${method} ${path}.`, {
    suggestion: `Did you mean GET ${nearest}? /docs lists them all.`,
  });
}

/** For a request that is not even HTTP that Node can read. */
function refuseMalformed({ code }: NodeJS.ErrnoException, socket: Duplex): void {
  const message =
    code === 'HPE_HEADER_OVERFLOW'
      ? `The URL and headers are past the limit of ${HEADER_BYTES_MAX} bytes.`
      : 'The request is not well-formed HTTP.';
  const body = JSON.stringify(
    new DocvoreError('request_invalid', message, {
      suggestion: 'Percent-encode the parameters, and keep them short.',
    }),
  );
  const head = `HTTP/1.1 400 Bad Request\r\ncontent-type: application/problem+json\r\ncontent-length: ${body.length}\r\nconnection: close`;
  if (socket.writable && code !== 'ECONNRESET') socket.end(`${head}\r\n\r\n${body}`, () => socket.destroy());
  else socket.destroy();
}
