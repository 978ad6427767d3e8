import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler } from '@modelcontextprotocol/server';
import type { FastifyInstance } from 'fastify';
import type { Context } from '../lookup/context.js';
import { createServerFactory } from '../mcp/tools.js';
import type { Admit } from './admission.js';

const BODY_BYTES_MAX = 1024 * 1024;

/** Stateless Streamable HTTP. The token and the Host and Origin checks are the app's, as for every route. */
export async function mcpRoute(
  app: FastifyInstance,
  { context, admit }: { context: Context; admit: Admit },
): Promise<void> {
  const handler = createMcpHandler(
    createServerFactory({
      contextFor: () => context,
      mayHaveProject: !!context.settings.project,
      log: (detail) => app.log.error(detail),
    }),
    {
      onerror: ({ message }) => app.log.debug(message),
    },
  );
  const handle = toNodeHandler(handler, { maxRequestBodySize: BODY_BYTES_MAX });
  // The SDK reads the body itself, so that a malformed one gets a JSON-RPC error.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, done) => done(null));
  app.route({
    method: ['GET', 'POST', 'DELETE'],
    url: '/mcp',
    handler: async (request, reply) => {
      for (const [name, value] of Object.entries(reply.getHeaders()))
        if (value) reply.raw.setHeader(name, value);
      const answer = (): Promise<void> => handle(request.raw, reply.hijack().raw);
      // A subscription stays open while doing no work, so it must not take up one of the places.
      await (request.headers['mcp-method'] === 'subscriptions/listen' ? answer() : admit(answer));
    },
  });
}
