import { objectOf } from '../lookup/objects.js';
import { frameOf, searchSites } from '../lookup/search-sites.js';
import { inventoryAnswer } from '../model/answers.js';
import { inventoryRequest } from '../model/requests.js';
import { inventoryView } from '../views/search-views.js';
import { defineOperation } from './operation.js';

export const queryInventory = defineOperation({
  name: 'query_inventory',
  route: '/v1/inventory',
  command: 'search',
  description:
    "Search a documentation site's symbols by name, however sloppily typed. Start here, then read a result by passing its content_id to query_content.",
  request: inventoryRequest,
  answer: inventoryAnswer,
  async run(context, request) {
    const start = performance.now();
    const outcome = await searchSites(context, request);
    return {
      location: outcome.sites[0]?.location ?? '',
      query: request.term,
      objects: outcome.hits.map(objectOf),
      ...frameOf(outcome, request, start),
    };
  },
  markdown: inventoryView,
  hasResults: ({ objects }) => objects.length > 0,
});
