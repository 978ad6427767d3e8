import type { Resource, Site } from '../../src/plugins/api.js';

/** Quarto's generator tag, or the script of the page that it writes to redirect to another. */
export const QUARTO_MARK = /content=["']?quarto-\d|var redirects = \{/;

/** quartodoc writes its inventory as plain text, and only some sites convert that to an `objects.inv`. */
export async function findQuartodocInventory(site: Site): Promise<Resource | undefined> {
  const file = await site.find('objects.txt');
  return file && new TextDecoder().decode(file.bytes.subarray(0, 64)).includes('Sphinx inventory')
    ? file
    : undefined;
}
