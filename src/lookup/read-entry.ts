import type { Holding, Item } from '../detection/catalog.js';
import type { LoadedPage, Recognised } from '../detection/page-cache.js';
import type { Extraction } from '../detection/processor.js';
import { withDeadline } from '../model/deadline.js';
import { splitUri } from '../model/entry.js';
import { DocvoreError, messageOf } from '../model/errors.js';
import type { Passage } from '../model/full-text.js';
import type { Context } from './context.js';
import type { OpenSite } from './locator.js';
import { urlOf } from './objects.js';

export interface ReadEntry extends Extraction {
  loaded: LoadedPage;
  reader: Recognised;
}

/** The page that an inventory's uri leads to, read with no more access than its site has. */
export function loadPage(
  { pages }: Context,
  site: OpenSite,
  holding: Holding,
  uri: string,
): Promise<LoadedPage> {
  const folder = new URL('.', holding.base).href;
  const access = site.reach.within(folder);
  const scope = `${site.reach.scope} ${folder.startsWith('file:') ? folder : ''}`;
  return pages.load(urlOf(splitUri(uri).path, holding.base), holding.type, access, scope);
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
    ? new DocvoreError('content_invalid', fault)
    : new DocvoreError(
        'content_invalid',
        `No structure processor recognises ${page.url} as a page of this site.`,
      );
}

/** An object's own documentation. A missing page or anchor is an error, never another object's text. */
export async function readEntry(
  context: Context,
  site: OpenSite,
  { entry, holding }: Item,
): Promise<ReadEntry> {
  const loaded = await loadPage(context, site, holding, entry.uri);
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
    const { signature, markdown, deprecated } = extraction;
    if (typeof signature !== 'string' || typeof markdown !== 'string')
      throw new Error('its extraction is malformed');
    return { signature, markdown, deprecated: deprecated === true, loaded, reader };
  });
}

export async function readPassages(
  context: Context,
  site: OpenSite,
  holding: Holding,
  path: string,
): Promise<Passage[]> {
  const loaded = await loadPage(context, site, holding, path);
  return withReader(context, loaded, async ({ structure }) => {
    loaded.passages ??= (await structure.passages?.(loaded.page)) ?? [];
    return loaded.passages.map((passage) => ({ ...passage, uri: path + passage.uri }));
  });
}
