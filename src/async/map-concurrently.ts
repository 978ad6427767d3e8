import { createPause } from './pause.js';

/** Like `map`, with at most `width` steps under way, so that none spends its deadline in a queue. */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  width: number,
  step: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const pause = createPause();
  const work = async (): Promise<void> => {
    for (const [position, item] of queue) {
      results[position] = await step(item);
      await pause();
    }
  };
  await Promise.all(Array.from({ length: Math.min(width, items.length) }, work));
  return results;
}
