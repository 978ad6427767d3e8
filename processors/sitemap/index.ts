import type { Finding, Processor, Resource, Site } from '../../src/plugins/api.js';
import { detectInRounds } from '../shared/detection.js';
import { linkOf } from '../shared/guides/markup.js';
import { readerOf } from '../shared/guides/processor.js';
import { headOf } from '../shared/page-parts.js';

const FILE_NAME = /^[\w.-]*sitemap[\w.-]*\.xml(?:\.gz)?$/i;
const USUAL_NAMES = ['sitemap.xml', 'sitemap-index.xml', 'sitemap_index.xml', 'sitemap.xml.gz'];

const looksLikeSitemap = ({ bytes }: Resource): boolean =>
  (bytes[0] === 0x1f && bytes[1] === 0x8b) ||
  /<(?:\w+:)?(?:urlset|sitemapindex)[\s>/]/.test(new TextDecoder().decode(bytes.subarray(0, 4096)));

/** The one file to ask for: what the folder's listing or the front page names, else the usual one. */
async function likelyName(site: Site, front: Resource | undefined): Promise<string | undefined> {
  const names = await site.list?.('');
  if (names) return USUAL_NAMES.find((name) => names.includes(name));
  const linked = linkOf(headOf(front?.text() ?? ''), 'sitemap')
    ?.split('/')
    .at(-1);
  return linked && FILE_NAME.test(linked) ? linked : 'sitemap.xml';
}

async function detect(site: Site): Promise<Finding | undefined> {
  const named = site.file && FILE_NAME.test(site.file) ? site.file : undefined;
  const page = await site.find('').catch(() => undefined);
  const name = named ?? (await likelyName(site, page));
  const index = name ? await site.find(name) : undefined;
  if (!index || !(named || looksLikeSitemap(index))) return undefined;
  const guide = { folder: site.root, basePath: undefined, page, index, named: '' };
  return {
    confidence: 0.5,
    source: index.url,
    async load() {
      const { sitemapPages } = await import('../shared/guides/sitemap-pages.js');
      const { guideInventory } = await import('../shared/guides/inventory.js');
      const inventory = await guideInventory(guide, await sitemapPages(index, guide, site), site);
      // Under a name that would not be found again, the file itself has to stand for the site.
      const isFoundUnnamed = !named || named === (await likelyName(site, page));
      if (isFoundUnnamed) return inventory;
      const entries = inventory.entries.map((it) =>
        /^(?:$|[#?])/.test(it.uri) ? { ...it, uri: `./${it.uri}` } : it,
      );
      return { ...inventory, base: site.root + named, entries };
    },
  };
}

export const sitemap: Processor = {
  name: 'sitemap',
  inventory: {
    type: 'sitemap',
    filters: ['role', 'priority'],
    lastResort: true,
    ...detectInRounds({ file: FILE_NAME, guessInRound: 3 }, detect),
  },
  structure: {
    inventoryTypes: ['sitemap'],
    themes: [],
    // Any processor that knows the page's generator does better.
    recognise: (_, inventoryType) => (inventoryType === 'sitemap' ? { confidence: 0.5 } : undefined),
    ...readerOf(async () => (await import('./layout.js')).LAYOUT),
  },
};
