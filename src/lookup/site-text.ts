import { createPause } from '../async/pause.js';
import { attempt, DocvoreError } from '../model/errors.js';
import type { FullText } from '../model/full-text.js';
import { createTextIndex, type TextIndex } from '../search/text/text-index.js';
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
  const skimmed = await currentWhole(catalog);
  if (skimmed) return asWhole(skimmed);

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
  const { holdsText, hasText, knowsWords, pages, stem } = index;
  const canReadPages = context.processors.structure.some(
    ({ structure }) => structure.passages && structure.inventoryTypes.includes(inventory.type),
  );

  if (!holdsText && canReadPages && (await isAtHand(context, site, inventory, pages))) {
    const whole = await attempt(
      kept(catalog, 'whole', async () => {
        const { passages, isCurrent } = await skimSite(context, site, inventory, pages);
        await drop(catalog, 'published');
        return indexOf(catalog, inventory, { passages, areSummaries: true }, { stem, isCurrent });
      }),
    );
    if (!(whole instanceof DocvoreError)) return asWhole(whole);
  }
  return {
    ...published,
    canReadPages,
    hasText,
    failure,
    isWhole: holdsText,
    unindexedPages: knowsWords ? [] : pages,
  };
}

const asWhole = (text: SiteText): OpenText => ({
  ...text,
  ...{ canReadPages: true, hasText: true, isWhole: true, unindexedPages: [], failure: undefined },
});

/** The index of every page, if there is one and no local page has been rebuilt since. */
async function currentWhole(catalog: Catalog): Promise<SiteText | undefined> {
  const whole = await catalog.textIndexes.get('whole')?.catch(() => undefined);
  if (!whole || whole.index.isCurrent()) return whole;
  await drop(catalog, 'whole');
  return undefined;
}

type Kind = 'published' | 'whole';

/** Builds an index once for a catalog, which counts its memory. A failure is not kept. */
function kept(catalog: Catalog, kind: Kind, build: () => Promise<SiteText>): Promise<SiteText> {
  let text = catalog.textIndexes.get(kind);
  if (!text) {
    text = build();
    catalog.textIndexes.set(kind, text);
    text.then(
      ({ index }) => catalog.grow(index.bytesHeld),
      () => catalog.textIndexes.delete(kind),
    );
  }
  return text;
}

async function drop(catalog: Catalog, kind: Kind): Promise<void> {
  const text = catalog.textIndexes.get(kind);
  catalog.textIndexes.delete(kind);
  catalog.grow(-((await text?.catch(() => undefined))?.index.bytesHeld ?? 0));
}

async function indexOf(
  catalog: Catalog,
  inventory: LoadedInventory,
  source: FullText | undefined,
  options: Partial<Pick<TextIndex, 'stem' | 'isCurrent'>> = {},
): Promise<SiteText> {
  const listing = { entries: catalog.entries, names: await catalog.names() };
  return { inventory, index: createTextIndex(source, createPause(), { ...options, listing }) };
}
