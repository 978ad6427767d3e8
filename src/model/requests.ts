import * as z from 'zod';
import { wholeNumber } from './fields.js';

export const LOCATIONS_MAX = 20;
export const NAMES_MAX = 200;

const location = z
  .string()
  .max(4096)
  .describe(
    'A documentation URL, a folder, a package (pypi:flask@3.1, npm:rxjs, crate:serde, python@3.12), project: or a short name.',
  );
const locations = z
  .union([location, z.array(location)])
  .describe(`${location.description} Up to ${LOCATIONS_MAX}.`);
const term = z.string().describe('The symbol or words to find. Empty lists everything.');
const processor = z.string().optional().describe('Use this processor and skip detection.');
const genus = z.enum(['inventory', 'structure']);
const offset = wholeNumber(0).default(0).describe('How many results to skip.');
const resultsMax = (usual: number, most: number): z.ZodDefault<z.ZodInt> =>
  wholeNumber(1, most).default(usual).describe('How many results to give.');

const filters = {
  domain: z.array(z.string()).optional().describe('Only these domains, such as py.'),
  role: z.array(z.string()).optional().describe('Only these roles, such as class or py:class.'),
  priority: z
    .array(z.string().regex(/^-?\d+$/, 'must be a whole number'))
    .optional()
    .describe('Only these inventory priorities.'),
};

const searchOptions = {
  match_mode: z
    .enum(['fuzzy', 'similar', 'exact', 'regex', 'pattern'])
    .default('fuzzy')
    .describe('How to match names.'),
  similarity_score_min: z
    .number()
    .min(0)
    .max(100)
    .default(50)
    .describe('The least score of a fuzzy match, 0 to 100.'),
  case_sensitive: z.boolean().default(false).describe('Tell upper case from lower.'),
  contains_term: z.boolean().default(false).describe('With exact: match a part of the name.'),
  ...filters,
  processor,
};

export const inventoryRequest = z.object({
  location: locations,
  term,
  ...searchOptions,
  results_max: resultsMax(5, 1000),
  offset,
});

export const contentRequest = z.object({
  content_id: z.string().max(16_384).optional().describe('Read this search result whole. Enough on its own.'),
  location: locations.optional().describe(locations.description as string),
  term: term.optional().describe('The symbol or question to find.'),
  ...searchOptions,
  search_in: z
    .enum(['auto', 'names', 'text'])
    .default('auto')
    .describe('auto: names, then the full text if they give too little.'),
  results_max: resultsMax(10, 50),
  offset,
  lines_max: wholeNumber(1).optional().describe('Lines of each text: 5 by term, all by content_id.'),
  chars_max: wholeNumber(1, 10_000_000).default(40_000).describe('Characters of each text.'),
  cursor: z.string().max(16_384).optional().describe('Go on where a text was cut. Enough on its own.'),
});

export const summaryRequest = z.object({
  location,
  term: term.optional().describe('Count only what matches this.'),
  ...searchOptions,
  group_by: z
    .array(z.string().min(1))
    .max(20)
    .default(['domain', 'role'])
    .describe('The fields of specifics to count by.'),
});

export const detectRequest = z.object({
  location,
  genus: genus.default('inventory').describe('Detect the inventory, or the pages and their theme.'),
  processor,
});

export const processorsRequest = z.object({
  genus: genus.optional().describe('Only this genus.'),
  name: z.string().optional().describe('Only this processor.'),
});

export const resolveRequest = z.object({
  package: z
    .string()
    .max(4096)
    .describe('Such as pypi:flask@3.1, npm:rxjs@7, crate:serde@1, python@3.12 or rust:std.'),
});

export const verifyRequest = z.object({
  location,
  name: z
    .array(z.string().trim().min(1))
    .min(1)
    .max(NAMES_MAX)
    .describe('The names to check, such as json.dumps.'),
  processor,
});

export const diffRequest = z.object({
  from: location.describe('The older location or package version.'),
  to: location.describe('The newer one.'),
  ...filters,
  results_max: resultsMax(100, 1000).describe('How many of each kind of change to give.'),
  offset,
});

export const treeRequest = z.object({
  location,
  parent: z
    .string()
    .max(4096)
    .optional()
    .describe('The id of the node whose children are wanted. By default the top.'),
  results_max: resultsMax(200, 1000),
  offset,
});

export const imageRequest = z.object({
  location: location.describe('The site whose entry shows the image.'),
  url: z.string().max(4096).describe("The image's address, as the entry gives it."),
});

export const sitesRequest = z.object({});

export type Filters = z.output<z.ZodObject<typeof filters>>;
export type SearchOptions = z.output<z.ZodObject<typeof searchOptions>>;

/** A caller may give one value where a list is taken. */
type Loose<Request> = {
  [Key in keyof Request]: NonNullable<Request[Key]> extends string[] ? Request[Key] | string : Request[Key];
};

export type InventoryRequest = Loose<z.input<typeof inventoryRequest>>;
export type ContentRequest = Loose<z.input<typeof contentRequest>>;
export type SummaryRequest = Loose<z.input<typeof summaryRequest>>;
export type DetectRequest = z.input<typeof detectRequest>;
export type ProcessorsRequest = z.input<typeof processorsRequest>;
export type TreeRequest = z.input<typeof treeRequest>;
export type ResolveRequest = z.input<typeof resolveRequest>;
export type VerifyRequest = Loose<z.input<typeof verifyRequest>>;
export type DiffRequest = Loose<z.input<typeof diffRequest>>;
