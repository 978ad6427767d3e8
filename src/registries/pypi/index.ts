import { webUrl } from '../../settings/web-url.js';
import { under } from '../lookup.js';
import { bareVersion, defineRegistry, matching } from '../registry.js';
import { createReleaseSource } from './code/source.js';
import { normaliseName } from './names.js';

const VERSION =
  /^(?:\d+!)?\d+(?:\.\d+)*(?:[._-]?(?:a|b|c|rc|alpha|beta|pre|preview|post|rev|r|dev)[._-]?\d*|-\d+){0,3}(?:\+[\w.-]+)?$/;

export const pypi = defineRegistry({
  prefixes: ['pypi'],
  example: 'pypi:flask or pypi:flask@3.1.0',
  parseName: (text) => (/^[a-z\d](?:[\w.-]*[a-z\d])?$/i.test(text) ? normaliseName(text) : undefined),
  parseVersion: (text) => matching(VERSION, bareVersion(text).toLowerCase()),
  settings: { pypiUrl: webUrl.default('https://pypi.org/').describe('Where pypi/NAME/json is.') },
  // PyPI's robots.txt keeps crawlers off its JSON API, which is there for clients such as this one.
  urls: ({ pypiUrl }) => [{ url: under(pypiUrl, 'pypi/'), isApi: true }],
  folders: async (context) => (await import('./code/editable.js')).codeFolders(context),
  createSource: createReleaseSource,
  readDependencies: async (project, context) => [
    ...(await (await import('./dependencies.js')).readDependencies(project)),
    ...(await (await import('./code/environment.js')).installedPins(context)),
  ],
  importNames: async (name, context) => (await import('./import-names.js')).readImportNames(name, context),
  warmsIndirect: true,
  resolve: async (name, lookup) => (await import('./code/site-or-code.js')).findSiteOrCode(name, lookup),
});
