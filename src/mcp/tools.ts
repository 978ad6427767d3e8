import {
  type CallToolResult,
  ProtocolError,
  ProtocolErrorCode,
  Server,
  type Tool,
} from '@modelcontextprotocol/server';
import * as z from 'zod';
import { type Context, cancellable } from '../lookup/context.js';
import { VERSION } from '../model/version.js';
import { OPERATIONS } from '../operations/all.js';
import { diffInventories } from '../operations/diff-inventories.js';
import { type Operation, perform } from '../operations/operation.js';
import {
  asDocvoreError,
  PRESENTATION_NAMES,
  presentation,
  splitPresentation,
} from '../operations/presentation.js';
import { queryContent } from '../operations/query-content.js';
import { problemView } from '../views/parts.js';

const INSTRUCTIONS =
  'Looks up library documentation. Search with query_inventory (a location and a symbol), then read a result with query_content and its content_id. For a how-to question, give query_content the location and the question as term. Use verify_symbols before relying on a name.';

/** A whole answer stays near this size unless the caller asks for more. */
const ANSWER_CHARS = 8000;
const TEXT_CHARS = 7000;
const BROWSING_RESULTS = 5;
const BROWSING_TEXT_CHARS = 3000;
const CHANGES_OF_EACH_KIND = 25;

/** The routes' defaults suit a program. A model's context is smaller. */
function defaultsFor(operation: Operation, given: Record<string, unknown>): Record<string, number> {
  if (operation === diffInventories) return { results_max: CHANGES_OF_EACH_KIND };
  if (operation !== queryContent) return {};
  const isBrowsing = given.term != null && given.content_id == null && given.cursor == null;
  if (!isBrowsing) return { chars_max: TEXT_CHARS };
  const count = Math.max(1, Number(given.results_max) || BROWSING_RESULTS);
  const chars_max = count === 1 ? TEXT_CHARS : Math.max(200, Math.floor(BROWSING_TEXT_CHARS / count));
  return { results_max: BROWSING_RESULTS, chars_max };
}

function toolOf(operation: Operation): Tool {
  const schema = operation.request.extend({
    format: presentation.shape.format.describe('markdown unless set to json.'),
  });
  const { properties = {}, required } = z.toJSONSchema(schema, { io: 'input' });
  const smaller = defaultsFor(operation, {});
  for (const [name, property] of Object.entries(properties as Record<string, Record<string, unknown>>)) {
    // Bounds that nobody meets only cost context.
    delete property.maxLength;
    if (Number(property.maximum) > ANSWER_CHARS) delete property.maximum;
    if (name in smaller) property.default = smaller[name];
    if (operation === queryContent && name === 'results_max') property.default = BROWSING_RESULTS;
    if (property.anyOf) property.anyOf = [{ type: 'string' }, { type: 'array', items: { type: 'string' } }];
  }
  return {
    name: operation.name,
    description: operation.description,
    inputSchema: { type: 'object', properties, ...(required && { required }) } as Tool['inputSchema'],
    annotations: { readOnlyHint: true, openWorldHint: true },
  };
}

async function call(
  context: Context,
  operation: Operation,
  given: Record<string, unknown>,
  log: (detail: string) => void,
): Promise<CallToolResult> {
  const asJson = (value: unknown): CallToolResult => ({
    content: [{ type: 'text', text: JSON.stringify(value) }],
    structuredContent: value as Record<string, unknown>,
  });
  try {
    const { format, reveal_internals, parameters } = splitPresentation(given);
    const answer = await perform(
      context,
      operation,
      { ...defaultsFor(operation, given), ...parameters },
      PRESENTATION_NAMES,
    );
    if (format === 'json') return asJson(answer);
    return { content: [{ type: 'text', text: operation.markdown(answer, reveal_internals) }] };
  } catch (thrown) {
    context.signal?.throwIfAborted();
    const problem = asDocvoreError(thrown, log).toJSON();
    if (given.format === 'json') return { ...asJson(problem), isError: true };
    return { content: [{ type: 'text', text: problemView(problem) }], isError: true };
  }
}

/**
 * Makes an MCP server for each connection or request. It is the SDK's low-level server, since arguments must
 * be checked by the operations for errors to be the same on every interface.
 */
export function createServerFactory(context: Context, log: (detail: string) => void): () => Server {
  const tools = OPERATIONS.map(toolOf);
  return () => {
    const server = new Server(
      { name: 'docvore', version: VERSION },
      { capabilities: { tools: {} }, instructions: INSTRUCTIONS },
    );
    server.setRequestHandler('tools/list', () => ({ tools }));
    server.setRequestHandler('tools/call', ({ params }, { mcpReq: { signal } }) => {
      const operation = OPERATIONS.find(({ name }) => name === params.name);
      if (operation) return call(cancellable(context, signal), operation, params.arguments ?? {}, log);
      const names = tools.map(({ name }) => name).join(', ');
      throw new ProtocolError(
        ProtocolErrorCode.InvalidParams,
        `There is no such tool. The tools are ${names}.`,
      );
    });
    return server;
  };
}
