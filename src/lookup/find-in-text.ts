import { mapConcurrently } from '../async/map-concurrently.js';
import { readPassages } from '../content/read-entry.js';
import { DocvoreError } from '../model/errors.js';
import type { Passage } from '../model/full-text.js';
import type { SearchOptions } from '../model/requests.js';
import { SCORE_ANSWERED } from '../search/rank/text-weights.js';
import type { Inquiry } from '../search/text/inquiry.js';
import type { Context } from './context.js';
import { acceptOf } from './filters.js';
import type { Findings } from './find-by-name.js';
import { itemAtPlace } from './find-by-place.js';
import type { OpenSite } from './locator.js';
import type { Hit } from './objects.js';
import { type OpenText, openText } from './site-text.js';

export interface TextFindings extends Findings {
  /** How much of the site's text was searched. `undefined` if none could be, and there were only names. */
  searched: 'whole' | 'best_pages' | undefined;
}

interface Question extends SearchOptions {
  term: string;
  search_in?: string | undefined;
}

/** A question to one site, and the pages that it would like read, best first. */
interface SiteInquiry {
  site: OpenSite;
  text: OpenText;
  inquiry: Inquiry;
  pages: string[];
}

const PAGES_READ_MAX = 12;
/** The most that are read of a site that lists nothing but pages, while none of them has an answer. */
const UNGUIDED_PAGES_READ_MAX = 60;
/** Several sites share this many, so that a project's hundred dependencies cost no more than two sites. */
const SHARED_PAGES_READ_MAX = 24;
/** In sharing pages, what each step down a site's list costs against the share of the question that it has. */
const RANK_COST = 0.04;
const SITES_AT_ONCE = 8;
const PAGE_WARNINGS_MAX = 3;

/** The best `limit` answers of each site. Every site first says which pages it needs, and then those are read. */
export async function findInTexts(
  context: Context,
  sites: readonly OpenSite[],
  question: Question,
  limit: number,
): Promise<TextFindings[]> {
  const inquiries = await mapConcurrently(sites, SITES_AT_ONCE, async (site): Promise<SiteInquiry> => {
    const text = await openText(context, site);
    // A broken index fails the request only if it is all that the request asked to search.
    if (text.failure?.type === 'inventory_invalid' && question.search_in === 'text' && sites.length === 1)
      throw text.failure;
    const inquiry = await text.index.ask(question.term, acceptOf(question));
    return { site, text, inquiry, pages: pagesWanted(text, inquiry) };
  });
  const chosen = sharePages(inquiries);
  const find = sites.length === 1 ? answerReadingOn : answer;
  return Promise.all(inquiries.map((each, at) => find(context, each, chosen[at] ?? [], limit)));
}

/** A site that lists only its pages may give no lead to a heading, so more are read until one has an answer. */
async function answerReadingOn(
  context: Context,
  asked: SiteInquiry,
  first: readonly string[],
  limit: number,
): Promise<TextFindings> {
  const { site, text } = asked;
  let findings = await answer(context, asked, first, limit);
  if (text.hasText || !text.canReadPages || site.catalog.entries.some(({ kind }) => kind === 'api'))
    return findings;
  const pages = [...new Set([...first, ...text.unindexedPages])];
  const isAnswered = (): boolean => (findings.hits[0]?.score ?? 0) >= SCORE_ANSWERED;
  let count = first.length;
  while (!isAnswered() && count < Math.min(pages.length, UNGUIDED_PAGES_READ_MAX)) {
    count = Math.min(count + PAGES_READ_MAX, UNGUIDED_PAGES_READ_MAX);
    findings = await answer(context, asked, pages.slice(0, count), limit);
  }
  if (!isAnswered() && count < pages.length) {
    findings.warnings.push(
      `${site.location} has no full-text index, and ${pages.length - count} of its ${pages.length} pages were not searched. "docvore warm --pages" makes all of them searchable.`,
    );
  }
  return findings;
}

/** Where names are all that is known, they may give no lead, so a site of few pages is read whole. */
function pagesWanted({ canReadPages, unindexedPages }: OpenText, { pages }: Inquiry): string[] {
  if (!canReadPages) return [];
  const likely = pages.map(({ uri }) => uri);
  const rest = unindexedPages.length <= PAGES_READ_MAX ? unindexedPages : [];
  return [...new Set([...likely, ...rest])].slice(0, PAGES_READ_MAX);
}

/** The pages that each site gets to read: more for a site that has more of the question. */
function sharePages(inquiries: readonly SiteInquiry[]): string[][] {
  const wishes = inquiries.flatMap(({ inquiry, pages }, site) => {
    const promise = Math.max(0, ...inquiry.pages.slice(0, PAGES_READ_MAX).map(({ coverage }) => coverage));
    return pages.map((uri, rank) => ({ site, uri, priority: promise - rank * RANK_COST }));
  });
  const granted = wishes.sort((a, b) => b.priority - a.priority).slice(0, SHARED_PAGES_READ_MAX);
  return inquiries.map((_, at) => granted.filter(({ site }) => site === at).map(({ uri }) => uri));
}

async function answer(
  context: Context,
  { site, text, inquiry }: SiteInquiry,
  pages: readonly string[],
  limit: number,
): Promise<TextFindings> {
  const failures: string[] = [];
  const read = await Promise.all(
    pages.map(async (uri): Promise<[string, Passage[]]> => {
      try {
        return [uri, await readPassages(context, site, text.inventory, uri)];
      } catch (error) {
        if (!(error instanceof DocvoreError)) throw error;
        failures.push(`A page was not searched: ${error.message}`);
        return [uri, []];
      }
    }),
  );
  const results = await inquiry.answer(new Map(read), limit);
  const names = await site.catalog.names();
  const hits: Hit[] = [];
  for (const { uri, title, position, score, snippet, isInText } of results.hits) {
    const item =
      position >= 0
        ? site.catalog.itemAt(position, names)
        : await itemAtPlace(site, uri, text.inventory, title);
    const reasons = [isInText ? 'its text has the words' : 'its name has the words'];
    hits.push({ ...item, site, score, snippet, matchedIn: 'text', reasons });
  }
  const searched = extentOf(text, pages, failures.length);
  return {
    hits,
    total: results.total,
    suggestions: [],
    searched,
    warnings: warningsOf(site, text, failures),
  };
}

function extentOf(text: OpenText, pages: readonly string[], failures: number): TextFindings['searched'] {
  if (!text.hasText && !text.canReadPages) return undefined;
  const { unindexedPages } = text;
  const wasAllRead = unindexedPages.length > 0 && pages.length >= unindexedPages.length && failures === 0;
  return text.isWhole || wasAllRead ? 'whole' : 'best_pages';
}

function warningsOf({ location }: OpenSite, text: OpenText, failures: string[]): string[] {
  const warnings = failures.sort().slice(0, PAGE_WARNINGS_MAX);
  if (failures.length > warnings.length)
    warnings.push(`${failures.length - warnings.length} more pages were not searched.`);
  if (text.failure && !text.isWhole)
    warnings.push(`${location} has a full-text index that could not be read (${text.failure.message}).`);
  warnings.push(...text.index.warnings);
  if (!text.hasText && !text.canReadPages)
    warnings.push(`Only names were searched: ${location} has no full-text index.`);
  return warnings;
}
