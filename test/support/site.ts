import { pathToFileURL } from 'node:url';
import { createPause } from '../../src/async/pause.js';
import { createPage } from '../../src/markdown/create-page.js';
import { DocvoreError } from '../../src/model/errors.js';
import { DEFAULT_LIMITS } from '../../src/model/limits.js';
import { Access } from '../../src/sources/access.js';
import { createFolderSource } from '../../src/sources/folder.js';
import { inflate } from '../../src/sources/inflate.js';
import { readPage } from '../../src/sources/page-redirects.js';
import { SourceReader } from '../../src/sources/reader.js';

const reader = new SourceReader(() => [createFolderSource({ limits: DEFAULT_LIMITS, now: Date.now })]);
const request = { access: new Access().withFolder('/'), limit: 'downloadBytesMax' };

/** A folder as the `Site` that a processor gets. For a site on a server, go through `createDocvore`. */
export function openSite(folder) {
  const root = pathToFileURL(`${folder}/`).href;
  const find = async (path) => (await reader.read(new URL(path, root).href, request)).resource;
  return {
    root,
    file: undefined,
    limits: DEFAULT_LIMITS,
    find,
    async read(path) {
      const resource = await find(path);
      if (!resource) throw new DocvoreError('inventory_inaccessible', `${path} is not there.`);
      return resource;
    },
    inflate: (bytes, url) => inflate(bytes, url, DEFAULT_LIMITS),
    pause: createPause(),
  };
}

export async function loadPage(site, uri) {
  const { resource } = await readPage(reader, new URL(uri, site.root).href, request);
  return createPage(
    { url: resource.url, mediaType: resource.mediaType, source: resource.text() },
    DEFAULT_LIMITS,
  );
}
