import { objectOf } from '../lookup/objects.js';
import { searchLocations } from '../lookup/search-locations.js';
import { frameOf } from '../lookup/search-sites.js';
import { inventoryRequest } from '../model/requests.js';
import { inventoryView } from '../views/search-views.js';
import { defineOperation } from './operation.js';

export const queryInventory = defineOperation({
  name: 'query_inventory',
  route: '/v1/inventory',
  command: 'search',
  description: 'List the names that match a term, however sloppily typed, without their text.',
  request: inventoryRequest,
  answer: (schemas) => schemas.inventoryAnswer,
  async run(context, request) {
    const start = performance.now();
    const outcome = await searchLocations(context, request);
    return {
      location: outcome.location,
      query: request.term,
      objects: outcome.hits.map(objectOf),
      ...frameOf(outcome, request, start),
    };
  },
  markdown: inventoryView,
  hasResults: ({ objects }) => objects.length > 0,
});
