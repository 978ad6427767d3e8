import { readProject } from '../lookup/project/project.js';
import { DocvoreError } from '../model/errors.js';
import { sitesRequest } from '../model/requests.js';
import { sitesView } from '../views/site-views.js';
import { defineOperation } from './operation.js';

export const listSites = defineOperation({
  name: 'list_sites',
  route: '/v1/sites',
  command: 'sites',
  description: "The short names of configured sites, and the project's dependencies with their versions.",
  request: sitesRequest,
  answer: (schemas) => schemas.sitesAnswer,
  async run(context) {
    // Where a short name leads is left out, since that may be a private address or a path on the server.
    const sites = Object.keys(context.settings.sites).map((name) => ({ name }));
    try {
      const { dependencies, warnings } = await readProject(context, '');
      return {
        sites,
        dependencies: dependencies.map(({ name, registry, version, location }) => ({
          name,
          registry,
          version: version ?? null,
          location,
        })),
        warnings,
      };
    } catch (error) {
      if (!(error instanceof DocvoreError)) throw error;
      // A server need not have a project.
      return {
        sites,
        dependencies: [],
        warnings: error.type === 'location_forbidden' ? [] : [error.message],
      };
    }
  },
  markdown: sitesView,
});
