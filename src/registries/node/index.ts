import { webUrl } from '../../settings/web-url.js';
import { bareVersion, defineRegistry, matching } from '../registry.js';

export const node = defineRegistry({
  prefixes: ['node', 'nodejs'],
  isPrefixOnly: true,
  example: 'node, node@22 or node@22.11.0',
  parseVersion: (text) => matching(/^\d{1,3}(?:\.\d{1,3}){0,2}$/, bareVersion(text)),
  settings: {
    nodeDocsUrl: webUrl.default('https://nodejs.org/').describe("Where Node.js's documentation is."),
  },
  urls: ({ nodeDocsUrl }) => [{ url: nodeDocsUrl }],
  readDependencies: async (project) => (await import('./project-release.js')).readProjectRelease(project),
  resolve: async (_name, lookup) => (await import('./resolve.js')).findNodeApi(lookup),
});
