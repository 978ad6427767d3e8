import { type Resource, readDataObject, type Site } from '../../src/plugins/api.js';
import type { BuiltInSite } from '../../src/sites/site-visit.js';
import { type JsonSlice, joinJson, sliceJson } from './json-slices.js';
import { offload, type Task } from './offload.js';

/** A smaller file parses in less time than a worker takes to start. */
const LARGE_BYTES = 4 * 1024 * 1024;

export const readDataTask: Task<{ url: string; text: string }, JsonSlice[]> = {
  name: 'data.read',
  load:
    async () =>
    ({ url, text }) =>
      sliceJson(
        readDataObject({ url, text: () => text, bytes: Uint8Array.of(0), mediaType: '', isHtml: false }),
      ),
};

/** Like `readDataObject`, but a large file does not hold up other requests. */
export async function readLargeDataObject(file: Resource, site: Site): Promise<Record<string, unknown>> {
  if (file.bytes.length < LARGE_BYTES || !(site as BuiltInSite).offload) return readDataObject(file);
  return joinJson(await offload(site, readDataTask, { url: file.url, text: file.text() }), site);
}
