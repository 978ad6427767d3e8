import type { EntryCache } from '../content/entry-cache.js';
import type { PageCache } from '../content/page-cache.js';
import type { PageReader } from '../content/page-reader.js';
import type { PassageCache } from '../content/passage-cache.js';
import type { ProcessorSet } from '../plugins/processor-set.js';
import type { Settings } from '../settings/settings.js';
import type { DerivedData } from '../sites/derived-data.js';
import type { Detector } from '../sites/detector.js';
import type { Reader } from '../sources/source.js';
import type { Environment } from '../sources/web/proxy-rules.js';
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
  passages: PassageCache;
  /** Left out where there is no disk cache. */
  derived?: DerivedData | undefined;
  environment: Environment;
  /** Throws unless the caller may have this local folder read. */
  checkFolder(path: string): void;
  /** Aborts when the caller no longer waits for the answer. */
  signal?: AbortSignal | undefined;
}

/** The context for a caller who may leave. Work that nobody else waits for then stops. */
export const cancellable = (context: Context, signal: AbortSignal): Context => ({
  ...context,
  signal,
  locator: context.locator.cancellable(signal),
});

/** The context that takes versions and installed packages from a project's folder. */
export const inProject = (context: Context, project: string): Context => ({
  ...context,
  settings: { ...context.settings, project },
  locator: context.locator.forProject(project),
});
