import type { Pause } from './pause.js';

export const STEPS_PER_PAUSE = 512;

/** Calls `step` with 0 up to `count`, pausing between batches. A short loop never waits. */
export async function inSteps(count: number, pause: Pause, step: (index: number) => void): Promise<void> {
  for (let start = 0; start < count; start += STEPS_PER_PAUSE) {
    if (start > 0) await pause();
    const end = Math.min(count, start + STEPS_PER_PAUSE);
    for (let index = start; index < end; index++) step(index);
  }
}
