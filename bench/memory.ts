import { setImmediate } from 'node:timers/promises';

export async function bytesInUse(): Promise<number> {
  if (!globalThis.gc) throw new Error('Run node with --expose-gc.');
  // Array buffers are freed a moment after they are collected.
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc();
    await setImmediate();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
