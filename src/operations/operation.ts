import type * as z from 'zod';
import { withDeadline } from '../async/deadline.js';
import type { Context } from '../lookup/context.js';
import type * as answers from '../model/answers.js';
import { DocvoreError } from '../model/errors.js';
import { coerce, describeIssue, kindOf } from '../model/fields.js';
import { nearestName } from '../search/nearest-name.js';

/** One thing that docvore does. REST, OpenAPI, MCP, the CLI and the library all derive from this. */
export interface Operation<Request extends z.ZodObject = z.ZodObject, Answer = unknown> {
  /** The MCP tool's name, and the OpenAPI operation id. */
  name: string;
  route: string;
  command: string;
  description: string;
  request: Request;
  /** Picks its answer's schema. Only OpenAPI needs those, so a command does not spend time making them. */
  answer(schemas: typeof answers): z.ZodType<Answer>;
  run(context: Context, request: z.output<Request>): Promise<Answer>;
  /** The answer for a reader. */
  markdown(answer: Answer, revealInternals: boolean): string;
  /** Whether it found what was asked for. True if left out. */
  hasResults?(answer: Answer): boolean;
}

export const defineOperation = <Request extends z.ZodObject, Answer>(
  operation: Operation<Request, Answer>,
): Operation<Request, Answer> => operation;

/** Checks parameters, typed or as text, against a schema. `alsoKnown` are those that the adapter has taken. */
export function parseParameters<Schema extends z.ZodObject>(
  schema: Schema,
  given: unknown,
  alsoKnown: readonly string[] = [],
): z.output<Schema> {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new DocvoreError('request_invalid', 'The parameters are not an object.', {
      suggestion: `Pass an object, with keys out of ${Object.keys(schema.shape).join(', ')}.`,
    });
  }
  const values: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(schema.shape, name)) {
      const known = [...Object.keys(schema.shape), ...alsoKnown];
      const nearest = nearestName(name, known);
      throw new DocvoreError(
        'request_invalid',
        `"${name.slice(0, 100)}" is not a parameter. The nearest is "${nearest}".`,
        {
          suggestion: `Did you mean "${nearest}"? The parameters are ${known.join(', ')}.`,
        },
      );
    }
    const field: z.ZodType = schema.shape[name];
    const kind = kindOf(field);
    // Forms and models send an empty text for what they do not mean to set. An empty term means something.
    const isBlank =
      value === '' && name !== 'term' && kind !== 'boolean' && field.safeParse(undefined).success;
    if (value !== undefined && value !== null && !isBlank) values[name] = coerce(kind, value);
  }
  const parsed = schema.safeParse(values);
  if (parsed.success) return parsed.data;
  const issue = parsed.error.issues[0] as z.core.$ZodIssue;
  const name = String(issue.path[0]);
  throw new DocvoreError(
    'request_invalid',
    `The parameter "${name}" ${describeIssue(issue, values[name])}.`,
    {
      suggestion: `Set "${name}": ${schema.shape[name].description}`,
    },
  );
}

/** Runs an operation on parameters as a caller gave them, inside the time limit. */
export async function perform<Request extends z.ZodObject, Answer>(
  context: Context,
  operation: Pick<Operation<Request, Answer>, 'request' | 'run'>,
  parameters: unknown,
  alsoKnown?: readonly string[],
): Promise<Answer> {
  const request = parseParameters(operation.request, parameters, alsoKnown);
  const seconds = context.settings.requestTimeout;
  return withDeadline(
    operation.run(context, request),
    seconds * 1000,
    () =>
      new DocvoreError(
        'inventory_inaccessible',
        `The request took more than ${seconds} s (--request-timeout).`,
        {
          status: 504,
          suggestion:
            'Ask again: what was downloaded is kept. If the site is just slow, raise --request-timeout.',
        },
      ),
  );
}
