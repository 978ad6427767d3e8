import type { ContentAnswer, InventoryAnswer, InventoryObject } from '../src/model/answers.js';
import { SCORE_CONFIDENT } from '../src/search/rank/weights.js';
import type { Api, Asking } from './api.js';
import type { Place } from './place.js';

export type Scope = 'names' | 'text';

export interface Hit {
  object: InventoryObject;
  /** The passage that matched, for a hit in the text. */
  snippet?: string;
}

/** One page of results. */
export interface Findings {
  scope: Scope;
  hits: Hit[];
  answer: InventoryAnswer | ContentAnswer;
  suggestions: string[];
  curlLine: string;
}

const NAMES_PER_PAGE = 50;
/** Each hit in the text costs the site a page, so fewer are asked for, and after a longer rest in typing. */
const PASSAGES_PER_PAGE = 10;
export const TYPING_REST_MS = { names: 40, text: 250 } as const;

export async function find(
  api: Api,
  { sites, term, role }: Place,
  scope: Scope,
  offset: number,
  asking: Asking,
): Promise<Findings> {
  const search = { location: sites, term: term.trim(), role: role || undefined, offset: offset || undefined };
  if (scope === 'names') {
    const request = { ...search, results_max: NAMES_PER_PAGE };
    const answer = await api.ask('inventory', request, asking);
    const hits = answer.objects.map((object) => ({ object }));
    const { suggestions = [] } = answer.search_metadata;
    return { scope, hits, answer, suggestions, curlLine: api.curlLine('inventory', request) };
  }
  const request = { ...search, search_in: scope, results_max: PASSAGES_PER_PAGE };
  const answer = await api.ask('content', request, asking);
  const hits = answer.documents.map((it) => ({ object: it.inventory_object, snippet: it.content_snippet }));
  return { scope, hits, answer, suggestions: [], curlLine: api.curlLine('content', request) };
}

const hasSeveralWords = (term: string): boolean => /\s/.test(term.trim());

/** Whether the text may hold a better answer. One word that matches weakly is a name still being typed. */
export function isQuestion(term: string, { hits: [best] }: Findings): boolean {
  if (!best) return term.trim() !== '';
  return best.object.score < SCORE_CONFIDENT && hasSeveralWords(term);
}

/** The passages, if there are any. A site without a full-text index gives names again, and says so. */
export function betterOf(names: Findings, text: Findings): Findings {
  const { search_metadata, warnings, query } = text.answer;
  if (text.hits.length === 0 || !search_metadata.searched.includes('text')) {
    return { ...names, answer: { ...names.answer, warnings } };
  }
  // One word may be a misspelt name, even if the text has something like it.
  return hasSeveralWords(query) ? text : { ...text, suggestions: names.suggestions };
}
