import type { Site } from '../../src/plugins/api.js';
import type { BuiltInSite } from '../../src/sites/site-visit.js';

/**
 * Runs `build` only if a file that it read through `site` last time has changed, or docvore has. The result
 * must be plain JSON, and depend on nothing but those files.
 */
export const derive = <Data>(site: Site, name: string, build: () => Promise<Data>): Promise<Data> =>
  (site as BuiltInSite).derive?.(name, build) ?? build();
