import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../async/single-flight.js';
import type { StoppablePage } from '../markdown/opening.js';
import { DocvoreError, isSiteFailure, messageOf } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import type { Observer } from '../model/observer.js';
import type { Resource } from '../model/site.js';
import type { Recognition } from '../plugins/processor.js';
import type { NamedStructureProcessor } from '../plugins/processor-set.js';
import { notThere } from '../sites/site-visit.js';
import type { Access } from '../sources/access.js';
import { readPage } from '../sources/page-redirects.js';
import { isRefusal, type ReadResult } from '../sources/read-result.js';
import type { Reader, ReadRequest } from '../sources/source.js';

export interface Recognised extends NamedStructureProcessor, Recognition {
  error?: string;
}

export interface LoadedPage extends Pick<ReadResult, 'fetchedAt' | 'stale' | 'isCurrent'> {
  page: StoppablePage;
  /** What each structure processor makes of it, the most confident first. */
  recognitions: Recognised[];
}

export interface PageRequest {
  url: string;
  inventoryType: string;
  access: Access;
  /** Tells apart callers whose access differs. */
  scope: string;
}

export interface PageCacheTools {
  reader: Reader;
  limits: Limits;
  observer: Observer;
  processors: readonly NamedStructureProcessor[];
  bytesMax: number;
}

/** A page's text with what is kept of its parsing takes about this many times its length. */
const BYTES_PER_CHARACTER = 4;

/** Pages by URL, each with its structure detection. One fetch of a page serves all its objects. */
export class PageCache {
  private readonly pages: LRUCache<string, LoadedPage>;
  private readonly flights = new SingleFlight<LoadedPage>();

  constructor(private readonly tools: PageCacheTools) {
    // A page larger than the whole bound is still kept, alone, rather than parsed for each of its objects.
    this.pages = new LRUCache({
      maxSize: tools.bytesMax,
      sizeCalculation: ({ page }) =>
        Math.min(1024 + page.source.length * BYTES_PER_CHARACTER, tools.bytesMax),
    });
  }

  /** Failures are typed as `content_*`. */
  async load(request: PageRequest, signal: AbortSignal | undefined): Promise<LoadedPage> {
    const key = `${request.scope} ${request.inventoryType} ${request.url}`;
    const known = this.pages.get(key);
    const isHit = !!known?.isCurrent();
    this.tools.observer.cache('page', isHit);
    if (known && isHit) return known;
    const readAndKeep = async (shared: AbortSignal | undefined): Promise<LoadedPage> => {
      const loaded = await this.read(request, shared);
      this.pages.set(key, loaded);
      return loaded;
    };
    return this.flights.run(key, readAndKeep, signal);
  }

  private async read(
    { url, inventoryType, access }: PageRequest,
    signal: AbortSignal | undefined,
  ): Promise<LoadedPage> {
    const { limits, processors, observer } = this.tools;
    const [{ resource, source, fetchedAt, stale, isCurrent }, { createPage }] = await Promise.all([
      this.readSource(url, { access, limit: 'pageBytesMax', signal }),
      import('../markdown/create-page.js'),
    ]);
    const page = createPage({ url: resource.url, mediaType: resource.mediaType, source }, limits);
    const recognitions = processors.map((processor): Recognised => {
      try {
        const { confidence = 0, theme } = processor.structure.recognise(page, inventoryType) ?? {};
        if (!(confidence >= 0 && confidence <= 1))
          throw new Error('its confidence is not a number from 0 to 1');
        return { ...processor, confidence, theme: typeof theme === 'string' ? theme : undefined };
      } catch (error) {
        observer.warn(
          `The ${processor.name} processor failed on ${url}: ${messageOf(error)}`,
          processor.name,
        );
        return { ...processor, confidence: 0, error: messageOf(error) };
      }
    });
    return {
      page,
      recognitions: recognitions.sort((a, b) => b.confidence - a.confidence),
      fetchedAt,
      stale,
      isCurrent,
    };
  }

  private async readSource(
    url: string,
    request: ReadRequest,
  ): Promise<ReadResult & { resource: Resource; source: string }> {
    const { reader } = this.tools;
    const reading = await readPage(reader, url, request).catch((error: unknown) => {
      throw asContentError(error);
    });
    const { resource, status } = reading;
    // A refusal may end at any moment, as when a token is renewed.
    if (isRefusal(status)) await reader.forget?.(reading.url);
    if (!resource) throw notThere(url, status, 'content');
    const source = resource.text();
    const isEmpty = !source.trim();
    if (!isEmpty && !source.slice(0, 1024).includes('\0')) return { ...reading, resource, source };
    if (await reader.forget?.(resource.url)) return this.readSource(url, { ...request, maxAgeMs: Infinity });
    throw new DocvoreError('content_invalid', `${url} is ${isEmpty ? 'empty' : 'binary data, not a page'}.`);
  }
}

function asContentError(error: unknown): unknown {
  if (!isSiteFailure(error)) return error;
  const type = error.type === 'inventory_invalid' ? 'content_invalid' : 'content_inaccessible';
  return new DocvoreError(type, error.message, { status: error.status, suggestion: error.suggestion });
}
