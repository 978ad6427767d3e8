import type { PageCache } from '../detection/page-cache.js';
import type { Registry } from '../detection/registry.js';
import type { Reader } from '../fetching/reader.js';
import type { Settings } from '../settings/settings.js';
import type { Locator } from './locator.js';

/** All that an operation has to work with. */
export interface Context {
  settings: Settings;
  registry: Registry;
  reader: Reader;
  locator: Locator;
  pages: PageCache;
}
