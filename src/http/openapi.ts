import * as z from 'zod';
import * as answers from '../model/answers.js';
import { imageRequest } from '../model/requests.js';
import { VERSION } from '../model/version.js';
import { REST_OPERATIONS } from '../operations/all.js';
import type { Operation } from '../operations/operation.js';
import { presentation } from '../operations/presentation.js';

const TEXT = { schema: { type: 'string' } };
const PROBLEM = {
  description: 'An error, with its cause and a remedy.',
  content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
};

function schemaOf(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, {
    io,
    // Later releases add fields to answers.
    override: ({ jsonSchema }) => {
      if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
    },
  });
  return rest;
}

function pathOf(
  operationId: string,
  description: string,
  content: object,
  parameters: object[] = [],
): object {
  const responses = { 200: { description: 'The answer.', content }, default: PROBLEM };
  return {
    get: { operationId, summary: description.split(/(?<=\.) /)[0], description, parameters, responses },
  };
}

function parametersOf(request: z.ZodObject): object[] {
  const { properties = {}, required = [] } = schemaOf(request, 'input');
  return Object.entries(properties).map(([parameter, property]) => {
    const { description, anyOf, ...schema } = property as z.core.JSONSchema.BaseSchema;
    // In a query string, "one or several" is simply a list.
    return {
      name: parameter,
      in: 'query',
      required: required.includes(parameter),
      description,
      schema: anyOf?.at(-1) ?? schema,
      ...(parameter === 'location' && { example: anyOf ? ['sample'] : 'sample' }),
    };
  });
}

function pathOfOperation({ name, description, request, answer }: Operation): object {
  const content = {
    'application/json': { schema: schemaOf(answer(answers), 'output') },
    'text/markdown': TEXT,
  };
  return pathOf(name, description, content, parametersOf(request.extend(presentation.shape)));
}

export function describeApi(needsToken: boolean): object {
  const json = (schema: z.ZodType): object => ({
    'application/json': { schema: schemaOf(schema, 'output') },
  });
  return {
    openapi: '3.1.0',
    info: {
      title: 'docvore',
      version: VERSION,
      description:
        'Find a symbol on a documentation site and read its entry as Markdown. Try the location `sample`.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    paths: {
      ...Object.fromEntries(
        REST_OPERATIONS.map((operation) => [operation.route, pathOfOperation(operation)]),
      ),
      '/v1/image': pathOf(
        'read_image',
        'An image that an entry shows, fetched under the same guard as its pages.',
        { 'image/*': {} },
        parametersOf(imageRequest),
      ),
      '/healthz': pathOf(
        'health',
        'Liveness. Needs no token.',
        json(z.object({ status: z.string(), version: z.string() })),
      ),
      '/metrics': pathOf('metrics', 'Prometheus metrics.', { 'text/plain': TEXT }),
    },
    components: {
      schemas: { Problem: schemaOf(answers.problem, 'output') },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
    security: needsToken ? [{ token: [] }] : [],
  };
}
