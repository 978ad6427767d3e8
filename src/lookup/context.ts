import type { PageCache } from '../content/page-cache.js';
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
}
