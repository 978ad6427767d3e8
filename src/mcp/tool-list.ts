import type { Tool } from '@modelcontextprotocol/server';
import * as z from 'zod';
import { OPERATIONS } from '../operations/all.js';
import type { Operation } from '../operations/operation.js';

/**
 * The list is sent in every conversation, so it has only the arguments that an agent needs, in few words.
 * The tools accept all of the routes' parameters, and an unknown one is answered with the full list.
 */
const LISTED: Readonly<Record<string, Record<string, string>>> = {
  query_inventory: {
    location: 'As in query_content.',
    term: 'A name or part of one. Empty lists everything.',
    role: 'Only these roles, such as class.',
    results_max: '5 by default.',
    offset: 'Results to skip.',
  },
  query_content: {
    location:
      'A package (pypi:flask@3.1, npm:rxjs, crate:serde, maven:GROUP:ARTIFACT, python@3.12, node@22, java@21, rust:std), a documentation URL, a folder or a short name.',
    term: 'A name as code writes it, or a question.',
    content_id: 'From a list of results. Enough on its own.',
    cursor: 'From a text that was cut. Enough on its own.',
  },
  summarize_inventory: { location: '' },
  detect: { location: '' },
  resolve_package: { package: 'Such as pypi:flask@3.1.' },
  verify_symbols: {
    location: 'As in query_content.',
    name: 'Names as code writes them, such as flask.jsonify.',
  },
  diff_inventories: {
    from: 'The older location, such as npm:rxjs@6.',
    to: 'The newer one.',
    role: 'Only these roles.',
    offset: 'Changes to skip.',
  },
};

const TAKES_PROJECT = ['query_inventory', 'query_content', 'verify_symbols'];

/** Whether the tool takes the project's dependencies when it is given no location. */
export const takesProject = ({ name }: Operation): boolean => TAKES_PROJECT.includes(name);

function toolOf(operation: Operation, mayHaveProject: boolean): Tool {
  const schema = z.toJSONSchema(operation.request, { io: 'input' });
  const isLocationOptional = mayHaveProject && takesProject(operation);
  const properties = Object.entries(LISTED[operation.name] ?? {}).map(([name, words]) => {
    const { type = 'string', items } = (schema.properties?.[name] ?? {}) as { type?: string; items?: object };
    const description =
      name === 'location' && isLocationOptional
        ? `${words} Left out: all of the project's dependencies.`
        : words;
    return [name, { type, ...(items && { items: { type: 'string' } }), ...(description && { description }) }];
  });
  const required = (schema.required ?? []).filter((name) => name !== 'location' || !isLocationOptional);
  return {
    name: operation.name,
    description: operation.description,
    inputSchema: {
      type: 'object',
      properties: Object.fromEntries(properties),
      ...(required.length > 0 && { required }),
    },
    annotations: { readOnlyHint: true, openWorldHint: true },
  };
}

export const listTools = (mayHaveProject: boolean): Tool[] =>
  OPERATIONS.map((operation) => toolOf(operation, mayHaveProject));
