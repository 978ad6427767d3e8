import { webUrl } from '../../settings/web-url.js';
import { bareVersion, defineRegistry, matching } from '../registry.js';

export const crates = defineRegistry({
  prefixes: ['crate', 'crates'],
  example: 'crate:serde or crate:serde@1',
  parseName: (text) => matching(/^[a-z][\w-]{0,63}$/, text.toLowerCase()),
  // The case of a pre-release tag matters, so it is kept.
  parseVersion: (text) =>
    matching(/^\d+(?:\.\d+(?:\.\d+(?:-[a-z\d.-]+)?(?:\+[a-z\d.-]+)?)?)?$/i, bareVersion(text)),
  nameKey: (name) => name.toLowerCase().replaceAll('_', '-'),
  settings: { docsRsUrl: webUrl.default('https://docs.rs/').describe("Where crates' documentation is.") },
  urls: ({ docsRsUrl }) => [{ url: docsRsUrl }],
  readDependencies: async (project) => (await import('./dependencies.js')).readDependencies(project),
  warmsIndirect: true,
  resolve: async (name, lookup) => (await import('./resolve.js')).findCrate(name, lookup),
});
