import type * as z from 'zod';
import { linksAsNames } from '../content/links-as-names.js';
import type { Context } from '../lookup/context.js';
import type { Hit } from '../lookup/objects.js';
import { codeSpan } from '../markdown/escape.js';
import type { ContentAnswer } from '../model/answers.js';
import type { contentRequest } from '../model/requests.js';
import { perform } from '../operations/operation.js';
import { PRESENTATION_NAMES } from '../operations/presentation.js';
import { BROWSING_LINES, queryContent } from '../operations/query-content.js';
import { type RunnerUp, readBest } from '../operations/read-best.js';
import { bestMatchView, contentView, inProject } from '../views/search-views.js';

/** A whole answer stays within this size unless the caller asks for more. */
const ANSWER_CHARS = 8000;
export const TEXT_CHARS = 7000;
export const BROWSING_RESULTS = 5;
const BROWSING_TEXT_CHARS = 3000;
const RUNNERS_UP_CHARS = 110;

/** The characters of each text in a list of so many. */
export const shareOf = (count: number): number =>
  count === 1 ? TEXT_CHARS : Math.max(200, Math.floor(BROWSING_TEXT_CHARS / count));

/** `query_content` for a model: one clear match whole, or else a list, with links written as names. */
export function contentText(
  context: Context,
  given: Record<string, unknown>,
  revealInternals: boolean,
): Promise<string> {
  async function run(_: Context, request: z.output<typeof contentRequest>): Promise<string> {
    const { isClear, whole, list, hits, runnersUp } = await readBest(context, request);
    const isById =
      request.content_id !== undefined || request.cursor !== undefined || request.term === undefined;
    const asksForList = given.results_max === undefined ? request.offset > 0 : request.results_max > 1;
    if (!isById && (!isClear || asksForList)) {
      const count = given.results_max === undefined ? BROWSING_RESULTS : request.results_max;
      const charsMax = given.chars_max === undefined ? shareOf(count) : request.chars_max;
      const answer = await list(count, request.lines_max ?? BROWSING_LINES, charsMax);
      return contentView(await withNames(answer, hits), revealInternals, answer.documents.length === 1);
    }
    const textWithin = async (charsMax: number): Promise<string> =>
      bestMatchView(await withNames(await whole(charsMax), hits), namesOf(runnersUp), revealInternals);
    if (given.chars_max !== undefined) return textWithin(request.chars_max);
    // The text is cut before its links are shortened, so a longer cut often still fits.
    let text = '';
    for (
      let charsMax = 2 * ANSWER_CHARS;
      charsMax > ANSWER_CHARS / 4;
      charsMax = Math.floor(charsMax * 0.8)
    ) {
      text = await textWithin(charsMax);
      if (text.length <= ANSWER_CHARS) break;
    }
    return text;
  }
  return perform(context, { request: queryContent.request, run }, given, PRESENTATION_NAMES);
}

async function withNames(answer: ContentAnswer, hits: readonly Hit[]): Promise<ContentAnswer> {
  const documents = answer.documents.map(async (document) => {
    const { name, uri, location_url } = document.inventory_object;
    const hit = hits.find(({ inventory }) => inventory.base === location_url);
    if (!hit) return document;
    const description = await linksAsNames(document.description, {
      ...hit,
      entry: { ...hit.entry, name, uri },
    });
    return { ...document, description };
  });
  return { ...answer, documents: await Promise.all(documents) };
}

function namesOf(runnersUp: readonly RunnerUp[]): string | false {
  const names = [
    ...new Set(
      runnersUp.map(
        ({ name, display_name, specifics, project }) =>
          codeSpan(specifics.parameters === undefined ? name : display_name) + inProject(project),
      ),
    ),
  ];
  while (names.length > 1 && names.join(', ').length > RUNNERS_UP_CHARS) names.pop();
  return names.length > 0 && `Runners-up: ${names.join(', ')}`;
}
