import pMap from 'p-map';
import { createPause } from './pause.js';

/** Like `map`, with at most `width` steps under way. It pauses between steps, which may never wait themselves. */
export function mapConcurrently<Item, Result>(
  items: readonly Item[],
  width: number,
  step: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const pause = createPause();
  return pMap(items, (item) => step(item).finally(pause), { concurrency: width });
}
