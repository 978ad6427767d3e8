import { withDeadline } from '../async/deadline.js';
import type { Context } from '../lookup/context.js';
import type { OpenSite } from '../lookup/locator.js';
import { urlOf } from '../lookup/objects.js';
import { splitUri } from '../model/entry.js';
import { DocvoreError, messageOf, ProcessorFault } from '../model/errors.js';
import type { Passage } from '../model/full-text.js';
import type { Extraction } from '../plugins/processor.js';
import type { Item, LoadedInventory } from '../sites/catalog.js';
import { ageOf } from '../sites/probe.js';
import type { LoadedPage, Recognised } from './page-cache.js';

export interface ReadEntry extends Extraction {
  processorName: string;
  theme?: string | undefined;
  /** The page or inventory that the text came from. */
  url: string;
  fetchedAt: number;
  stale: boolean;
}

/** The page that an inventory's uri leads to, read with no more access than its site has. */
export function loadPage(
  { pages }: Context,
  site: OpenSite,
  inventory: LoadedInventory,
  uri: string,
): Promise<LoadedPage> {
  const folder = new URL('.', inventory.base).href;
  const access = site.requestAccess.within(folder);
  const scope = `${site.requestAccess.scope} ${folder.startsWith('file:') ? folder : ''}`;
  return pages.load(urlOf(splitUri(uri).path, inventory.base), inventory.type, access, scope);
}

/** Gives the page to the most confident structure processor, and to the next if that one breaks. */
async function withReader<T>(
  { settings }: Context,
  { page, recognitions }: LoadedPage,
  step: (reader: Recognised) => T | Promise<T>,
): Promise<T> {
  let fault: string | undefined;
  for (const reader of recognitions.filter(({ confidence }) => confidence > 0)) {
    try {
      return await withDeadline(
        step(reader),
        settings.processorTimeout * 1000,
        () => new Error('it never settled'),
      );
    } catch (error) {
      if (error instanceof DocvoreError) throw error;
      fault ??= `The ${reader.name} processor failed on ${page.url}: ${messageOf(error)}.`;
    }
  }
  throw fault
    ? new ProcessorFault('content_invalid', fault)
    : new DocvoreError(
        'content_invalid',
        `No structure processor recognises ${page.url} as a page of this site.`,
      );
}

/** An object's own documentation. A missing page or anchor is an error, never another object's text. */
export async function readEntry(context: Context, site: OpenSite, item: Item): Promise<ReadEntry> {
  const { entry, inventory } = item;
  const held = await site.catalog.extract(item);
  if (held) {
    const { processorName, base } = inventory;
    if (isMalformed(held))
      throw new ProcessorFault(
        'content_invalid',
        `The ${processorName} processor gave malformed text for ${entry.name}.`,
      );
    return { ...fieldsOf(held), processorName, url: base, ...ageOf(site.probe) };
  }
  const loaded = await loadPage(context, site, inventory, entry.uri);
  return withReader(context, loaded, async (reader) => {
    const extraction = await reader.structure.extract(loaded.page, entry);
    if (!extraction) {
      const { anchor } = splitUri(entry.uri);
      throw new DocvoreError(
        'content_invalid',
        `${loaded.page.url} has no ${anchor ? `anchor "${anchor}"` : 'documentation'} for ${entry.name}.`,
        { suggestion: "The site's inventory and its pages disagree. Try another result, or the whole page." },
      );
    }
    if (isMalformed(extraction)) throw new Error('its extraction is malformed');
    const { page, fetchedAt, stale } = loaded;
    return {
      ...fieldsOf(extraction),
      processorName: reader.name,
      theme: reader.theme,
      url: page.url,
      fetchedAt,
      stale,
    };
  });
}

const isMalformed = ({ signature, markdown }: Extraction): boolean =>
  typeof signature !== 'string' || typeof markdown !== 'string';

/** Only the fields that the interface has, and only where a plugin gave them the right type. */
function fieldsOf({ signature, markdown, deprecated, language, bases }: Extraction): Extraction {
  return {
    signature,
    markdown,
    deprecated: deprecated === true,
    language: typeof language === 'string' && /^[\w+#-]+$/.test(language) ? language : undefined,
    bases: Array.isArray(bases) ? bases.filter((base) => typeof base?.name === 'string') : undefined,
  };
}

export async function readPassages(
  context: Context,
  site: OpenSite,
  inventory: LoadedInventory,
  path: string,
): Promise<Passage[]> {
  const loaded = await loadPage(context, site, inventory, path);
  return withReader(context, loaded, async ({ structure }) => {
    loaded.passages ??= (await structure.passages?.(loaded.page)) ?? [];
    return loaded.passages.map((passage) => ({ ...passage, uri: path + passage.uri }));
  });
}
