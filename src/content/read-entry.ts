import type { Context } from '../lookup/context.js';
import type { OpenSite } from '../lookup/locator.js';
import { urlOf } from '../lookup/objects.js';
import { splitUri } from '../model/entry.js';
import { DocvoreError, messageOf, ProcessorFault } from '../model/errors.js';
import type { Passage } from '../model/full-text.js';
import type { Extraction } from '../plugins/processor.js';
import type { Item, LoadedInventory } from '../sites/catalog.js';
import { ageOf } from '../sites/probe.js';
import type { Converted, ReadEntry } from './entry-cache.js';
import type { LoadedPage, PageRequest, Recognised } from './page-cache.js';
import type { SplitPage } from './passage-cache.js';

export type { ReadEntry };

/** An inventory's page, with no more access than its site has. */
function requestFor(site: OpenSite, inventory: LoadedInventory, uri: string): PageRequest {
  const folder = new URL('.', inventory.base).href;
  return {
    url: urlOf(splitUri(uri).path, inventory.base),
    inventoryType: inventory.type,
    access: site.requestAccess.within(folder),
    scope: `${site.requestAccess.scope} ${folder.startsWith('file:') ? folder : ''}`,
  };
}

/** The page that an inventory's uri leads to. */
export const loadPage = (
  { pages, signal }: Context,
  site: OpenSite,
  inventory: LoadedInventory,
  uri: string,
): Promise<LoadedPage> => pages.load(requestFor(site, inventory, uri), signal);

/** Gives the page to the most confident structure processor, and to the next if that one breaks. */
async function withReader<T>(
  { signal }: Context,
  { page, recognitions }: LoadedPage,
  step: (reader: Recognised) => Promise<T>,
): Promise<T> {
  let fault: string | undefined;
  for (const reader of recognitions.filter(({ confidence }) => confidence > 0)) {
    try {
      return await step(reader);
    } catch (error) {
      if (error instanceof DocvoreError || signal?.aborted) throw error;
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

/**
 * An object's own documentation. A missing page or anchor is an error, never another object's text.
 * With `charsMax`, a long text may end soon after that many characters.
 */
export async function readEntry(
  context: Context,
  site: OpenSite,
  item: Item,
  charsMax?: number,
): Promise<ReadEntry> {
  const { entry, inventory } = item;
  const held = await readFromInventory(site, item);
  if (held) return held;
  const { scope, url } = requestFor(site, inventory, entry.uri);
  const key = `${scope} ${inventory.type} ${url} ${JSON.stringify(entry)}`;
  return context.entries.get(
    key,
    (signal) => readFromPage({ ...context, signal }, site, item, charsMax),
    context.signal,
    charsMax,
  );
}

/** Like `readEntry`, but it runs the processor every time. */
export const readEntryAfresh = async (context: Context, site: OpenSite, item: Item): Promise<ReadEntry> =>
  (await readFromInventory(site, item)) ?? (await readFromPage(context, site, item)).entry;

async function readFromInventory(site: OpenSite, item: Item): Promise<ReadEntry | undefined> {
  const held = await site.catalog.extract(item);
  if (!held) return undefined;
  const { processorName, base } = item.inventory;
  if (isMalformed(held))
    throw new ProcessorFault(
      'content_invalid',
      `The ${processorName} processor gave malformed text for ${item.entry.name}.`,
    );
  return { ...fieldsOf(held), processorName, url: base, ...ageOf(site.probe) };
}

async function readFromPage(
  context: Context,
  site: OpenSite,
  { entry, inventory }: Item,
  charsMax?: number,
): Promise<Converted> {
  const loaded = await loadPage(context, site, inventory, entry.uri);
  const { page, fetchedAt, stale, isCurrent } = loaded;
  return withReader(context, loaded, async (reader) => {
    const extraction = await context.pageReader.extract(reader, page, entry, context.signal, charsMax);
    if (!extraction) {
      const { anchor } = splitUri(entry.uri);
      throw new DocvoreError(
        'content_invalid',
        `${page.url} has no ${anchor ? `anchor "${anchor}"` : 'documentation'} for ${entry.name}.`,
        { suggestion: "The site's inventory and its pages disagree. Try another result, or the whole page." },
      );
    }
    if (isMalformed(extraction)) throw new Error('its extraction is malformed');
    const { name: processorName, theme } = reader;
    return {
      entry: { ...fieldsOf(extraction), processorName, theme, url: page.url, fetchedAt, stale },
      isCurrent,
      onlyForCharsMax: extraction.isOpening ? charsMax : undefined,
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
  const request = requestFor(site, inventory, path);
  const split = async (signal: AbortSignal | undefined): Promise<SplitPage> => {
    const loaded = await context.pages.load(request, signal);
    const passages = await withReader({ ...context, signal }, loaded, async (reader) =>
      ((await context.pageReader.passages(reader, loaded.page, signal)) ?? []).map(
        ({ uri, title, text, signature }) => ({ uri: path + uri, title, text, signature }),
      ),
    );
    return { passages, isCurrent: loaded.isCurrent };
  };
  return context.passages.get(
    `${request.scope} ${inventory.type} ${inventory.base} ${path}`,
    split,
    context.signal,
  );
}
