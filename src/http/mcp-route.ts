import type { toNodeHandler } from '@modelcontextprotocol/node';
import type { FastifyInstance } from 'fastify';
import { once } from '../async/once.js';
import type { Context } from '../lookup/context.js';
import type { Admit } from './admission.js';

const BODY_BYTES_MAX = 1024 * 1024;

/** The SDK takes 10 MB of heap, so a server loads it only when an MCP client calls. */
async function createHandler(
  { log }: FastifyInstance,
  context: Context,
): Promise<ReturnType<typeof toNodeHandler>> {
  const [{ toNodeHandler }, { createMcpHandler }, { createServerFactory }] = await Promise.all([
    import('@modelcontextprotocol/node'),
    import('@modelcontextprotocol/server'),
    import('../mcp/tools.js'),
  ]);
  const createServer = createServerFactory({
    contextFor: () => context,
    mayHaveProject: !!context.settings.project,
    log: (detail) => log.error(detail),
  });
  const handler = createMcpHandler(createServer, { onerror: ({ message }) => log.debug(message) });
  return toNodeHandler(handler, { maxRequestBodySize: BODY_BYTES_MAX });
}

/** Stateless Streamable HTTP. The token and the Host and Origin checks are the app's, as for every route. */
export async function mcpRoute(
  app: FastifyInstance,
  { context, admit }: { context: Context; admit: Admit },
): Promise<void> {
  const openHandler = once(() => createHandler(app, context));
  // The SDK reads the body itself, so that a malformed one gets a JSON-RPC error.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, done) => done(null));
  app.route({
    method: ['GET', 'POST', 'DELETE'],
    url: '/mcp',
    handler: async (request, reply) => {
      const handle = await openHandler();
      for (const [name, value] of Object.entries(reply.getHeaders()))
        if (value) reply.raw.setHeader(name, value);
      const answer = (): Promise<void> => handle(request.raw, reply.hijack().raw);
      // A subscription stays open while doing no work, so it must not take up one of the places.
      await (request.headers['mcp-method'] === 'subscriptions/listen' ? answer() : admit(answer));
    },
  });
}
