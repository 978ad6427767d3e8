import type { Site } from '../../src/plugins/api.js';

const MARKED_BYTES = 32 * 1024;

/** Whether the front page has the mark. A host that serves nothing for a folder may still have `index.html`. */
export async function indexPageHas(site: Site, mark: RegExp): Promise<boolean> {
  const page = (await site.find('').catch(() => undefined)) ?? (await site.find('index.html'));
  return !!page && mark.test(new TextDecoder().decode(page.bytes.subarray(0, MARKED_BYTES)));
}
