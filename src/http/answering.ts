import type { Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import type { FastifyReply, FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';
import type { Context } from '../lookup/context.js';
import type { DocvoreError } from '../model/errors.js';
import { type Operation, perform } from '../operations/operation.js';
import { PRESENTATION_NAMES, splitPresentation } from '../operations/presentation.js';
import type { Admit } from './admission.js';

const OVERLOAD_RETRY_SECONDS = 1;

/** Whether `Accept` ranks Markdown above JSON. At equal weight the one named first wins. */
function prefersMarkdown(accept: string | undefined): boolean {
  if (!accept?.includes('markdown')) return false;
  const named = new Negotiator({ headers: { accept } }).mediaTypes();
  return named.find((type) => type === 'text/markdown' || type === 'application/json') === 'text/markdown';
}

export function handlerOf(
  contextOf: (socket: Socket) => Context,
  admit: Admit,
  operation: Operation,
): (request: FastifyRequest, reply: FastifyReply) => Promise<unknown> {
  return async (request, reply) => {
    const { format, reveal_internals, parameters } = splitPresentation(
      request.query as Record<string, unknown>,
    );
    const context = contextOf(request.socket);
    const answer = await admit(() => perform(context, operation, parameters, PRESENTATION_NAMES));
    // Answers to the requests of one turn go out together, which spares waking the client for each.
    await setImmediate();
    reply.header('vary', reply.hasHeader('vary') ? `${reply.getHeader('vary')}, Accept` : 'Accept');
    if (format ? format === 'json' : !prefersMarkdown(request.headers.accept)) return answer;
    reply.type('text/markdown; charset=utf-8');
    return operation.markdown(answer, reveal_internals);
  };
}

export function sendProblem(reply: FastifyReply, error: DocvoreError): FastifyReply {
  if (error.type === 'unauthorized') reply.header('www-authenticate', 'Bearer realm="docvore"');
  if (error.type === 'overloaded') reply.header('retry-after', OVERLOAD_RETRY_SECONDS);
  return reply.code(error.status).type('application/problem+json').send(JSON.stringify(error));
}
