import { inSteps } from '../../src/async/steps.js';
import type { Site } from '../../src/plugins/api.js';

/** `forEach` for a long list. It pauses between batches, so that one huge site does not hold up other requests. */
export function forEachInSteps<Item>(
  items: readonly Item[],
  site: Pick<Site, 'pause'>,
  step: (item: Item, index: number) => void,
): Promise<void> {
  return inSteps(items.length, site.pause, (index) => step(items[index] as Item, index));
}
