import { type CallToolResult, ProtocolError, ProtocolErrorCode, Server } from '@modelcontextprotocol/server';
import { sharedSignalOf } from '../async/shared-signal.js';
import { type Context, cancellable } from '../lookup/context.js';
import { PROJECT_LOCATION } from '../lookup/project/project.js';
import { VERSION } from '../model/version.js';
import { OPERATIONS } from '../operations/all.js';
import { diffInventories } from '../operations/diff-inventories.js';
import { type Operation, perform } from '../operations/operation.js';
import { asDocvoreError, PRESENTATION_NAMES, splitPresentation } from '../operations/presentation.js';
import { queryContent } from '../operations/query-content.js';
import { problemView } from '../views/parts.js';
import { BROWSING_RESULTS, contentText, shareOf, TEXT_CHARS } from './content-text.js';
import { listTools, takesProject } from './tool-list.js';

type Arguments = Record<string, unknown>;

const INSTRUCTIONS =
  "Looks up library documentation for the version in use. Call query_content with a name as your code writes it, or with a question: one clear match comes back whole. A name in an entry's text can be looked up the same way. Use verify_symbols before relying on names.";

const CHANGES_OF_EACH_KIND = 25;

/** Models send null or an empty text for what they do not mean to set. An empty term means something. */
const withoutBlanks = (given: Arguments): Arguments =>
  Object.fromEntries(
    Object.entries(given).filter(
      ([name, value]) =>
        value != null && (name === 'term' || typeof value !== 'string' || value.trim() !== ''),
    ),
  );

const isById = ({ content_id, cursor }: Arguments): boolean =>
  content_id !== undefined || cursor !== undefined;

/** The routes' defaults suit a program. A model's context is smaller. */
function defaultsFor(operation: Operation, given: Arguments): Record<string, number> {
  if (operation === diffInventories) return { results_max: CHANGES_OF_EACH_KIND };
  if (operation !== queryContent) return {};
  if (given.term === undefined || isById(given)) return { chars_max: TEXT_CHARS };
  return {
    results_max: BROWSING_RESULTS,
    chars_max: shareOf(Math.max(1, Number(given.results_max) || BROWSING_RESULTS)),
  };
}

async function call(
  context: Context,
  operation: Operation,
  given: Arguments,
  log: (detail: string) => void,
): Promise<CallToolResult> {
  const asText = (text: string): CallToolResult => ({ content: [{ type: 'text', text }] });
  const asJson = (value: unknown): CallToolResult => ({
    ...asText(JSON.stringify(value)),
    structuredContent: value as Arguments,
  });
  try {
    const { format, reveal_internals, parameters: rest } = splitPresentation(given);
    const parameters = withoutBlanks(rest as Arguments);
    if (context.settings.project && takesProject(operation) && !isById(parameters))
      parameters.location ??= PROJECT_LOCATION;
    if (operation === queryContent && format !== 'json')
      return asText(await contentText(context, parameters, reveal_internals));
    const answer = await perform(
      context,
      operation,
      { ...defaultsFor(operation, parameters), ...parameters },
      PRESENTATION_NAMES,
    );
    return format === 'json' ? asJson(answer) : asText(operation.markdown(answer, reveal_internals));
  } catch (thrown) {
    context.signal?.throwIfAborted();
    const problem = asDocvoreError(thrown, log).toJSON();
    return { ...(given.format === 'json' ? asJson(problem) : asText(problemView(problem))), isError: true };
  }
}

export interface ServerOptions {
  /** The context for a call. Over stdio it depends on the client's project. */
  contextFor(server: Server): Context | Promise<Context>;
  mayHaveProject: boolean;
  log(detail: string): void;
}

/**
 * Makes an MCP server for each connection or request. It is the SDK's low-level server, since arguments must
 * be checked by the operations for errors to be the same on every interface.
 */
export function createServerFactory({ contextFor, mayHaveProject, log }: ServerOptions): () => Server {
  const tools = listTools(mayHaveProject);
  return () => {
    const server = new Server(
      { name: 'docvore', version: VERSION },
      { capabilities: { tools: {} }, instructions: INSTRUCTIONS },
    );
    server.setRequestHandler('tools/list', () => ({ tools }));
    server.setRequestHandler('tools/call', async ({ params }, { mcpReq }) => {
      const signal = sharedSignalOf(mcpReq);
      const operation = OPERATIONS.find(({ name }) => name === params.name);
      if (operation)
        return call(cancellable(await contextFor(server), signal), operation, params.arguments ?? {}, log);
      const names = tools.map(({ name }) => name).join(', ');
      throw new ProtocolError(
        ProtocolErrorCode.InvalidParams,
        `There is no such tool. The tools are ${names}.`,
      );
    });
    return server;
  };
}
