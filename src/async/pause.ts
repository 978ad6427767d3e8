import { setImmediate } from 'node:timers/promises';

/** Awaited every thousand or so steps of a long loop, so that one huge site delays nobody else. */
export type Pause = () => Promise<void> | undefined;

const SLICE_MS = 8;

/** A `Pause` that gives the event loop a turn whenever the work has held it for a slice. */
export function createPause(): Pause {
  let sliceStart = performance.now();
  return () => {
    if (performance.now() - sliceStart < SLICE_MS) return undefined;
    return setImmediate().then(() => {
      sliceStart = performance.now();
    });
  };
}
