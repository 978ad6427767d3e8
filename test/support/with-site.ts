import { createDocvore } from '../../src/index.js';
import { serveFiles } from './loopback.js';

/** Runs `use` on a fresh docvore and a site of these files, and closes both. */
export async function withSite(files, use, options = {}) {
  const server = await serveFiles(files);
  const docvore = await createDocvore(options);
  const location = server.url;
  const objects = async (request = {}) =>
    (await docvore.queryInventory({ location, term: '', results_max: 100, ...request })).objects;
  const ask = async (term) => (await docvore.queryContent({ location, term, search_in: 'text' })).documents;
  try {
    return await use({ docvore, server, location, objects, ask });
  } finally {
    await Promise.all([docvore.close(), server.close()]);
  }
}

export const urisOf = (documents) => documents.map(({ inventory_object }) => inventory_object.uri);
