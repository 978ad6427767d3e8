import { webUrl } from '../../settings/web-url.js';
import { bareVersion, defineRegistry, matching } from '../registry.js';
import { DOCUMENTS_URL, listUrlOf } from './urls.js';

export const devdocs = defineRegistry({
  prefixes: ['devdocs'],
  example: 'devdocs:git or devdocs:postgresql~17',
  parseName: (text) => matching(/^[a-z\d][\w.+-]*(?:~[\w.+-]+)?$/, text.toLowerCase()),
  parseVersion: (text) => matching(/^\w[\w.+-]*$/, bareVersion(text).toLowerCase()),
  settings: {
    devdocsUrl: webUrl
      .default(DOCUMENTS_URL)
      .describe("Where DevDocs' sets are, each in a folder of its own."),
  },
  urls: ({ devdocsUrl }) => [{ url: devdocsUrl }, { url: listUrlOf(devdocsUrl) }],
  resolve: async (name, lookup) => (await import('./resolve.js')).findSet(name, lookup),
});
