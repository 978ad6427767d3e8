import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineRegistry, matching } from '../../../src/registries/registry.js';
import { webUrl } from '../../../src/settings/web-url.js';

/** A whole registry in one file: `reef:@scope/name@2`, with a token, a lock file and a local copy. */
export const reef = defineRegistry({
  prefixes: ['reef'],
  example: 'reef:@sea/kelp@2',
  parseName: (text) => matching(/^(?:@\w+\/)?\w+$/, text),
  parseVersion: (text) => matching(/^\d+$/, text),
  settings: { reefUrl: webUrl.default('https://reef.test/').describe('Where the reef is.') },
  urls: ({ reefUrl }) => [{ url: reefUrl }],
  folders: ({ settings: { project } }) => (project ? [join(project, 'reef_modules')] : []),
  async readDependencies(project) {
    const lines = project.files.includes('reef.lock') ? (await project.read('reef.lock')).split('\n') : [];
    return lines
      .map((line) => line.split(' '))
      .map(([name = '', version, mark]) => ({
        name,
        version,
        file: 'reef.lock',
        isDirect: mark === 'direct',
      }));
  },
  async resolve(name, { settings, environment, version, read }) {
    const api = { url: settings.reefUrl, headers: { authorization: `Bearer ${environment.REEF_TOKEN}` } };
    const reply = await read(`${settings.reefUrl}${name}/${version ?? 'latest'}`, api);
    const { site, local, release } = JSON.parse(reply?.text() ?? '{}');
    const location = pathToFileURL(join(settings.project ?? '', local)).href;
    return { location: site, version: release, supplement: async () => ({ location, version: release }) };
  },
});
