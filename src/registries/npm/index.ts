import { once } from '../../async/once.js';
import { webUrl } from '../../settings/web-url.js';
import { bareVersion, defineRegistry, matching } from '../registry.js';
import { isPackageName } from './package-url.js';

const VERSION = /^\d+(?:\.\d+(?:\.\d+(?:-[a-z\d.-]+)?(?:\+[a-z\d.-]+)?)?)?$/i;
const DIST_TAG = /^[a-z][\w.-]*$/i;
const INSTALLED_MANIFEST = /\/node_modules\/(?:@[^/]+\/)?[^/]+\/package\.json$/;

export const npm = defineRegistry({
  prefixes: ['npm'],
  example: 'npm:rxjs, npm:rxjs@7 or npm:@scope/name@1.2.3',
  parseName: (text) => (isPackageName(text) ? text : undefined),
  parseVersion: (text) => matching(VERSION, bareVersion(text)) ?? matching(DIST_TAG, text),
  settings: {
    npmUrl: webUrl.optional().describe('The npm registry. By default, the one that your npm is set to.'),
  },
  folders: async ({ settings: { project } }) =>
    project ? (await import('./installed.js')).packageFolders(project) : [],
  createSource(tools) {
    const published = once(async () => (await import('./package-source.js')).createPackageSource(tools));
    return {
      claims: ({ protocol, href }) =>
        protocol === 'npm:' ||
        (protocol === 'file:' && INSTALLED_MANIFEST.test(href) && !href.includes('!/')),
      read: async (url, request) =>
        url.startsWith('npm:')
          ? (await published()).read(url, request)
          : (await import('./installed.js')).readInstalledManifest(url, request, tools),
      list: async (url, request) =>
        url.startsWith('npm:') ? (await published()).list(url, request) : undefined,
    };
  },
  readDependencies: async (project) => (await import('./dependencies.js')).readDependencies(project),
  resolve: async (name, lookup) => (await import('./resolve.js')).findNpmPackage(name, lookup),
});
