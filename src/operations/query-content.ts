import { readCursor } from '../content/cursor.js';
import { findContent } from '../lookup/find-content.js';
import { readWithCode } from '../lookup/read-from-code.js';
import { frameOf } from '../lookup/search-sites.js';
import { contentRequest } from '../model/requests.js';
import { contentView } from '../views/search-views.js';
import { defineOperation } from './operation.js';

export const BROWSING_LINES = 5;

export const queryContent = defineOperation({
  name: 'query_content',
  route: '/v1/content',
  command: 'show',
  description:
    'Read documentation as Markdown. Give a location and a term (a name or a question) for the best matches, or a content_id for one entry whole. If a text is cut, pass its cursor to go on.',
  request: contentRequest,
  answer: (schemas) => schemas.contentAnswer,
  async run(context, request) {
    const start = performance.now();
    const { term } = request;
    const cursor = request.cursor ? readCursor(request.cursor) : undefined;
    const id = cursor?.contentId ?? request.content_id;
    const isBrowsing = id === undefined && term !== undefined;
    const found = await findContent(context, request, id);
    const linesMax = request.lines_max ?? (isBrowsing ? BROWSING_LINES : undefined);
    const portion = { linesMax, charsMax: request.chars_max, cursor };
    const { outcome, documents } = await readWithCode(context, found, portion);
    return {
      location: found.location,
      query: isBrowsing ? term : (found.hits[0]?.entry.name ?? ''),
      documents,
      ...frameOf(outcome, isBrowsing ? request : { ...request, offset: 0 }, start),
    };
  },
  markdown: contentView,
  hasResults: ({ documents }) => documents.length > 0,
});
