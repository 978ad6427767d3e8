import type { EntryCache } from '../content/entry-cache.js';
import type { PageCache } from '../content/page-cache.js';
import type { PageReader } from '../content/page-reader.js';
import type { ProcessorSet } from '../plugins/processor-set.js';
import type { Settings } from '../settings/settings.js';
import type { Detector } from '../sites/detector.js';
import type { Reader } from '../sources/source.js';
import type { Locator } from './locator.js';

/** All that an operation has to work with. */
export interface Context {
  settings: Settings;
  processors: ProcessorSet;
  reader: Reader;
  detector: Detector;
  locator: Locator;
  pages: PageCache;
  pageReader: PageReader;
  entries: EntryCache;
  /** Aborts when the caller no longer waits for the answer. */
  signal?: AbortSignal | undefined;
}

/** The context for a caller who may leave. Work that nobody else waits for then stops. */
export const cancellable = (context: Context, signal: AbortSignal): Context => ({
  ...context,
  signal,
});
