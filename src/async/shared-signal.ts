import { setMaxListeners } from 'node:events';

/** A signal that many reads may listen to at once. Node would take more than ten listeners for a leak. */
export function sharedSignalOf({ signal }: { signal: AbortSignal }): AbortSignal {
  setMaxListeners(0, signal);
  return signal;
}
