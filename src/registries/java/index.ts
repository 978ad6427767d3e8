import { webUrl } from '../../settings/web-url.js';
import { bareVersion, defineRegistry } from '../registry.js';
import { featureReleaseOf } from './feature-release.js';

export const java = defineRegistry({
  prefixes: ['java', 'jdk'],
  isPrefixOnly: true,
  example: 'java@21',
  parseVersion: (text) => featureReleaseOf(bareVersion(text)),
  settings: {
    javaDocsUrl: webUrl.default('https://docs.oracle.com/').describe("Where Java's documentation is."),
  },
  urls: ({ javaDocsUrl }) => [{ url: javaDocsUrl }],
  readDependencies: async (project, context) =>
    (await import('./project-release.js')).readProjectRelease(project, context),
  resolve: async (_name, lookup) => (await import('./resolve.js')).findJavaApi(lookup),
});
