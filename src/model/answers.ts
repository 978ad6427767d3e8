import * as z from 'zod';
import { ERROR_TYPES } from './errors.js';

const text = z.string();
const texts = z.array(text);
const count = z.int();

export const problem = z.object({
  type: z.enum(ERROR_TYPES),
  title: text,
  status: count,
  message: text,
  suggestion: text,
});

const inventoryObject = z.object({
  name: text,
  display_name: text,
  uri: text,
  documentation_url: text,
  inventory_type: text,
  location_url: text,
  specifics: z.object({ domain: text, role: text }).catchall(text),
  content_id: text,
  score: z.number(),
  match_reasons: texts,
  match_note: text.optional().describe('How a name that is not listed led to it, such as by inheritance.'),
  matched_in: z.literal('text').optional().describe('Set where its text matched, rather than its name.'),
});

const document = z.object({
  inventory_object: inventoryObject,
  content_id: text,
  documentation_url: text,
  signature: text,
  description: text,
  content_snippet: text,
  has_meaningful_content: z.boolean(),
  extraction_metadata: z.object({
    processor_name: text.optional(),
    theme: text.optional(),
    language: text.optional(),
    deprecated: z.boolean().optional(),
    bases: texts.optional().describe('For a type: those whose members it has too.'),
    fetched_at: text.optional(),
    stale: z.boolean().optional(),
    truncated: z.boolean(),
    cursor: text.optional(),
    error: problem.optional(),
  }),
});

const searchMetadata = z.object({
  results_count: count,
  results_max: count,
  offset: count,
  matches_total: count,
  results_truncated: z.boolean(),
  search_time_ms: z.number(),
  searched: z.array(z.enum(['names', 'text'])),
  text_searched: z
    .enum(['whole', 'best_pages'])
    .optional()
    .describe("Whether all of the site's text was searched, or its index and the likeliest pages."),
  answered: z
    .boolean()
    .optional()
    .describe('Set after a search of the text: false if no result is likely to answer the question.'),
  suggestions: texts.optional(),
});

const inventoryLocation = z.object({
  inventory_type: text,
  location_url: text,
  project: text.optional(),
  version: text.optional(),
  processor_name: text,
  confidence: z.number(),
  object_count: count,
  fetched_at: text,
  stale: z.boolean(),
  warnings: texts,
});

export const resolveAnswer = z.object({
  package: text,
  location: text,
  version_requested: text.nullable(),
  version_found: text.nullable(),
  version_match: z.enum(['exact', 'series', 'other', 'unknown']),
  pinned_in: text.optional().describe("The project's file that gave version_requested."),
  evidence: texts,
  warnings: texts.optional(),
});

/** What every answer says about where it came from. */
const provenance = z.object({
  inventory_locations: z.array(inventoryLocation),
  packages: z.array(resolveAnswer).optional(),
  warnings: texts,
});

const searchAnswer = provenance.extend({ location: text, query: text, search_metadata: searchMetadata });

export const inventoryAnswer = searchAnswer.extend({ objects: z.array(inventoryObject) });
export const contentAnswer = searchAnswer.extend({ documents: z.array(document) });

export const summaryAnswer = provenance.extend({
  location: text,
  project: text,
  version: text,
  objects_total: count,
  groups: z.record(text, z.record(text, count)),
});

const genus = z.enum(['inventory', 'structure']);

const detection = z.object({
  processor_name: text,
  processor_type: genus,
  confidence: z.number(),
  detection_metadata: z.record(text, z.union([text, z.number(), z.boolean()])),
});

export const detectAnswer = provenance.extend({
  source: text,
  detections: z.array(detection),
  detection_optimal: detection,
  time_detection_ms: z.number(),
});

export const processorsAnswer = z.object({
  genus: genus.nullable(),
  filter_name: text.nullable(),
  processors: z.array(
    z.object({
      processor_name: text,
      processor_type: genus,
      capabilities: z.object({ inventory_types: texts, filters: texts, themes: texts }),
    }),
  ),
  survey_time_ms: z.number(),
  warnings: texts,
});

export const verifyAnswer = provenance.extend({
  location: text,
  symbols: z.array(
    z.object({
      name: text,
      documented: z.boolean(),
      status: z.enum(['documented', 'inherited', 'elsewhere', 'ambiguous', 'undocumented', 'absent']),
      documented_as: texts.describe('The full names under which the object is documented.'),
      note: text.optional().describe('The reason for the status, in a sentence.'),
      object: inventoryObject.nullable(),
      deprecated: z.boolean().nullable().describe('null if its entry could not be read.'),
      suggestions: texts,
    }),
  ),
});

export const diffAnswer = provenance.extend({
  from: text,
  to: text,
  added: z.array(inventoryObject),
  removed: z.array(inventoryObject),
  moved: z.array(z.object({ from: inventoryObject, to: inventoryObject })),
  changed: z.array(
    z.object({ from: inventoryObject, to: inventoryObject, signature_from: text, signature_to: text }),
  ),
  totals: z.object({
    added: count,
    removed: count,
    moved: count,
    changed: count,
    unchanged: count,
  }),
  results_truncated: z.boolean(),
});

export const treeAnswer = provenance.extend({
  location: text,
  nodes: z.array(
    z.object({
      id: text,
      label: text,
      has_children: z.boolean(),
      object: inventoryObject.nullable().describe('null for a node that only groups others.'),
    }),
  ),
  nodes_total: count,
});

export type TreeAnswer = z.output<typeof treeAnswer>;

export const sitesAnswer = z.object({
  sites: z.array(z.object({ name: text })),
  dependencies: z.array(z.object({ name: text, registry: text, version: text.nullable(), location: text })),
  warnings: texts,
});

export type SitesAnswer = z.output<typeof sitesAnswer>;
export type InventoryObject = z.output<typeof inventoryObject>;
export type Document = z.output<typeof document>;
export type Detection = z.output<typeof detection>;
export type SearchMetadata = z.output<typeof searchMetadata>;
export type Provenance = z.output<typeof provenance>;
export type InventoryAnswer = z.output<typeof inventoryAnswer>;
export type ContentAnswer = z.output<typeof contentAnswer>;
export type SummaryAnswer = z.output<typeof summaryAnswer>;
export type DetectAnswer = z.output<typeof detectAnswer>;
export type ProcessorsAnswer = z.output<typeof processorsAnswer>;
export type ResolveAnswer = z.output<typeof resolveAnswer>;
export type VerifyAnswer = z.output<typeof verifyAnswer>;
export type DiffAnswer = z.output<typeof diffAnswer>;
