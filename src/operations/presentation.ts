import * as z from 'zod';
import { DocvoreError, messageOf } from '../model/errors.js';
import { parseParameters } from './operation.js';

/** The parameters that every adapter takes besides an operation's own. */
export const presentation = z.object({
  format: z.enum(['json', 'markdown']).optional().describe('json, or markdown for a reader.'),
  reveal_internals: z.boolean().default(false).describe('Add detection and timing detail to Markdown.'),
});

export const PRESENTATION_NAMES = Object.keys(presentation.shape);

export function splitPresentation(
  given: Record<string, unknown>,
): z.output<typeof presentation> & { parameters: object } {
  const { format, reveal_internals, ...parameters } = given;
  if (format === undefined && reveal_internals === undefined) return { reveal_internals: false, parameters };
  return { ...parseParameters(presentation, { format, reveal_internals }), parameters };
}

/** Anything else that is thrown is a fault of ours: it goes to the log whole, and to the caller not at all. */
export function asDocvoreError(thrown: unknown, log: (detail: string) => void): DocvoreError {
  if (thrown instanceof DocvoreError) return thrown;
  log((thrown instanceof Error && thrown.stack) || messageOf(thrown));
  return new DocvoreError('internal_error', 'An unexpected error was logged.');
}
