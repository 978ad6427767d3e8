import { createPause } from '../async/pause.js';
import { attempt, DocvoreError } from '../model/errors.js';
import type { FullText } from '../model/full-text.js';
import { buildTextIndex } from '../search/text/text-index.js';
import type { Catalog, LoadedInventory, SiteText } from '../sites/catalog.js';
import type { Context } from './context.js';
import type { OpenSite } from './locator.js';
import { isAtHand, skimSite } from './skim-site.js';

/** The best index of a site's text that can be had without fetching its pages. */
export interface OpenText extends SiteText {
  /** Whether a structure processor can split the site's pages into passages. */
  canReadPages: boolean;
  /** Whether the index knows more than names. */
  hasText: boolean;
  /** Whether it was made from the text of every page. */
  isWhole: boolean;
  /** The site's pages, where the index has not seen their words. */
  unindexedPages: readonly string[];
  /** Why the site's own index could not be read. The names stand in for it. */
  failure: DocvoreError | undefined;
}

/** A site that is local or warmed is indexed whole. Any other is indexed by what it publishes. */
export async function openText(context: Context, site: OpenSite): Promise<OpenText> {
  const { catalog } = site;
  const outcome = await attempt(
    kept(catalog, 'published', async () => {
      const published = await catalog.readFullText();
      return indexOf(catalog, published?.inventory ?? catalog.primary, published?.source);
    }),
  );
  const failure = outcome instanceof DocvoreError ? outcome : undefined;
  const published =
    outcome instanceof DocvoreError ? await indexOf(catalog, catalog.primary, undefined) : outcome;
  const { inventory, index } = published;
  const canReadPages = context.processors.structure.some(
    ({ structure }) => structure.passages && structure.inventoryTypes.includes(inventory.type),
  );
  const { holdsText, hasText, knowsWords, pages } = index;
  const opened = { canReadPages, hasText, isWhole: holdsText, unindexedPages: [], failure };
  if (holdsText || !canReadPages) return { ...published, ...opened };

  if (catalog.textIndexes.has('whole') || (await isAtHand(context, site, inventory, pages))) {
    const whole = await attempt(
      kept(catalog, 'whole', async () => {
        // Other requests share this work, so it must not stop when this caller leaves.
        const passages = await skimSite({ ...context, signal: undefined }, site, inventory, pages);
        return indexOf(catalog, inventory, { passages, areSummaries: true }, index.stem);
      }),
    );
    if (!(whole instanceof DocvoreError)) return { ...whole, ...opened, hasText: true, isWhole: true };
  }
  return { ...published, ...opened, unindexedPages: knowsWords ? [] : pages };
}

/** Builds an index once for a catalog. A failure is not kept. */
function kept(
  catalog: Catalog,
  kind: 'published' | 'whole',
  build: () => Promise<SiteText>,
): Promise<SiteText> {
  let text = catalog.textIndexes.get(kind);
  if (!text) {
    text = build();
    catalog.textIndexes.set(kind, text);
    text.catch(() => catalog.textIndexes.delete(kind));
  }
  return text;
}

async function indexOf(
  catalog: Catalog,
  inventory: LoadedInventory,
  source: FullText | undefined,
  stem?: (word: string) => string,
): Promise<SiteText> {
  const listing = { entries: catalog.entries, names: await catalog.names() };
  return { inventory, index: await buildTextIndex(source, createPause(), listing, stem) };
}
